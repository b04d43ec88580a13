/* Reads an asset's bits, the lowest of each byte first; zeros beyond its end. */
#ifndef LCDPACK_BITS_H
#define LCDPACK_BITS_H

#include "core/core.h"

typedef struct lcdpi_bits {
    const uint8_t *next, *end;
    uint8_t byte, left;
} lcdpi_bits;

uint32_t lcdpi_bits_read(lcdpi_bits *bits, uint8_t count);

static LCDPI_INLINE void lcdpi_bits_open(lcdpi_bits *bits, const uint8_t *asset, size_t size,
                                         uint32_t position)
{
    uint32_t offset = position / 8;
    bits->end = asset + size;
    bits->next = offset < size ? asset + offset : bits->end;
    bits->left = 0;
    lcdpi_bits_read(bits, position % 8);
}

static LCDPI_INLINE uint8_t lcdpi_bits_next_byte(lcdpi_bits *bits)
{
    return bits->next == bits->end ? 0 : LCDPI_ASSET_BYTE(bits->next++);
}

#endif
