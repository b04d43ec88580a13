#include "core/basics.h"

LCDPI_NO_INLINE lcdp_status lcdp_stream_put(lcdp_stream *out, const lcdp_item *item)
{
    if (out->status == LCDP_OK)
        out->status = out->write(out->context, item);
    return out->status;
}

LCDPI_NO_INLINE lcdp_status lcdpi_put_bytes(lcdp_stream *out, const uint8_t *bytes, size_t count,
                                            uint8_t kind)
{
    lcdp_item item = {(lcdp_item_kind)kind, bytes, count, 0};
    return lcdp_stream_put(out, &item);
}

LCDPI_NO_INLINE lcdp_status lcdp_stream_command(lcdp_stream *out, uint8_t command)
{
    return lcdpi_put_bytes(out, &command, 1, LCDP_ITEM_COMMAND);
}

lcdp_status lcdp_stream_data(lcdp_stream *out, const uint8_t *bytes, size_t count)
{
    return count ? lcdpi_put_bytes(out, bytes, count, LCDP_ITEM_DATA) : out->status;
}

lcdp_status lcdpi_refuse(lcdp_stream *out, lcdp_status why)
{
    if (out->status == LCDP_OK)
        out->status = why;
    return out->status;
}
