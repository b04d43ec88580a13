#include <lcdpack/st7576.h>

#include "chips/ratings.h"

enum {
    ST7576_FUNCTION_SET = 0x20,
    ST7576_PD = 0x04,
    ST7576_H = 0x01,
    ST7576_PARTIAL_MODE = 0x28,
    ST7576_DISPLAY_PART = 0x38,
    /* H=0 */
    ST7576_DISPLAY_CONTROL = 0x08,
    ST7576_D = 0x04,
    ST7576_E = 0x01,
    ST7576_VOP_RANGE = 0x10,
    ST7576_SET_Y = 0x40,
    ST7576_SET_X = 0x80,
    /* H=1 */
    ST7576_BIAS = 0x10,
    ST7576_SET_VOP = 0x80
};

enum { ST7576_COLUMNS = 102, ST7576_ICON_PAGE = 9 };

static LCDPI_INLINE lcdp_status st7576_command(lcdp_stream *out, int code)
{
    return lcdp_stream_command(out, (uint8_t)code);
}

static void st7576_window(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                          const lcdp_rect *previous)
{
    const uint8_t commands[] = {(uint8_t)(ST7576_SET_Y | (uint8_t)(panel->offset_y + area->y) >> 3),
                                (uint8_t)(ST7576_SET_X | (panel->offset_x + area->x))};
    if (previous && previous->y == area->y)
        lcdpi_put_bytes(out, commands + 1, 1, LCDP_ITEM_COMMAND);
    else
        lcdpi_put_bytes(out, commands, 2, LCDP_ITEM_COMMAND);
}

const lcdp_chip lcdp_st7576 = {.width = ST7576_COLUMNS,
                               .height = 65,
                               .formats = 1U << LCDP_MONO,
                               .least_window = 1,
                               .cannot_mirror = true,
                               .window = st7576_window};

lcdp_status lcdpi_st7576_basic_table(lcdp_stream *out)
{
    return st7576_command(out, ST7576_FUNCTION_SET);
}

static bool st7576_vop_allowed(int vop_mv)
{
    return vop_mv >= ST7576_LEAST_MV && vop_mv <= ST7576_MOST_MV;
}

static bool st7576_high_range(int vop_mv)
{
    return vop_mv >= ST7576_HIGH_RANGE_MV;
}

/* From H=1 to H=0. */
static lcdp_status st7576_set_vop(lcdp_stream *out, int vop_mv)
{
    bool high = st7576_high_range(vop_mv);
    int steps = lcdpi_nearest_step(vop_mv, high ? ST7576_HIGH_RANGE_MV : ST7576_LOW_RANGE_MV,
                                   ST7576_STEP_MV, ST7576_LEAST_MV, ST7576_MOST_MV);
    st7576_command(out, ST7576_SET_VOP | steps);
    st7576_command(out, ST7576_FUNCTION_SET);
    return st7576_command(out, ST7576_VOP_RANGE | high);
}

static void st7576_address_icons(lcdp_stream *out)
{
    st7576_command(out, ST7576_SET_Y | ST7576_ICON_PAGE);
    st7576_command(out, ST7576_SET_X | 0);
}

lcdp_status lcdp_st7576_start(lcdp_stream *out, const lcdp_panel *panel)
{
    if (!st7576_vop_allowed(panel->vop_mv) || panel->bias < 4 || panel->bias > 11)
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    lcdpi_reset(out, panel, 2);
    if (panel->no_reset_line) {
        st7576_command(out, ST7576_FUNCTION_SET | ST7576_PD);
        lcdp_st7576_display(out, false, false);
        lcdp_st7576_normal(out);
        st7576_command(out, ST7576_VOP_RANGE);
    }
    st7576_command(out, ST7576_FUNCTION_SET | ST7576_H);
    st7576_command(out, ST7576_BIAS | (11 - panel->bias));
    st7576_set_vop(out, panel->vop_mv);

    const uint8_t off = 0;
    st7576_address_icons(out);
    return lcdpi_repeat(out, &off, 1, ST7576_COLUMNS);
}

lcdp_status lcdp_st7576_display(lcdp_stream *out, bool on, bool invert)
{
    int mode = invert ? ST7576_D | ST7576_E : ST7576_D;
    return st7576_command(out, ST7576_DISPLAY_CONTROL | (on ? mode : 0));
}

lcdp_status lcdp_st7576_contrast(lcdp_stream *out, int vop_mv)
{
    if (!st7576_vop_allowed(vop_mv))
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    /* A low-range value, taken in the high range even for a moment, could pass 9.5 V. */
    if (!st7576_high_range(vop_mv))
        st7576_command(out, ST7576_VOP_RANGE);
    st7576_command(out, ST7576_FUNCTION_SET | ST7576_H);
    return st7576_set_vop(out, vop_mv);
}

lcdp_status lcdp_st7576_sleep(lcdp_stream *out)
{
    return st7576_command(out, ST7576_FUNCTION_SET | ST7576_PD);
}

lcdp_status lcdp_st7576_wake(lcdp_stream *out)
{
    return lcdpi_st7576_basic_table(out);
}

lcdp_status lcdp_st7576_partial(lcdp_stream *out, int first_page)
{
    if (first_page < 0 || first_page > 5)
        return lcdpi_refuse(out, LCDP_ERROR_RANGE);
    st7576_command(out, ST7576_DISPLAY_PART | first_page);
    return st7576_command(out, ST7576_PARTIAL_MODE | 1);
}

lcdp_status lcdp_st7576_normal(lcdp_stream *out)
{
    return st7576_command(out, ST7576_PARTIAL_MODE | 0);
}

lcdp_status lcdp_st7576_icons(lcdp_stream *out, const uint8_t *asset)
{
    st7576_address_icons(out);
    return lcdp_stream_asset(out, asset, ST7576_COLUMNS);
}

lcdp_status lcdp_st7576_icons_ram(lcdp_stream *out, const uint8_t *bytes)
{
    st7576_address_icons(out);
    return lcdp_stream_data(out, bytes, ST7576_COLUMNS);
}
