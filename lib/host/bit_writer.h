/* Writes bits, the lowest of each byte first. */
#ifndef LCDPACK_BIT_WRITER_H
#define LCDPACK_BIT_WRITER_H

#include "host/buffer.h"

typedef struct bit_writer {
    buffer bytes;
    size_t count;
} bit_writer;

void put_bits(bit_writer *to, uint32_t value, unsigned count);
void put_all_bits(bit_writer *to, const bit_writer *from);

/* Pads to a byte, and returns the position of the next bit. */
uint32_t end_byte(bit_writer *to);

/* Overwrites whole bytes, little-endian. */
void set_number(const bit_writer *to, size_t offset, size_t bytes, uint32_t value);

unsigned bits_for(uint32_t largest);

#endif
