/* The C of each kind of asset. `summary` is such as "98 x 70 rgb565". */
#ifndef LCDPACK_C_WRITER_ASSETS_H
#define LCDPACK_C_WRITER_ASSETS_H

#include "characters/cgram.h"
#include "characters/text.h"
#include "formats/c_writer/source.h"
#include "formats/strings/translations.h"
#include "image/sprites.h"

#define ONLY_FOR_C "Only the runtime in C can draw this."

/* For a comment: how the format's bits lie. */
const char *c_layout_words(lcdp_format format);

/* `area` is on the glass; its corner is given if it is not 0,0 or if `is_placed`. */
void c_describe_pixels(c_unit *code, const char *summary, const picture_pipeline *pipeline,
                       lcdp_rect area, bool is_placed, span pixels);

void c_describe_mask(c_unit *code, const picture_pipeline *pipeline, lcdp_rect area, span mask);

typedef struct listed_picture {
    const char *name;
    lcdp_rect area;
} listed_picture;

/* Adds a table, under a name of its own, to the unit of its last picture. */
void c_describe_table(c_unit *code, const char *name, const picture_pipeline *pipeline,
                      const buffer *pictures);

/* `delays_ms` has an int for each frame. */
void c_describe_frames(c_unit *code, const char *summary, const picture_pipeline *pipeline,
                       lcdp_rect area, span pixels, const buffer *delays_ms);

void c_describe_sprites(c_unit *code, const char *summary, const buffer *sprites, span packed);

/* Replaces what the unit held. `starts` if the stream has its own start-up. */
void c_describe_stream(c_unit *code, const char *summary, const panel_spec *spec,
                       const recording *stream, span lcs, bool starts);

void c_describe_font(c_unit *code, const char *summary, const raster_font *font, span packed);
void c_describe_cells(c_unit *code, const raster_font *font, lcdp_format format, span packed);

/* Once each translation has the text that is drawn. */
span translations_pack(scope *owner, const translations *all);
/* The constants of the languages and keys, and the choice among plurals. */
void c_describe_keys(c_unit *code, const translations *all);
void c_describe_plurals(c_unit *code, const translations *all);
void c_describe_strings(c_unit *code, const char *summary, const translations *all, span packed);
/* The same with a lookup of its own, for another library. */
void c_describe_strings_alone(c_unit *code, const char *summary, const translations *all,
                              span packed);
/* What an array `is_for_library` needs before it. */
void c_add_progmem(c_unit *code);

bool c_describe_glyphs(c_unit *code, const char *summary, const sheet *glyphs, allocation *slots);
/* `own` may be null. */
void c_describe_charset(c_unit *code, const char *summary, const sheet *own, span packed);
void c_describe_text(c_unit *code, const char *summary, const character_screen *text,
                     const buffer *lines);

/* `lit` has an entry for each segment, from 1. */
void c_describe_icons(c_unit *code, const char *summary, const panel_spec *spec, const bool *lit,
                      span bytes);

#endif
