#include "core/bits.h"

uint16_t lcdpi_bits_word(lcdpi_bits *bits, uint8_t count)
{
    uint8_t left = bits->left;
    uint8_t byte = left ? bits->byte : 0;
    uint16_t value = 0;
    for (uint16_t weight = 1; count;
         count--, weight = (uint16_t)(weight << 1), byte >>= 1, left--) {
        if (!left) {
            byte = lcdpi_bits_next_byte(bits);
            left = 8;
        }
        if (byte & 1)
            value |= weight;
    }
    bits->byte = byte;
    bits->left = left;
    return value;
}

uint32_t lcdpi_bits_read(lcdpi_bits *bits, uint8_t count)
{
    if (count <= 16)
        return lcdpi_bits_word(bits, count);
    uint16_t low = lcdpi_bits_word(bits, 16);
    return (uint32_t)lcdpi_bits_word(bits, (uint8_t)(count - 16)) << 16 | low;
}

void lcdpi_bits_seek(lcdpi_bits *bits, uint32_t table, size_t index, uint8_t entry_bits)
{
    uint32_t position = table + (uint32_t)index * entry_bits;
    bits->next =
        position / 8 < (size_t)(bits->end - bits->next) ? bits->next + position / 8 : bits->end;
    lcdpi_bits_word(bits, position % 8);
}
