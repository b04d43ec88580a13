/* SVG, through librsvg. It is given no base address, so it opens no other file and no URL. */
#include "formats/pictures/codec.h"

#include "host/words.h"
#include "system/libraries.h"

#include <string.h>

enum { SVG_LIMIT = 64 << 20, CAIRO_ARGB32 = 0, CSS_DOTS_AN_INCH = 96, SVG_SNIFF_SIZE = 4096 };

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
    lcdp_rect size;

    void *(*open)(const uint8_t *bytes, size_t size, glib_error **error);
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
    const library_function rsvg[] = {{"rsvg_handle_new_from_data", &svg->open},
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

static bool report_error(const picture_file *file, glib_error *error)
{
    const char *cause = error ? error->message : "it cannot be drawn";
    picture_report_damage(file, "SVG", scope_copy(file->owner, cause, strcspn(cause, "\n")));
    if (error)
        ((const svg_reader *)file->state)->free_error(error);
    return false;
}

static bool links_outside(span text)
{
    for (const char *at = (const char *)text.bytes; (at = strstr(at, "<image")) != NULL; at++) {
        const char *link = strstr(at, "href=");
        if (link && link[5] && !starts_with_word(link + 6, "data:"))
            return true;
    }
    return false;
}

static bool measure_svg(picture_file *file, lcdp_rect *size)
{
    svg_reader *svg = file->state = scope_alloc(file->owner, 1, sizeof *svg);
    span text;
    glib_error *error = NULL;
    if (!svg || !load_librsvg(file, svg) ||
        !source_read_all(file->owner, file->in, SVG_LIMIT, "an SVG", &text))
        return false;
    svg->handle = svg->open(text.bytes, text.size, &error);
    if (!svg->handle)
        return report_error(file, error);
    if (!scope_defer(file->owner, svg->unref, svg->handle))
        return false;
    bool has_text =
        strstr((const char *)text.bytes, "<text") || strstr((const char *)text.bytes, ":text ");
    bool has_links = links_outside(text);
    if (has_text || has_links)
        file->warning = scope_format(
            file->owner, "%s%s%s",
            has_text ? "its text depends on this machine's fonts; convert the text to paths" : "",
            has_text && has_links ? "; and " : "",
            has_links ? "a picture that it links to is left out; embed it" : "");
    rsvg_dimensions own = {0};
    svg->set_dpi(svg->handle, CSS_DOTS_AN_INCH);
    svg->get_dimensions(svg->handle, &own);
    *size = svg->size = (lcdp_rect){0, 0, own.width, own.height};
    /* It is not drawn at this size, so its area does not count. */
    return (own.width > 0 && own.height > 0 && max_int(own.width, own.height) <= LONGEST_SIDE) ||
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

static bool draw_svg(picture_file *file, fine_rect area, lcdp_colour ink, const bitmap *to)
{
    const svg_reader *svg = file->state;
    static const char light_ink[] = "svg:root:not([color]) { color: white }";
    if (ink == LCDP_WHITE)
        svg->set_stylesheet(svg->handle, light_ink, strlen(light_ink), NULL);
    void *surface =
        svg->new_surface(to->pixels, CAIRO_ARGB32, to->width, to->height, 4 * to->width);
    void *cairo = svg->new_cairo(surface);
    svg->scale(cairo, to->width / area.width, to->height / area.height);
    svg->translate(cairo, -area.x, -area.y);
    glib_error *error = NULL;
    bool is_drawn = svg->render(svg->handle, cairo,
                                &(fine_rect){0, 0, svg->size.width, svg->size.height}, &error);
    svg->free_cairo(cairo);
    svg->free_surface(surface);
    to_rgba(to);
    return is_drawn || report_error(file, error);
}

/* A licence may push the first element out of sight. */
static bool is_svg(span head)
{
    if (HAS_AT(head, 0, "\xFF\xFE<\0") || HAS_AT(head, 0, "\xFE\xFF\0<"))
        return true;
    size_t start = 0;
    while (start < head.size && is_space(head.bytes[start]))
        start++;
    return HAS_AT(head, start, "<") && !contains_text(head, "<html") &&
           !contains_text(head, "<!doctype html") &&
           (contains_text(head, "<svg") || head.size == SVG_SNIFF_SIZE);
}

const picture_codec svg_codec = {.name = "SVG",
                                 .magic_size = SVG_SNIFF_SIZE,
                                 .recognises = is_svg,

                                 .measure = measure_svg,
                                 .draw = draw_svg};
