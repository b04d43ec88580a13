#include "formats/c_reader/colours.h"

#include "core/core.h"
#include "host/bitmap.h"

#include <string.h>

span over_white(scope *owner, span rgba)
{
    buffer rgb = buffer_in(owner);
    for (const uint8_t *at = rgba.bytes; at < rgba.bytes + rgba.size; at += 4) {
        lcdp_colour shown = lcdpi_blend(LCDP_WHITE, colour_of(at[0], at[1], at[2]), at[3]);
        for (int c = 0; c < 3; c++)
            buffer_byte(&rgb, colour_channel(shown, c));
    }
    return buffer_span(&rgb);
}

void add_rgba(buffer *rgba, lcdp_colour colour, unsigned alpha)
{
    buffer_add(rgba,
               (uint8_t[]){colour_channel(colour, 0), colour_channel(colour, 1),
                           colour_channel(colour, 2), (uint8_t)alpha},
               4);
}

static bool is_from_piskel(const c_file *file)
{
    BUFFER_EACH (const c_constant, constant, &file->constants.items)
        if (strstr(constant->name, "_FRAME_COUNT"))
            return true;
    return false;
}

/* Alpha is at the end whose byte is full more often. */
bool take_32_bit_pixels(scope *owner, const c_file *file, const found_array *array,
                        guessed_picture *guess)
{
    size_t count = array->bytes.size / 4;
    if (array->element_size != 4 || !count ||
        count % area_of(guess->size.width, guess->size.height))
        return false;
    size_t full_first = 0;
    size_t full_last = 0;
    bool uses_first = false;
    for (const uint8_t *at = array->bytes.bytes, *end = at + 4 * count; at < end; at += 4) {
        uses_first |= at[0];
        full_first += at[0] == UINT8_MAX;
        full_last += at[3] == UINT8_MAX;
    }
    const char *order = is_from_piskel(file)     ? "ABGR"
                        : !uses_first            ? "XRGB"
                        : full_last > full_first ? "RGBA"
                                                 : "ARGB";
    buffer rgba = buffer_in(owner);
    for (const uint8_t *at = array->bytes.bytes, *end = at + 4 * count; at < end; at += 4)
        add_rgba(
            &rgba,
            colour_of(at[strcspn(order, "R")], at[strcspn(order, "G")], at[strcspn(order, "B")]),
            *order == 'X' ? UINT8_MAX : at[strcspn(order, "A")]);
    guess->format = guess->rival = LCDP_RGB888;
    guess->meaning = order;
    guess->rgba = buffer_span(&rgba);
    guess->bytes = over_white(owner, guess->rgba);
    return true;
}
