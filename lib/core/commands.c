/* What the encoders build their sequences of. */
#include "core/core.h"

static LCDPI_NO_INLINE lcdp_status put_time(lcdp_stream *out, lcdp_item_kind kind,
                                            uint32_t microseconds)
{
    lcdp_item item = {kind, NULL, 0, microseconds};
    return lcdp_stream_put(out, &item);
}

lcdp_status lcdp_stream_asset(lcdp_stream *out, const uint8_t *asset, size_t count)
{
    uint8_t chunk[LCDPI_BULK];
    for (size_t used; count; count -= used, asset += used) {
        used = count < sizeof chunk ? count : sizeof chunk;
        lcdpi_asset_copy(chunk, asset, used);
        lcdp_stream_data(out, chunk, used);
    }
    return out->status;
}

lcdp_status lcdp_stream_reset(lcdp_stream *out)
{
    return put_time(out, LCDP_ITEM_RESET, 0);
}

lcdp_status lcdp_stream_delay(lcdp_stream *out, uint32_t microseconds)
{
    return put_time(out, LCDP_ITEM_DELAY, microseconds);
}

lcdp_status lcdp_stream_pace(lcdp_stream *out, uint32_t microseconds)
{
    return put_time(out, LCDP_ITEM_PACE, microseconds);
}

lcdp_status lcdp_stream_frame(lcdp_stream *out, uint32_t microseconds)
{
    return put_time(out, LCDP_ITEM_FRAME, microseconds);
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
    uint8_t chunk[LCDPI_BULK];
    for (size_t i = 0, phase = 0; i < sizeof chunk && i < count; i++) {
        chunk[i] = pattern[phase++];
        phase = phase == period ? 0 : phase;
    }
    for (; count > sizeof chunk; count -= LCDPI_BULK)
        lcdp_stream_data(out, chunk, sizeof chunk);
    return lcdp_stream_data(out, chunk, (size_t)count);
}

void lcdpi_zero(void *memory, size_t size)
{
#ifdef __AVR__
    __builtin_memset(memory, 0, size);
#else
    /* Volatile, or the compiler would call a memset() that is ten times as large. */
    for (volatile uint8_t *at = memory, *end = at + size; at != end; at++)
        *at = 0;
#endif
}
