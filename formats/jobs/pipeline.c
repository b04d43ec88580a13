#include "formats/jobs/pipeline.h"

#include "formats/lut_file.h"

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
        lut_standard(format, way->lut);
    way->colours = palette_new(&way->job->owner, &way->levels);
    return way->colours;
}

bool pipeline_fit_lut(pipeline *way, const lut_statistics *statistics)
{
    lut_fit(statistics, &way->levels, way->lut);
    way->colours = palette_new(&way->job->owner, &way->levels);
    return way->colours;
}

bool pipeline_save_lut(const pipeline *way)
{
    lcdp_job *job = way->job;
    const setting *given = way->mode.lut ? job_last(job, OPT_LUT_OUT) : NULL;
    if (!given) {
        bool carried = job->wants & (OUT_CODE | OUT_CMDS | OUT_LCS);
        return !way->fits_lut || !(job->wants & OUT_BIN) || carried ||
               fail_usage(&job->owner,
                          "a .bin holds only the pixels, which mean nothing without the fitted "
                          "LUT; add --lut-out FILE");
    }
    buffer file = buffer_in(&job->owner);
    if (same_word(path_extension(given->value), "bin"))
        buffer_add(&file, way->lut, sizeof way->lut);
    else
        lut_write_text(way->lut, &file);
    job_add_file(job, job_path(job, given), buffer_span(&file));
    return true;
}

bool frame_picture(scope *work, picture_file *file, const framing *how, canvas *picture,
                   bool *transparent)
{
    framer frame = framer_make(work, how, in_file(file->in->name));
    if (!picture_read(work, file, &frame.sink) || !framer_finish(&frame, picture))
        return false;
    *transparent = frame.saw_transparency;
    return true;
}

bool frame_bitmap(scope *work, const bitmap *pixels, lcdp_rect area, const framing *how,
                  canvas *picture)
{
    framer frame = framer_make(work, how, work->at);
    return picture_replay(pixels, area, &frame.sink) && framer_finish(&frame, picture);
}

bool load_picture(lcdp_job *job, const setting *input, const framing *how, canvas *picture,
                  bool *transparent)
{
    scope work = scope_child(&job->owner);
    source in;
    picture_file file;
    canvas framed;
    bool ok = job_open(job, &work, input, &in) && picture_open(&work, &in, &file) &&
              frame_picture(&work, &file, how, &framed, transparent) && picture_finish(&file) &&
              canvas_new(&job->owner, framed.width, framed.height, framed.channels, picture);
    if (ok)
        memcpy(picture->light, framed.light, canvas_samples(&framed) * sizeof *framed.light);
    scope_close(&work);
    return ok;
}

/* The ST7576 mirrors only by its pins. */
static orientation turn_into_ram(const panel_spec *spec)
{
    orientation flips = (spec->panel.mirror_x ? FLIP_X : 0U) | (spec->panel.mirror_y ? FLIP_Y : 0U);
    return orientation_then(orientation_of_rotation(spec->panel.rotation),
                            spec->chip->bit == CHIP_ST7576 ? flips : 0);
}

static lcdp_colour background_code(const pipeline *way, int channels)
{
    lcdp_colour background = way->how.background;
    if (way->colours->channels == 1)
        return background & 0x8000 ? LCDP_WHITE : LCDP_BLACK;
    lcdp_colour code = 0;
    for (int c = 0; c < channels; c++) {
        const ramp *levels = &way->colours->ramps[c];
        code = code << 8 |
               levels->code[ramp_level_like(levels, light_of_srgb[colour_channel(background, c)])];
    }
    return code;
}

