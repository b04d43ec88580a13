#include "image/pipeline.h"

#include <string.h>

bool pipeline_set_format(picture_pipeline *pipeline, lcdp_format format, bool fits_lut)
{
    const panel_spec *spec = pipeline->display.spec;
    bool deep = format >= LCDP_RGB666;
    bool chip_dithers = deep && (!spec || spec->chip->dithers_deep_formats) &&
                        pipeline->dither.method == DITHER_AUTO;
    const uint8_t *lut = format_uses_lut(format) ? pipeline->lut : NULL;
    pipeline->mode = (pixel_mode){format, lut, chip_dithers};
    pipeline->levels = (palette_source){format, pipeline->flags & LCDP_BGR,
                                        chip_dithers || pipeline->dither.method == DITHER_NONE, lut,
                                        lcdp_format_is_mono(format) || !spec ? NULL : spec->tone};
    pipeline->settings.mono = lcdp_format_is_mono(format);
    pipeline->fits_lut = fits_lut;
    if (lut)
        lcdpi_st7628_even_lut(format, pipeline->lut);
    pipeline->colours = palette_new(pipeline->owner, &pipeline->levels);
    return pipeline->colours;
}

bool pipeline_set_lut(picture_pipeline *pipeline, const uint8_t lut[LCDP_ST7628_LUT_SIZE])
{
    memcpy(pipeline->lut, lut, sizeof pipeline->lut);
    pipeline->colours = palette_new(pipeline->owner, &pipeline->levels);
    return pipeline->colours;
}

bool pipeline_fit_lut(picture_pipeline *pipeline, const lut_statistics *statistics)
{
    lut_fit(statistics, &pipeline->levels, pipeline->lut);
    pipeline->colours = palette_new(pipeline->owner, &pipeline->levels);
    return pipeline->colours;
}

bool pipeline_fit_lut_to(picture_pipeline *pipeline, const lightmap *picture)
{
    if (!pipeline->fits_lut)
        return true;
    lut_statistics statistics = {{{0}}};
    lut_statistics_add(&statistics, picture);
    return pipeline_fit_lut(pipeline, &statistics);
}

static lcdp_colour shown_background(const picture_pipeline *pipeline)
{
    return pipeline->settings.invert ? pipeline->settings.background ^ LCDP_WHITE
                                     : pipeline->settings.background;
}

static lcdp_colour background_code(const picture_pipeline *pipeline, int channels)
{
    lcdp_colour background = shown_background(pipeline);
    if (pipeline->colours->channels == 1)
        return lcdpi_is_dark(background) ? LCDP_BLACK : LCDP_WHITE;
    lcdp_colour code = 0;
    for (int c = 0; c < channels; c++) {
        const ramp *levels = &pipeline->colours->ramps[c];
        code = code << 8 |
               levels->code[ramp_level_like(levels, light_of_srgb[colour_channel(background, c)])];
    }
    return code;
}

/* Row-major mono is previewed in the panel's own format. */
static lcdp_format sent_format(const picture_pipeline *pipeline)
{
    return pipeline->settings.mono ? default_format(&pipeline->display.spec->panel)
                                   : pipeline->mode.format;
}

