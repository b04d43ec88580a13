/* The pictures of LVGL 8 and 9, whose descriptors say what their arrays hold. */
#ifndef LCDPACK_C_READER_LVGL_H
#define LCDPACK_C_READER_LVGL_H

#include "formats/c_reader/arrays.h"

/* From the opening brace of an lv_img_dsc_t or lv_image_dsc_t to its end. The array that it names
 * gets its layout, or else a fault. */
void read_lvgl_descriptor(c_scanner *scan, const c_file *file);

/* Version 8 has a branch for each depth, which the build chooses. Unless the file does, this takes
 * the deepest. */
void assume_lvgls_settings(const char *text, c_file *file);

#endif
