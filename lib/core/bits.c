#include "core/bits.h"

uint32_t lcdpi_bits_read(lcdpi_bits *bits, uint8_t count)
{
    uint8_t left = bits->left;
    uint8_t byte = left ? bits->byte : 0;
    uint32_t value = 0;
    for (uint32_t weight = 1; count; count--, weight <<= 1, byte >>= 1, left--) {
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
