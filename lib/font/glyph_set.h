/* A font in the making, which has just the glyphs that are asked for. What has no code point, such
 * as a shaped cluster or a named icon, gets a private one. */
#ifndef LCDPACK_FONT_GLYPH_SET_H
#define LCDPACK_FONT_GLYPH_SET_H

#include "font/choice.h"
#include "font/packer.h"
#include "host/lookup.h"

typedef struct glyph_set {
    scope *owner;
    face *const *faces;
    size_t face_count;
    const face *preferred; /* a language's own, for all but ASCII; or null */
    buffer glyphs;         /* of raster_glyph */
    int32_t *index_of;     /* for each code point: its glyph's plus 1; 0 if not asked for yet */
    lookup clusters;       /* by their face and shaped glyphs */
    buffer cluster_codes;
    uint32_t next_private;
    bool has_warned;
    bool grows_lines; /* beyond the first face's, for the glyphs of the others and of clusters */
} glyph_set;

bool glyph_set_open(scope *owner, face *const *faces, size_t face_count, glyph_set *set);

/* Before anything is shaped: keeps the private code points in a text from being given out. */
void glyph_set_reserve(glyph_set *set, const char *utf8);

/* The first that has the character, or null. */
const face *glyph_set_face_for(const glyph_set *set, uint32_t code_point);

/* The character itself, or a private code if the preferred face draws it. */
uint32_t glyph_set_code_for(glyph_set *set, uint32_t code_point);

/* The character's glyph, from `source`; null if no face has that. It lasts until the next is added.
 */
const raster_glyph *glyph_set_add(glyph_set *set, uint32_t code_point, uint32_t source);

/* Adds the code points that no face has to `missing`, unless the choice is "all". */
bool glyph_set_add_chosen(glyph_set *set, const character_choice *choice, buffer *missing);

/* The code point of these glyphs drawn as one; 0 after an error. */
uint32_t glyph_set_add_cluster(glyph_set *set, const face *from, const shaped_glyph *parts,
                               size_t count);

/* The code point of an icon; 0 if no face has it. Glyphs of ASCII are no icons. */
uint32_t glyph_set_add_named(glyph_set *set, const char *name);

raster_font glyph_set_font(const glyph_set *set);

#endif
