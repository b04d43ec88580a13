#include "host/bit_writer.h"

void put_bits(bit_writer *to, uint32_t value, unsigned count)
{
    for (; count; count--, value >>= 1) {
        if (to->count % 8 == 0)
            buffer_byte(&to->bytes, 0);
        if (to->count / 8 < to->bytes.size)
            to->bytes.bytes[to->count / 8] |= (uint8_t)((value & 1) << to->count % 8);
        to->count++;
    }
}

uint32_t end_byte(bit_writer *to)
{
    to->count = to->bytes.size * 8;
    return (uint32_t)to->count;
}

unsigned bits_for(uint32_t largest)
{
    unsigned bits = 0;
    for (; largest; largest >>= 1)
        bits++;
    return bits;
}

void put_all_bits(bit_writer *to, const bit_writer *from)
{
    for (size_t done = 0; done < from->count && done / 8 < from->bytes.size; done += 8)
        put_bits(to, from->bytes.bytes[done / 8],
                 from->count - done < 8 ? (unsigned)(from->count - done) : 8);
}

void set_number(const bit_writer *to, size_t offset, size_t bytes, uint32_t value)
{
    /* The bytes are missing if memory ran out. */
    if (offset + bytes <= to->bytes.size)
        set_little_endian(to->bytes.bytes + offset, bytes, value);
}
