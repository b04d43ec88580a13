/* A job's fonts, sheets and choice of characters. */
#ifndef LCDPACK_FONTS_H
#define LCDPACK_FONTS_H

#include "font/packer.h"
#include "formats/jobs/asset.h"

/* A file, or a bundled sheet by its name. */
bool read_font_or_sheet(lcdp_job *job, const setting *given, span *bytes, const char **name);
sheet *load_sheet(lcdp_job *job, const setting *given);

/* Null after an error. */
face *face_from_bytes(lcdp_job *job, const char *name, span bytes, face_request request);
face *load_face(lcdp_job *job, const setting *given, face_request request);
face *bundled_face(lcdp_job *job, face_request request);

/* --size and --face. */
face_request read_face_request(lcdp_job *job, int fallback_size, int bits_per_pixel);

/* --bpp, which is refused above 1 for a mono panel. */
int read_bits_per_pixel(lcdp_job *job, const panel_spec *spec, int fallback);

typedef struct character_choice {
    buffer wanted; /* of wanted_glyph, each once */
    bool everything;
} character_choice;

/* --chars, --chars-from, --range and --map, in the order given or by code point. */
bool read_character_choice(lcdp_job *job, bool sorted, character_choice *choice);
bool choose_characters_of(lcdp_job *job, const char *utf8, character_choice *choice);

/* Such as "U+00E9 (é), U+0400-U+04FF and 12 more". */
const char *list_code_points(scope *owner, const buffer *code_points);

/* A warning, or under --strict an error. */
bool report_missing(lcdp_job *job, const buffer *missing);

/* --monospace or --kerning. */
bool apply_spacing(lcdp_job *job, raster_font *font);

/* The bundled font's ASCII, for labels. */
bool label_font(lcdp_job *job, lcdp_font *font);

/* An RGB bitmap is an rgb888 surface. */
static inline lcdp_surface surface_of(const bitmap *rgb)
{
    return (lcdp_surface){rgb->pixels, rgb->width, rgb->height, LCDP_RGB888, 0};
}

/* What `send` shares with `text` and `glyphs`. Each returns the asset, or null. */
asset *make_text(lcdp_job *job, option_id given_as);
asset *make_character_text(lcdp_job *job, const panel_spec *spec, const buffer *lines, int align);
asset *make_test_pattern(lcdp_job *job);
asset *make_glyphs(lcdp_job *job, const panel_spec *spec, sheet *glyphs);

/* From the inputs, or from --font. */
sheet *gather_glyphs(lcdp_job *job);

#endif
