/* SVG, through librsvg. It is given no base address, so it opens no other file and no URL. */
#include "formats/pictures/codec.h"

#include "formats/pictures/svg_text.h"
#include "host/words.h"
#include "system/libraries.h"

#include <math.h>
#include <string.h>

enum { CAIRO_ARGB32 = 0, CSS_DOTS_AN_INCH = 96 };
enum { RSVG_UNLIMITED = 1, XML_LIMIT = 10000000, LARGEST_VIEWPORT = 4000000 };

typedef struct glib_error {
    uint32_t domain;
    int code;
    char *message;
} glib_error;

typedef struct rsvg_dimensions {
    int width, height;
    double em, ex;
} rsvg_dimensions;

typedef struct svg_reader {
    void *handle;
    span text;
    void *(*new_handle)(int flags);
    int (*write)(void *handle, const uint8_t *bytes, size_t size, glib_error **error);
    int (*close)(void *handle, glib_error **error);
    int (*get_fine_size)(void *handle, double *width, double *height); /* null before 2.52 */
    void (*get_view_box)(void *handle, int *has_width, void *width, int *has_height, void *height,
                         int *has_box, fine_rect *box);
    void (*set_dpi)(void *handle, double dpi);
    void (*get_dimensions)(void *handle, rsvg_dimensions *size);
    int (*set_stylesheet)(void *handle, const char *css, size_t size, glib_error **error);
    int (*render)(void *handle, void *cairo, const fine_rect *viewport, glib_error **error);
    void (*unref)(void *object);
    void (*free_error)(glib_error *error);
    void *(*new_surface)(uint8_t *pixels, int format, int width, int height, int stride);
    void (*free_surface)(void *surface);
    void *(*new_cairo)(void *surface);
    void (*free_cairo)(void *cairo);
    void (*scale)(void *cairo, double x, double y);
    void (*translate)(void *cairo, double x, double y);
} svg_reader;

static bool load_librsvg(const picture_file *file, svg_reader *svg)
{
    const library_function rsvg[] = {{"rsvg_handle_new_with_flags", &svg->new_handle},
                                     {"rsvg_handle_write", &svg->write},
                                     {"rsvg_handle_close", &svg->close},
                                     {"rsvg_handle_get_intrinsic_dimensions", &svg->get_view_box},
                                     {"rsvg_handle_set_dpi", &svg->set_dpi},
                                     {"rsvg_handle_get_dimensions", &svg->get_dimensions},
                                     {"rsvg_handle_set_stylesheet", &svg->set_stylesheet},
                                     {"rsvg_handle_render_document", &svg->render}};
    const library_function cairo[] = {{"cairo_image_surface_create_for_data", &svg->new_surface},
                                      {"cairo_surface_destroy", &svg->free_surface},
                                      {"cairo_create", &svg->new_cairo},
                                      {"cairo_destroy", &svg->free_cairo},
                                      {"cairo_scale", &svg->scale},
                                      {"cairo_translate", &svg->translate}};
    library_load(
        "rsvg-2", 2,
        &(library_function){"rsvg_handle_get_intrinsic_size_in_pixels", &svg->get_fine_size}, 1);
    if (library_load("rsvg-2", 2, rsvg, COUNT_OF(rsvg)) &&
        library_load("cairo", 2, cairo, COUNT_OF(cairo)) &&
        library_load("gobject-2.0", 0, &(library_function){"g_object_unref", &svg->unref}, 1) &&
        library_load("glib-2.0", 0, &(library_function){"g_error_free", &svg->free_error}, 1))
        return true;
    char advice[200];
    library_advice("librsvg2-2", advice, sizeof advice);
    return fail_at(file->owner, in_file(file->in->name), "SVG needs librsvg 2.48 or later: %s",
                   advice);
}

/* Where a limit was in force, libxml2 takes the text to end there. */
static bool report_error(const picture_file *file, glib_error *error, bool is_limit)
{
    static const char *const limits[] = {"exceed",    "too many", "too big", "too long", "huge",
                                         "excessive", "limit",    "memory",  "more than"};
    const char *message = error ? error->message : "it cannot be drawn";
    span cause = {(const uint8_t *)message, strcspn(message, "\n")};
    for (size_t i = 0; i < COUNT_OF(limits); i++)
        is_limit |= contains_text(cause, limits[i]);
    if (is_limit)
        (void)fail_at(
            file->owner, in_file(file->in->name),
            "the SVG is beyond a limit of librsvg (%.*s); simplify it, or export it as a PNG",
            (int)cause.size, message);
    else
        picture_report_damage(file, "SVG", scope_copy(file->owner, message, cause.size));
    if (error)
        ((const svg_reader *)file->state)->free_error(error);
    return false;
}

/* Null after an error. libxml2's limit of 10 MB is lifted, unless entities could multiply it. */
static void *parse(scope *owner, const picture_file *file, span text)
{
    const svg_reader *svg = file->state;
    const char *characters = (const char *)text.bytes;
    bool is_plain = strlen(characters) == text.size && !strstr(characters, "<!ENTITY");
    void *handle = svg->new_handle(is_plain ? RSVG_UNLIMITED : 0);
    glib_error *error = NULL;
    if (!scope_defer(owner, svg->unref, handle))
        return NULL;
    if (!svg->write(handle, text.bytes, text.size, &error) || !svg->close(handle, &error)) {
        report_error(file, error, !is_plain && text.size > XML_LIMIT);
        return NULL;
    }
    svg->set_dpi(handle, CSS_DOTS_AN_INCH);
    return handle;
}