static bool prepare_sending(const picture_pipeline *pipeline, scope *owner, placed_frame *frame)
{
    const lcdp_panel *panel = &pipeline->display.spec->panel;
    const bitmap *codes = &frame->dithered.codes;
    lcdp_format format = sent_format(pipeline);
    lcdp_rect sent = frame->area;
    lcdpi_make_addressable(panel, &sent, format == LCDP_MONO);
    frame->where = (placement){panel, format, lcdpi_bus_flags(panel) | (pipeline->flags & LCDP_BGR),
                               sent.x, sent.y};
    frame->sent = *codes;
    int channels = format == LCDP_MONO ? 1 : 3;
    if (!memcmp(&sent, &frame->area, sizeof sent) && channels == codes->channels)
        return true;
    if (!bitmap_new(owner, sent.width, sent.height, channels, &frame->sent))
        return false;
    bitmap_fill(&frame->sent, (lcdp_rect){0, 0, sent.width, sent.height},
                background_code(pipeline, channels));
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

static orientation turn_into_ram(const picture_pipeline *pipeline)
{
    return pipeline->display.spec ? lcdpi_turn_into_ram(&pipeline->display.spec->panel) : 0;
}

static bool place_on_glass(const picture_pipeline *pipeline, scope *owner,
                           const styled_picture *picture, bool is_first, lcdp_rect *on_glass)
{
    lcdp_rect view = panel_view_size(&pipeline->display.spec->panel);
    lcdp_rect area = {pipeline->room.x, pipeline->room.y, picture->target.width,
                      picture->target.height};
    if (pipeline->is_centred) {
        area.x += (pipeline->room.width - area.width) / 2;
        area.y += (pipeline->room.height - area.height) / 2;
    }
    bool is_cut = area.width > pipeline->room.width || area.height > pipeline->room.height;
    if (is_cut && !pipeline->must_fit && pipeline->is_viewed && is_first)
        scope_report_coded(owner, MESSAGE_CUT_PREVIEW, LCDP_WARNING, LCDP_OK, owner->at,
                           "this is %d x %d at %d,%d, so the preview shows only what is on the "
                           "panel's %d x %d; to see all of it, give -f %s instead of -p",
                           area.width, area.height, area.x, area.y, view.width, view.height,
                           format_names[pipeline->mode.format]);
    if (is_cut && pipeline->must_fit)
        return fail(
            owner,
            "a stream has to fit the panel: this is %d x %d at %d,%d, and the panel is %d x %d",
            area.width, area.height, area.x, area.y, view.width, view.height);
    *on_glass = orient_rect(area, view.width, view.height, turn_into_ram(pipeline));
    return true;
}

bool pipeline_place(const picture_pipeline *pipeline, scope *owner, const styled_picture *picture,
                    const dithered_frame *earlier, size_t earlier_count, placed_frame *frame)
{
    bool has_panel = pipeline->display.spec;
    *frame = (placed_frame){.area = {0, 0, picture->target.width, picture->target.height}};
    if (has_panel && !place_on_glass(pipeline, owner, picture, !earlier_count, &frame->area))
        return false;
    orientation turn = turn_into_ram(pipeline);
    dither_options options = pipeline->dither;
    options.method = pipeline->mode.chip_dithers ? DITHER_NONE : options.method;
    styled_picture turned = *picture;
    bool shared = picture->plain.light == picture->target.light;
    if (!lightmap_orient(owner, &picture->plain, turn, &turned.plain) ||
        !lightmap_orient(owner, shared ? &turned.plain : &picture->target, shared ? 0 : turn,
                         &turned.target))
        return false;
    frame->dithered.source = turned.plain;
    return dither(owner, &turned, pipeline->colours, options, earlier, earlier_count,
                  &frame->dithered.codes) &&
           (!has_panel || prepare_sending(pipeline, owner, frame));
}

bool pipeline_pack(const picture_pipeline *pipeline, const bitmap *codes, buffer *to)
{
    lcdp_surface surface = {NULL, codes->width, codes->height, pipeline->mode.format,
                            pipeline->flags};
    surface.bytes = buffer_grow(to, lcdp_surface_size(&surface));
    scope work = scope_child(to->owner);
    bitmap dark = *codes;
    bool ok = surface.bytes && (!pipeline->display.is_oled ||
                                bitmap_new(&work, codes->width, codes->height, 1, &dark));
    if (ok && pipeline->display.is_oled) {
        bitmap_paste(&dark, 0, 0, codes);
        bitmap_invert(&dark);
    }
    if (ok)
        lcdp_surface_pack(&surface, dark.pixels, bitmap_stride(codes));
    scope_close(&work);
    return ok;
}

bool pipeline_pack_mask(const picture_pipeline *pipeline, const styled_picture *picture,
                        const placed_frame *frame, buffer *to)
{
    bitmap mask;
    if (!bitmap_new(pipeline->owner, picture->target.width, picture->target.height, 1, &mask))
        return false;
    for (int y = 0; y < mask.height; y++)
        for (int x = 0; x < mask.width; x++)
            *bitmap_at(&mask, x, y) =
                is_opaque_at(picture, x, y) && !(pipeline->settings.mono && picture->is_one_colour)
                    ? 0
                    : 255;
    if (!bitmap_orient(pipeline->owner, &mask, turn_into_ram(pipeline), &mask))
        return false;
    /* Ink always shows, even a stroke that covers less than half of its dots. */
    for (size_t i = 0; pipeline->settings.mono && i < bitmap_size(&mask); i++)
        mask.pixels[i] &= (uint8_t)(pipeline->display.is_oled ? ~frame->dithered.codes.pixels[i]
                                                              : frame->dithered.codes.pixels[i]);
    picture_pipeline of_mask = {.mode = {.format = mask_format(pipeline)}};
    return pipeline_pack(&of_mask, &mask, to);
}

backdrop pipeline_begin_stream(const picture_pipeline *pipeline, const placed_frame *first,
                               lcdp_stream *out)
{
    const chip_info *chip = pipeline->display.spec->chip;
    pixel_mode mode = pipeline->mode;
    mode.format = sent_format(pipeline);
    chip->prepare(out, &pipeline->display.spec->panel, &mode);
    lcdp_colour colour = shown_background(pipeline);
    if (pipeline->flags & LCDP_BGR)
        colour = colour_of(colour_channel(colour, 2), colour_channel(colour, 1),
                           colour_channel(colour, 0));
    return (backdrop){colour, first->sent.width == chip->chip->width &&
                                  first->sent.height == chip->chip->height};
}
