/* For shaping.c: the characters of a line, as the glyphs that show them. */
#ifndef LCDPACK_FONT_CLUSTERS_H
#define LCDPACK_FONT_CLUSTERS_H

#include "font/shaping.h"

typedef struct logical_line {
    uint32_t *codes;
    uint32_t *forms; /* see bidi_resolve() */
    int8_t *levels;
    size_t count;
} logical_line;

bool is_invisible(uint32_t code_point);

/* The characters from `start` on that are shaped together; 0 if that one needs no shaping. */
size_t run_length(const glyph_set *set, const logical_line *line, size_t start);

/* Appends a code point for each cluster of a run, in the order of reading. */
bool add_clusters(glyph_set *set, const logical_line *line, size_t start, size_t length,
                  shaping how, buffer *codes);

#endif
