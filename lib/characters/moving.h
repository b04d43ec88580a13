/* Streams in which something moves on the ST7032. */
#ifndef LCDPACK_CHARACTERS_MOVING_H
#define LCDPACK_CHARACTERS_MOVING_H

#include "characters/text.h"

typedef struct marquee {
    const lcdp_panel *panel;
    glyph_sources sources;
    const buffer *lines; /* of const char * */
    lcdp_rect at;
    alignment align; /* of a line that fits */
    uint32_t step_us;
} marquee;

/* One round, as frames. */
bool marquee_send(scope *owner, const marquee *text, lcdp_stream *out, size_t *frames);

typedef struct flip_book {
    const lcdp_panel *panel;
    const sheet *frames;
    const uint32_t *delays_us;
    lcdp_rect at;
    bool is_centred;
    bool loops; /* it ends with the change back to the first frame */
} flip_book;

/* The first frame whole, then the CGRAM rows that change. */
bool flip_book_send(scope *owner, const flip_book *book, lcdp_stream *out, size_t *slots);

#endif
