/* An ST7628 LUT as a file: its 48 bytes, raw or as hex text. */
#ifndef LCDPACK_LUT_FILE_H
#define LCDPACK_LUT_FILE_H

#include "host/buffer.h"
#include "image/palette.h"

bool lut_read(scope *owner, const char *name, span bytes, uint8_t lut[LCDP_ST7628_LUT_SIZE]);
void lut_write_text(const uint8_t lut[LCDP_ST7628_LUT_SIZE], buffer *to);

#endif
