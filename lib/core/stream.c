#include "core/core.h"

lcdp_status lcdp_stream_put(lcdp_stream *out, const lcdp_item *item)
{
    if (out->status == LCDP_OK)
        out->status = out->write(out->context, item);
    return out->status;
}

static lcdp_status put_item(lcdp_stream *out, lcdp_item_kind kind, const uint8_t *bytes,
                            size_t count, uint32_t microseconds)
{
    lcdp_item item = {kind, bytes, count, microseconds};
    return lcdp_stream_put(out, &item);
}

lcdp_status lcdp_stream_command(lcdp_stream *out, uint8_t command)
{
    return put_item(out, LCDP_ITEM_COMMAND, &command, 1, 0);
}

lcdp_status lcdp_stream_data(lcdp_stream *out, const uint8_t *bytes, size_t count)
{
    return count ? put_item(out, LCDP_ITEM_DATA, bytes, count, 0) : out->status;
}

lcdp_status lcdp_stream_asset(lcdp_stream *out, const uint8_t *asset, size_t count)
{
    while (count) {
        uint8_t chunk[LCDPI_CHUNK];
        size_t used = 0;
        for (; count && used < sizeof chunk; count--)
            chunk[used++] = LCDPI_ASSET_BYTE(asset++);
        lcdp_stream_data(out, chunk, used);
    }
    return out->status;
}

lcdp_status lcdp_stream_reset(lcdp_stream *out)
{
    return put_item(out, LCDP_ITEM_RESET, NULL, 0, 0);
}

lcdp_status lcdp_stream_delay(lcdp_stream *out, uint32_t microseconds)
{
    return put_item(out, LCDP_ITEM_DELAY, NULL, 0, microseconds);
}

lcdp_status lcdp_stream_pace(lcdp_stream *out, uint32_t microseconds)
{
    return put_item(out, LCDP_ITEM_PACE, NULL, 0, microseconds);
}

lcdp_status lcdp_stream_frame(lcdp_stream *out, uint32_t microseconds)
{
    return put_item(out, LCDP_ITEM_FRAME, NULL, 0, microseconds);
}

lcdp_status lcdpi_delay_ms(lcdp_stream *out, unsigned milliseconds)
{
    return lcdp_stream_delay(out, milliseconds * UINT32_C(1000));
}

lcdp_status lcdpi_command(lcdp_stream *out, const int *values, size_t count)
{
    lcdp_stream_command(out, (uint8_t)values[0]);
    uint8_t parameters[8];
    size_t used = 0;
    for (size_t i = 1; i < count; i++) {
        parameters[used++] = (uint8_t)values[i];
        if (used == sizeof parameters || i + 1 == count) {
            lcdp_stream_data(out, parameters, used);
            used = 0;
        }
    }
    return out->status;
}

/* Without a reset line the wait remains, since the power may have only just come on. */
void lcdpi_reset(lcdp_stream *out, const lcdp_panel *panel, unsigned then_ms)
{
    if (!panel->no_reset_line)
        lcdp_stream_reset(out);
    lcdpi_delay_ms(out, then_ms);
}

lcdp_status lcdpi_repeat(lcdp_stream *out, const uint8_t *pattern, size_t period, uint32_t count)
{
    size_t phase = 0;
    while (count) {
        uint8_t chunk[LCDPI_CHUNK];
        size_t used = 0;
        for (; count && used < sizeof chunk; count--) {
            chunk[used++] = pattern[phase++];
            if (phase == period)
                phase = 0;
        }
        lcdp_stream_data(out, chunk, used);
    }
    return out->status;
}

/* Volatile, or the compiler would call a memset() that is ten times as large. */
void lcdpi_fill(uint8_t *bytes, size_t count, uint8_t value)
{
    for (volatile uint8_t *at = bytes; count--;)
        at[count] = value;
}

lcdp_status lcdpi_refuse(lcdp_stream *out, lcdp_status why)
{
    if (out->status == LCDP_OK)
        out->status = why;
    return out->status;
}
