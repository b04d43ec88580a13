/* Colour pictures in C whose pixels are in none of our formats. They are turned into RGBA, and into
 * rgb888 over white. */
#ifndef LCDPACK_C_READER_COLOURS_H
#define LCDPACK_C_READER_COLOURS_H

#include "formats/c_reader/guess.h"

/* False unless the array has an element of 32 bits for each pixel of the guess's size. */
bool take_32_bit_pixels(scope *owner, const c_file *file, const found_array *array,
                        guessed_picture *guess);

void add_rgba(buffer *rgba, lcdp_colour colour, unsigned alpha);
span over_white(scope *owner, span rgba);

#endif
