/* Reads an asset's bits, the lowest of each byte first; zeros beyond its end. */
#ifndef LCDPACK_BITS_H
#define LCDPACK_BITS_H

#include "core/core.h"

typedef struct lcdpi_bits {
    const uint8_t *next, *end;
    uint8_t byte, left;
} lcdpi_bits;

/* Each passes over all `count` bits, and gives the lowest that fit. */
uint16_t lcdpi_bits_word(lcdpi_bits *bits, uint8_t count);
uint32_t lcdpi_bits_read(lcdpi_bits *bits, uint8_t count);

static LCDPI_INLINE size_t lcdpi_bits_size(lcdpi_bits *bits, uint8_t count)
{
    return SIZE_MAX > UINT16_MAX ? (size_t)lcdpi_bits_read(bits, count)
                                 : lcdpi_bits_word(bits, count);
}

static LCDPI_INLINE void lcdpi_bits_open(lcdpi_bits *bits, const uint8_t *asset, size_t size)
{
    bits->next = asset;
    bits->end = asset + size;
    bits->left = 0;
}

/* Just after opening: goes to an entry of a table, whose start counts in bits. */
void lcdpi_bits_seek(lcdpi_bits *bits, uint32_t table, size_t index, uint8_t entry_bits);

static LCDPI_INLINE uint8_t lcdpi_bits_next_byte(lcdpi_bits *bits)
{
    return bits->next == bits->end ? 0 : LCDP_ASSET_BYTE(bits->next++);
}

#endif