/* librsvg has rounded its own answer, which says whether the others are the ones that count. */
static fine_rect extent_of(const svg_reader *svg, rsvg_dimensions rounded)
{
    fine_rect size = {0};
    int has_box = 0;
    fine_rect box = {0};
    svg->get_view_box(svg->handle, NULL, NULL, NULL, NULL, &has_box, &box);
    if (!svg->get_fine_size || !svg->get_fine_size(svg->handle, &size.width, &size.height))
        size = box;
    /* A width such as 0.88em is the viewBox's, rounded, and would leave a sliver beside it. */
    else if (has_box && fabs(size.width * box.height / (size.height * box.width) - 1) < 0.01)
        size.width = size.height * box.width / box.height;
    bool is_near = size.width > 0 && size.height > 0 && fabs(size.width - rounded.width) < 1 &&
                   fabs(size.height - rounded.height) < 1;
    return is_near ? (fine_rect){0, 0, size.width, size.height}
                   : (fine_rect){0, 0, rounded.width, rounded.height};
}

static bool measure_svg(picture_file *file, lcdp_rect *size)
{
    svg_reader *svg = file->state = scope_alloc(file->owner, 1, sizeof *svg);
    if (!svg || !load_librsvg(file, svg) ||
        !source_read_all(file->owner, file->in, SVG_LIMIT, "an SVG", &svg->text))
        return false;
    buffer doubts = buffer_in(file->owner);
    svg_list_doubts(svg->text, true, &doubts);
    file->warning = doubts.size ? buffer_text(&doubts) : NULL;
    svg->text = svg_in_english(file->owner, svg->text);
    svg->handle = parse(file->owner, file, svg->text);
    if (!svg->handle)
        return false;
    rsvg_dimensions own = {0};
    svg->get_dimensions(svg->handle, &own);
    file->extent = extent_of(svg, own);
    *size = (lcdp_rect){0, 0, max_int(own.width, 1), max_int(own.height, 1)};
    /* It is not drawn at this size, so its area does not count. */
    return (file->extent.width > 0 && file->extent.height > 0 &&
            max_int(own.width, own.height) <= LONGEST_SIDE) ||
           picture_check_size(file, own.width, own.height);
}

/* Cairo's pixels are native words, with their colours multiplied by alpha. */
static void to_rgba(const bitmap *picture)
{
    for (uint8_t *at = picture->pixels, *end = at + bitmap_size(picture); at < end; at += 4) {
        uint32_t argb;
        memcpy(&argb, at, sizeof argb);
        uint32_t alpha = argb >> 24;
        for (int c = 0; c < 3; c++)
            at[c] = (uint8_t)(alpha ? (colour_channel(argb, c) * 255U + alpha / 2) / alpha : 0);
        at[3] = (uint8_t)alpha;
    }
}

static bool render(const picture_file *file, void *handle, fine_rect viewport, fine_rect area,
                   lcdp_colour ink, const bitmap *to)
{
    const svg_reader *svg = file->state;
    static const char light_ink[] = "svg:root:not([color]) { color: white }";
    if (ink == LCDP_WHITE)
        svg->set_stylesheet(handle, light_ink, strlen(light_ink), NULL);
    void *surface =
        svg->new_surface(to->pixels, CAIRO_ARGB32, to->width, to->height, 4 * to->width);
    void *cairo = svg->new_cairo(surface);
    svg->scale(cairo, to->width / area.width, to->height / area.height);
    svg->translate(cairo, -area.x, -area.y);
    glib_error *error = NULL;
    bool is_drawn = svg->render(handle, cairo, &viewport, &error);
    svg->free_cairo(cairo);
    svg->free_surface(surface);
    to_rgba(to);
    return is_drawn || report_error(file, error, false);
}

/* For a mask, a filter or opacity, librsvg allocates all of the viewport at the scale of the
 * result. So a small part of a large page becomes a document of its own. */
static bool draw_svg(picture_file *file, fine_rect area, lcdp_colour ink, const bitmap *to)
{
    const svg_reader *svg = file->state;
    double parts = file->extent.width / area.width * file->extent.height / area.height;
    scope work = scope_child(file->owner);
    span window = parts > 2 && parts * to->width * to->height > LARGEST_VIEWPORT
                      ? svg_window(&work, svg->text, file->extent, area)
                      : (span){0};
    void *handle = window.bytes ? parse(&work, file, window) : svg->handle;
    fine_rect pixels = {0, 0, to->width, to->height};
    bool ok = handle && render(file, handle, window.bytes ? pixels : file->extent,
                               window.bytes ? pixels : area, ink, to);
    scope_close(&work);
    return ok;
}

const picture_codec svg_codec = {.name = "SVG",
                                 .endings = "svg",
                                 .magic_size = SVG_SNIFF_SIZE,
                                 .recognises = is_svg,

                                 .measure = measure_svg,
                                 .draw = draw_svg};
