/* SVG in the WebAssembly builds, through resvg. It opens no other file, and has no fonts. */
#include "formats/pictures/codec.h"

#include "formats/pictures/svg_text.h"
#include "host/words.h"
#include "system/web/host.h"

#include <math.h>

static bool report_error(const picture_file *file)
{
    char cause[200];
    host_error(cause, sizeof cause);
    picture_report_damage(file, "SVG", cause);
    return false;
}

static bool measure_svg(picture_file *file, lcdp_rect *size)
{
    span *text = file->state = scope_alloc(file->owner, 1, sizeof *text);
    if (!text || !source_read_all(file->owner, file->in, SVG_LIMIT, "an SVG", text))
        return false;
    buffer doubts = buffer_in(file->owner);
    svg_list_doubts(*text, false, &doubts);
    file->warning = doubts.size ? buffer_text(&doubts) : NULL;
    *text = svg_in_english(file->owner, *text);
    double own[2];
    if (host_svg_measure(text->bytes, text->size, own) < 0)
        return report_error(file);
    file->extent = (fine_rect){0, 0, own[0], own[1]};
    *size = (lcdp_rect){0, 0, (int)fmin(fmax(round(own[0]), 1), 1e9),
                        (int)fmin(fmax(round(own[1]), 1), 1e9)};
    /* It is not drawn at this size, so its area does not count. */
    return max_int(size->width, size->height) <= LONGEST_SIDE ||
           picture_check_size(file, size->width, size->height);
}

static bool draw_svg(picture_file *file, fine_rect area, lcdp_colour ink, const bitmap *to)
{
    const span *text = file->state;
    return host_svg_draw(text->bytes, text->size,
                         (const double[]){area.x, area.y, area.width, area.height},
                         ink == LCDP_WHITE, to->pixels, to->width, to->height) == 0 ||
           report_error(file);
}

const picture_codec svg_codec = {.name = "SVG",
                                 .endings = "svg",
                                 .magic_size = SVG_SNIFF_SIZE,
                                 .recognises = is_svg,
                                 .measure = measure_svg,
                                 .draw = draw_svg};
