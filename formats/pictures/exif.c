#include "formats/pictures/codec.h"

enum { ORIENTATION_TAG = 0x0112, ENTRY_SIZE = 12 };

/* 0 beyond the end, so that a damaged block reads as "no orientation". */
static uint32_t tiff_number(span tiff, size_t offset, size_t size)
{
    if (offset > tiff.size || size > tiff.size - offset)
        return 0;
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | tiff.bytes[offset + (tiff.bytes[0] == 'M' ? i : size - 1 - i)];
    return value;
}

orientation exif_orientation(span tiff)
{
    static const orientation upright[] = {0,
                                          0,
                                          FLIP_X,
                                          FLIP_X | FLIP_Y,
                                          FLIP_Y,
                                          TRANSPOSE,
                                          FLIP_Y | TRANSPOSE,
                                          FLIP_X | FLIP_Y | TRANSPOSE,
                                          FLIP_X | TRANSPOSE};
    size_t directory = tiff_number(tiff, 4, 4);
    size_t entries = tiff_number(tiff, directory, 2);
    for (size_t i = 0; i < entries; i++) {
        size_t entry = directory + 2 + i * ENTRY_SIZE;
        if (tiff_number(tiff, entry, 2) == ORIENTATION_TAG) {
            uint32_t value = tiff_number(tiff, entry + 8, 2);
            return value < COUNT_OF(upright) ? upright[value] : 0;
        }
    }
    return 0;
}
