/* A picture from which a wrong offset, mirror, rotation or colour order can be read off. */
#include "formats/jobs/fonts.h"
#include "formats/jobs/pipeline.h"

typedef struct bar {
    lcdp_colour colour;
    const char *label;
} bar;

/* One, two, three and four blocks, clockwise from the top left. */
static void draw_border_and_corners(const bitmap *rgb)
{
    bitmap_fill(rgb, (lcdp_rect){0, 0, rgb->width, rgb->height}, LCDP_BLACK);
    bitmap_fill(rgb, (lcdp_rect){1, 1, rgb->width - 2, rgb->height - 2}, LCDP_WHITE);
    for (int corner = 0; corner < 4; corner++)
        for (int i = 0; i <= corner; i++)
            bitmap_fill(rgb,
                        (lcdp_rect){corner == 1 || corner == 2 ? rgb->width - 6 - 4 * i : 3 + 4 * i,
                                    corner < 2 ? 3 : rgb->height - 6, 3, 3},
                        LCDP_BLACK);
}

static void draw_centred(const bitmap *rgb, const lcdp_font *font, const char *text, int x, int y)
{
    lcdp_surface surface = surface_of(rgb);
    lcdp_text_draw(
        &surface,
        &(lcdp_text){font, text, x - lcdp_text_width(font, text) / 2, y, LCDP_BLACK, LCDP_WHITE},
        NULL);
}

static void draw_bars(const bitmap *rgb, const lcdp_font *font, bool mono)
{
    static const bar colours[] = {{0xFF0000, "R"}, {0x00FF00, "G"}, {0x0000FF, "B"},
                                  {0x00FFFF, "C"}, {0xFF00FF, "M"}, {0xFFFF00, "Y"},
                                  {0x000000, "K"}};
    static const bar greys[] = {
        {0xE1E1E1, "25"}, {0xBCBCBC, "50"}, {0x898989, "75"}, {0x000000, "100"}};
    const bar *bars = mono ? greys : colours;
    int count = mono ? COUNT_OF(greys) : COUNT_OF(colours);
    int width = (rgb->width - 6) / count;
    int left = (rgb->width - count * width) / 2;
    int height = rgb->height - 38;
    for (int i = 0; i < count && height > 0; i++) {
        bitmap_fill(rgb, (lcdp_rect){left + i * width, 19, width, height}, bars[i].colour);
        draw_centred(rgb, font, bars[i].label, left + i * width + width / 2 + 1, 21 + height);
    }
}

static asset *make_character_pattern(lcdp_job *job, const panel_spec *spec)
{
    int width = spec->panel.width;
    const char *block = spec->panel.slots ? "█" : "#";
    const char *lines[] = {scope_copy(&job->owner, "1234567890ABCDEF", (size_t)width),
                           scope_format(&job->owner, "%s%.*s%s", block, max_int(width - 2, 0),
                                        "abcdefghijklmn", width > 1 ? block : "")};
    buffer list = buffer_in(&job->owner);
    buffer_add(&list, (const void *)lines,
               (spec->panel.height > 1 && !spec->panel.double_height ? 2 : 1) * sizeof *lines);
    return list.size ? make_character_text(job, spec, &list, 0) : NULL;
}

asset *make_test_pattern(lcdp_job *job)
{
    const panel_spec *spec = job_panel(job, NULL);
    if (spec && spec->chip->bit == CHIP_ST7032)
        return make_character_pattern(job, spec);
    pipeline way;
    lcdp_font font;
    bitmap rgb;
    canvas picture;
    if (!spec || !pipeline_open_exact(job, &way) || !label_font(job, &font) ||
        !bitmap_new(&job->owner, way.room.width, way.room.height, 3, &rgb))
        return NULL;
    draw_border_and_corners(&rgb);
    draw_centred(&rgb, &font, scope_format(&job->owner, "%dx%d", rgb.width, rgb.height),
                 rgb.width / 2, 9);
    draw_bars(&rgb, &font, way.how.mono);
    way.dither.method = way.how.mono ? DITHER_BAYER4 : DITHER_NONE;
    if (!frame_bitmap(&job->owner, &rgb, (lcdp_rect){0, 0, rgb.width, rgb.height}, &way.how,
                      &picture))
        return NULL;
    return pipeline_add_asset(&way, &picture, "pattern", false);
}
