/* Colour pictures in C whose pixels are in none of our formats. They are turned into RGBA, and into
 * rgb888 over white. */
#ifndef LCDPACK_C_READER_COLOURS_H
#define LCDPACK_C_READER_COLOURS_H

#include "formats/c_reader/guess.h"

/* False unless the array has an element of 32 bits for each pixel of the guess's size. */
bool take_32_bit_pixels(scope *owner, const c_file *file, const found_array *array,
                        guessed_picture *guess);

/* From the opening brace of an lv_img_dsc_t or lv_image_dsc_t to its end. The array that it names
 * gets its layout, or else a fault. */
void read_lvgl_descriptor(c_scanner *scan, const c_file *file);

/* Version 8 has a branch for each depth, which the build chooses. Unless the file does, this takes
 * the deepest. */
void assume_lvgls_settings(const char *text, c_file *file);

span over_white(scope *owner, span rgba);

#endif
