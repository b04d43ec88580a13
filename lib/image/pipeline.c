#include "image/pipeline.h"

#include <string.h>

bool pipeline_set_format(pipeline *way, lcdp_format format, bool fits_lut)
{
    bool deep = format >= LCDP_RGB666;
    bool chip_dithers =
        deep && way->spec->chip->bit == CHIP_ST7624 && way->dither.method == DITHER_AUTO;
    const uint8_t *lut = format_uses_lut(format) ? way->lut : NULL;
    way->mode = (pixel_mode){format, lut, chip_dithers};
    way->levels = (palette_source){format, way->flags & LCDP_BGR,
                                   chip_dithers || way->dither.method == DITHER_NONE, lut,
                                   lcdp_format_is_mono(format) ? NULL : way->spec->tone};
    way->how.mono = lcdp_format_is_mono(format);
    way->fits_lut = fits_lut;
    if (lut)
        lcdpi_st7628_even_lut(format, way->lut);
    way->colours = palette_new(way->owner, &way->levels);
    return way->colours;
}

bool pipeline_set_lut(pipeline *way, const uint8_t lut[LCDP_ST7628_LUT_SIZE])
{
    memcpy(way->lut, lut, sizeof way->lut);
    way->colours = palette_new(way->owner, &way->levels);
    return way->colours;
}

bool pipeline_fit_lut(pipeline *way, const lut_statistics *statistics)
{
    lut_fit(statistics, &way->levels, way->lut);
    way->colours = palette_new(way->owner, &way->levels);
    return way->colours;
}

bool pipeline_fit_lut_to(pipeline *way, const canvas *picture)
{
    if (!way->fits_lut)
        return true;
    lut_statistics statistics = {{{0}}};
    lut_statistics_add(&statistics, picture);
    return pipeline_fit_lut(way, &statistics);
}

static lcdp_colour shown_background(const pipeline *way)
{
    return way->how.invert ? way->how.background ^ LCDP_WHITE : way->how.background;
}

static lcdp_colour background_code(const pipeline *way, int channels)
{
    lcdp_colour background = shown_background(way);
    if (way->colours->channels == 1)
        return lcdpi_is_dark(background) ? LCDP_BLACK : LCDP_WHITE;
    lcdp_colour code = 0;
    for (int c = 0; c < channels; c++) {
        const ramp *levels = &way->colours->ramps[c];
        code = code << 8 |
               levels->code[ramp_level_like(levels, light_of_srgb[colour_channel(background, c)])];
    }
    return code;
}

/* Row-major mono is previewed in the panel's own format. */
static lcdp_format sent_format(const pipeline *way)
{
    return way->how.mono ? default_format(&way->spec->panel) : way->mode.format;
}

static bool prepare_sending(const pipeline *way, scope *owner, placed_frame *frame)
{
    const lcdp_panel *panel = &way->spec->panel;
    const bitmap *codes = &frame->dithered.codes;
    lcdp_format format = sent_format(way);
    lcdp_rect sent = frame->area;
    lcdpi_make_addressable(panel, &sent, format == LCDP_MONO);
    frame->where = (placement){panel, format, lcdpi_bus_flags(panel) | (way->flags & LCDP_BGR),
                               sent.x, sent.y};
    frame->sent = *codes;
    int channels = format == LCDP_MONO ? 1 : 3;
    if (!memcmp(&sent, &frame->area, sizeof sent) && channels == codes->channels)
        return true;
    if (!bitmap_new(owner, sent.width, sent.height, channels, &frame->sent))
        return false;
    bitmap_fill(&frame->sent, (lcdp_rect){0, 0, sent.width, sent.height},
                background_code(way, channels));
    int x = frame->area.x - sent.x;
    int y = frame->area.y - sent.y;
    if (channels == codes->channels)
        bitmap_paste(&frame->sent, x, y, codes);
    for (int row = 0; channels != codes->channels && row < codes->height; row++)
        for (int column = 0; column < codes->width; column++)
            bitmap_fill(&frame->sent, (lcdp_rect){x + column, y + row, 1, 1},
                        bitmap_colour(codes, column, row));
    return true;
}

bool pipeline_place(const pipeline *way, scope *owner, const developed *picture,
                    const dithered_frame *earlier, size_t earlier_count, placed_frame *frame)
{
    lcdp_rect view = panel_view_size(&way->spec->panel);
    lcdp_rect area = {way->room.x, way->room.y, picture->target.width, picture->target.height};
    if (way->is_centred) {
        area.x += (way->room.width - area.width) / 2;
        area.y += (way->room.height - area.height) / 2;
    }
    if ((area.width > way->room.width || area.height > way->room.height) && way->must_fit)
        return fail(
            owner,
            "a stream has to fit the panel: this is %d x %d at %d,%d, and the panel is %d x %d",
            area.width, area.height, area.x, area.y, view.width, view.height);
    orientation turn = lcdpi_turn_into_ram(&way->spec->panel);
    frame->area = orient_rect(area, view.width, view.height, turn);
    dither_options options = way->dither;
    options.method = way->mode.chip_dithers ? DITHER_NONE : options.method;
    developed turned = *picture;
    bool shared = picture->plain.light == picture->target.light;
    if (!canvas_orient(owner, &picture->plain, turn, &turned.plain) ||
        !canvas_orient(owner, shared ? &turned.plain : &picture->target, shared ? 0 : turn,
                       &turned.target))
        return false;
    frame->dithered.source = turned.plain;
    return dither(owner, &turned, way->colours, options, earlier, earlier_count,
                  &frame->dithered.codes) &&
           prepare_sending(way, owner, frame);
}

bool pipeline_pack(const pipeline *way, const bitmap *codes, buffer *to)
{
    lcdp_surface surface = {NULL, codes->width, codes->height, way->mode.format, way->flags};
    surface.bytes = buffer_grow(to, lcdp_surface_size(&surface));
    if (surface.bytes)
        lcdp_surface_pack(&surface, codes->pixels, bitmap_stride(codes));
    return surface.bytes;
}

bool pipeline_pack_mask(const pipeline *way, const developed *picture, const placed_frame *frame,
                        buffer *to)
{
    bitmap mask;
    if (!bitmap_new(way->owner, picture->target.width, picture->target.height, 1, &mask))
        return false;
    for (int y = 0; y < mask.height; y++)
        for (int x = 0; x < mask.width; x++)
            *bitmap_at(&mask, x, y) =
                is_opaque_at(picture, x, y) && !(way->how.mono && picture->is_one_colour) ? 0 : 255;
    if (!bitmap_orient(way->owner, &mask, lcdpi_turn_into_ram(&way->spec->panel), &mask))
        return false;
    /* Ink always shows, even a stroke that covers less than half of its dots. */
    for (size_t i = 0; way->how.mono && i < bitmap_size(&mask); i++)
        mask.pixels[i] &= frame->dithered.codes.pixels[i];
    pipeline of_mask = {.mode = {.format = mask_format(way)}};
    return pipeline_pack(&of_mask, &mask, to);
}

backdrop pipeline_begin_stream(const pipeline *way, const placed_frame *first, lcdp_stream *out)
{
    const chip_info *chip = way->spec->chip;
    pixel_mode mode = way->mode;
    mode.format = sent_format(way);
    chip->prepare(out, &way->spec->panel, &mode);
    lcdp_colour colour = shown_background(way);
    if (way->flags & LCDP_BGR)
        colour = colour_of(colour_channel(colour, 2), colour_channel(colour, 1),
                           colour_channel(colour, 0));
    return (backdrop){colour, first->sent.width == chip->chip->width &&
                                  first->sent.height == chip->chip->height};
}