static lcdp_rect addressable_area(const lcdp_panel *panel, lcdp_rect area, bool paged)
{
    int least = panel->chip->least_window;
    int left = clamp_int(area.x, 0, panel->width - least);
    int top = clamp_int(area.y, 0, panel->height - least);
    int right = clamp_int(area.x + area.width, left + least, panel->width);
    int bottom = clamp_int(area.y + area.height, top + least, panel->height);
    if (paged) {
        top = top / 8 * 8;
        bottom = min_int((bottom + 7) / 8 * 8, panel->height);
    }
    return (lcdp_rect){left, top, right - left, bottom - top};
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
    lcdp_rect sent = addressable_area(panel, frame->area, format == LCDP_MONO);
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

bool pipeline_place(const pipeline *way, scope *owner, const canvas *picture,
                    const dithered_frame *earlier, size_t earlier_count, placed_frame *frame)
{
    lcdp_rect view = panel_view_size(&way->spec->panel);
    lcdp_rect area = {way->room.x, way->room.y, picture->width, picture->height};
    if ((area.width > way->room.width || area.height > way->room.height) &&
        job_wants_stream(way->job))
        return fail(
            owner,
            "a stream has to fit the panel: this is %d x %d at %d,%d, and the panel is %d x %d",
            area.width, area.height, area.x, area.y, view.width, view.height);
    orientation turn = turn_into_ram(way->spec);
    frame->area = orient_rect(area, view.width, view.height, turn);
    dither_options options = way->dither;
    options.method = way->mode.chip_dithers ? DITHER_NONE : options.method;
    return canvas_orient(owner, picture, turn, &frame->dithered.source) &&
           dither(owner, &frame->dithered.source, way->colours, options, earlier, earlier_count,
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

void pipeline_begin_stream(const pipeline *way, asset *made, const placed_frame *first)
{
    const chip_info *chip = way->spec->chip;
    pixel_mode mode = way->mode;
    mode.format = sent_format(way);
    chip->prepare(&made->content->stream, &way->spec->panel, &mode);
    made->fills_ram =
        first->sent.width == chip->chip->width && first->sent.height == chip->chip->height;
    made->exchanged = way->flags & LCDP_BGR;
    lcdp_colour background = way->how.background;
    made->cleared = made->exchanged
                        ? colour_of(colour_channel(background, 2), colour_channel(background, 1),
                                    colour_channel(background, 0))
                        : background;
    made->summary = scope_format(&way->job->owner, "%d x %d %s", first->area.width,
                                 first->area.height, format_names[way->mode.format]);
}

static const char *describe_layout(scope *owner, const pipeline *way)
{
    static const char *const layouts[] = {
        "a byte is 8 rows of one column, bit 0 on top, 1 is dark; pages follow one another",
        "rows from the top, each padded to a byte, bit 7 on the left, 1 is dark",
        "rows from the top, each padded to a byte, bit 0 on the left, 1 is dark",
        "rows from the top, a pixel is RRRGGGBB, each an index into the LUT",
        "rows from the top with no padding, a pixel is RRRRGGGGBBBB, each an index into the LUT",
        "rows from the top, a pixel is 0000RRRR GGGGBBBB, each an index into the LUT",
        "rows from the top, a pixel is RRRRRGGG GGGBBBBB",
        "rows from the top, a pixel is RRRRRR00 GGGGGG00 BBBBBB00",
        "rows from the top, a pixel is a byte each of red, green and blue"};
    return scope_format(owner, "%s%s%s%s", layouts[way->mode.format],
                        way->flags & LCDP_BUS16 ? "; padded to 16-bit bus words" : "",
                        way->flags & LCDP_SWAP_BYTES ? "; the two bytes of each word are swapped"
                                                     : "",
                        way->flags & LCDP_BGR ? "; red and blue are exchanged" : "");
}

static void describe_pixels(const pipeline *way, asset *made, const placed_frame *frame)
{
    scope *owner = &way->job->owner;
    c_unit *code = &made->code;
    c_add_comment(code, scope_format(owner, "%s: %s for the %s: %s.", code->name, made->summary,
                                     way->spec->chip->title, describe_layout(owner, way)));
    c_add_constant(code, "width", frame->area.width);
    c_add_constant(code, "height", frame->area.height);
    if (job_has(way->job, OPT_AT) || frame->area.x || frame->area.y) {
        c_add_constant(code, "x", frame->area.x);
        c_add_constant(code, "y", frame->area.y);
    }
    c_add_constant(code, "size", (long)made->bin.size);
    c_add_enumerator(
        code, "format", way->mode.format,
        c_upper(owner, scope_format(owner, "LCDP_%s", format_names[way->mode.format])));
    c_add_constant(code, "flags", way->flags);
    const char *layout =
        scope_format(owner, "size=%dx%d format=%s%s%s%s", frame->area.width, frame->area.height,
                     format_names[way->mode.format], way->flags & LCDP_BUS16 ? " bus=8080-16" : "",
                     way->flags & LCDP_SWAP_BYTES ? " swap-bytes=on" : "",
                     way->flags & LCDP_BGR ? " bgr=on" : "");
    c_add_array(code, (c_array){.suffix = "", .bytes = made->bin, .layout = layout});
    if (!way->mode.lut)
        return;
    buffer lut = buffer_in(owner);
    buffer_add(&lut, way->lut, sizeof way->lut);
    c_add_comment(
        code,
        "Send these after RGBSET (2Dh), before the pixels: 16 red, 16 green and 16 blue levels.");
    c_add_array(code, (c_array){.suffix = "lut", .bytes = buffer_span(&lut)});
}

asset *pipeline_add_asset(pipeline *way, const canvas *picture, const char *origin,
                          bool one_of_several)
{
    lcdp_job *job = way->job;
    asset *made = asset_new(job, way->spec, origin, one_of_several);
    placed_frame frame;
    buffer packed = buffer_in(&job->owner);
    if (!made || !pipeline_place(way, &job->owner, picture, NULL, 0, &frame) ||
        !pipeline_pack(way, &frame.dithered.codes, &packed))
        return NULL;
    made->bin = buffer_span(&packed);
    pipeline_begin_stream(way, made, &frame);
    describe_pixels(way, made, &frame);
    if ((job_wants_stream(job) || job_wants_view(job)) &&
        !send_changes(&job->owner, &made->content->stream, &frame.where, NULL, &frame.sent))
        return NULL;
    const bitmap *codes = &frame.dithered.codes;
    size_t pixel = (size_t)codes->channels;
    made->is_flat = !memcmp(codes->pixels, codes->pixels + pixel, bitmap_size(codes) - pixel);
    return asset_finish_stream(job, made) ? made : NULL;
}
