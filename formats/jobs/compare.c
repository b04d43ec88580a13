/* image --compare: one picture in every format and dither, each as the virtual panel shows it. */
#include "formats/jobs/fonts.h"
#include "formats/jobs/pipeline.h"

enum { PADDING = 8, LABEL_HEIGHT = 22, LABEL_WIDTH = 26 * 6, PAPER = 0xE8E8E8 };

typedef struct tile {
    bitmap picture;
    const char *labels[2];
} tile;

static bool add_tile(pipeline *way, const canvas *picture, lcdp_format format, bool fitted,
                     dither_method method, buffer *tiles)
{
    lcdp_job *job = way->job;
    lut_statistics statistics = {{{0}}};
    way->dither.method = method;
    if (fitted)
        lut_statistics_add(&statistics, picture);
    if (!pipeline_set_format(way, format, fitted) ||
        (fitted && !pipeline_fit_lut(way, &statistics)))
        return false;
    const asset *made = pipeline_add_asset(way, picture, "compare", false);
    tile added;
    if (!made ||
        !asset_view(&job->owner, made, (view_style){.zoom = job_integer(job, OPT_ZOOM, 1, 32, 1)},
                    &added.picture))
        return false;
    added.labels[0] = scope_format(&job->owner, "%s%s, %zu B", format_names[format],
                                   fitted ? " --lut fit" : "", c_unit_size(&made->code));
    added.labels[1] = dither_names[method];
    buffer_add(tiles, &added, sizeof added);
    return true;
}

/* Every dither of one format, but only the main ones of several. */
static bool add_format(pipeline *way, const canvas *picture, lcdp_format format, bool every_dither,
                       buffer *tiles)
{
    const unsigned main_dithers =
        1U << DITHER_NONE | 1U << DITHER_AUTO | 1U << DITHER_BLUE_NOISE | 1U << DITHER_BEST;
    for (int fitted = 0; fitted < (format_uses_lut(format) ? 2 : 1); fitted++)
        for (dither_method method = DITHER_AUTO; method <= DITHER_BEST; method++)
            if ((every_dither || main_dithers >> method & 1) &&
                !add_tile(way, picture, format, fitted, method, tiles))
                return false;
    return true;
}

static bool add_tiles(pipeline *way, const canvas *picture, buffer *tiles)
{
    if (way->how.mono || job_has(way->job, OPT_FORMAT))
        return add_format(way, picture, way->mode.format, true, tiles);
    const chip_info *chip = way->spec->chip;
    for (lcdp_format format = LCDP_RGB332; format <= LCDP_RGB888; format++) {
        /* On the ST7628 the deeper formats show what rgb565 does, and type B what type A does. */
        bool alike = format == LCDP_RGB444B || (format > LCDP_RGB565 && chip->bit == CHIP_ST7628);
        if (!alike && chip->chip->formats >> format & 1 &&
            !add_format(way, picture, format, false, tiles))
            return false;
    }
    return true;
}

static bool compose(lcdp_job *job, const buffer *tiles, bitmap *sheet_picture)
{
    const tile *first = BUFFER_ITEMS(tiles, tile);
    lcdp_font font;
    if (!first || !label_font(job, &font))
        return false;
    int columns = first->picture.width > 3 * first->picture.height ? 2 : 4;
    int width = max_int(first->picture.width, LABEL_WIDTH) + PADDING;
    int height = first->picture.height + LABEL_HEIGHT + PADDING;
    int count = (int)BUFFER_COUNT(tiles, tile);
    if (!bitmap_new(&job->owner, columns * width + PADDING,
                    (count + columns - 1) / columns * height + PADDING, 3, sheet_picture))
        return false;
    bitmap_fill(sheet_picture, (lcdp_rect){0, 0, sheet_picture->width, sheet_picture->height},
                PAPER);
    lcdp_surface surface = surface_of(sheet_picture);
    for (int i = 0; i < count; i++) {
        int x = PADDING + i % columns * width;
        int y = PADDING + i / columns * height;
        bitmap_paste(sheet_picture, x, y, &first[i].picture);
        y += first[i].picture.height + 3;
        for (int line = 0; line < 2; line++)
            lcdp_text_draw(&surface,
                           &(lcdp_text){&font, first[i].labels[line], x,
                                        y + line * (font.line_height + 1), LCDP_BLACK, PAPER},
                           NULL);
    }
    return true;
}

bool run_compare(pipeline *way, const setting *input)
{
    lcdp_job *job = way->job;
    if (job->wants != OUT_PNG)
        return fail_usage(&job->owner,
                          "--compare writes one picture: give -o FILE.png, and no other output");
    job->used[OPT_DITHER] = job->used[OPT_LUT] = false;
    canvas picture;
    bool transparent;
    buffer tiles = buffer_in(&job->owner);
    if (!load_picture(job, input, &way->how, &picture, &transparent) ||
        !add_tiles(way, &picture, &tiles))
        return false;
    buffer_truncate(&job->assets, 0);
    asset *made = asset_new(job, way->spec, input->value, false);
    return made && compose(job, &tiles, &made->picture);
}
