#include "core/core.h"

/* Apart, so that ASCII does not pay for its registers. */
static LCDPI_NO_INLINE uint32_t finish_sequence(lcdpi_utf8 *text, uint8_t byte)
{
    /* A lead byte has a 1 for each byte that follows, after its first. */
    uint8_t length = 0;
    uint8_t marker = 0x40;
    for (; byte & marker; marker >>= 1)
        length++;
    uint32_t code = byte & (uint8_t)(marker - 1);
    uint8_t missing = length;
    for (; missing && ((byte = lcdpi_byte_at(text->next, text->in_flash)) & 0xC0) == 0x80;
         missing--) {
        code = code << 6 | (byte & 0x3F);
        text->next++;
    }
    uint16_t plane = (uint16_t)(code >> 16);
    uint16_t low = (uint16_t)code;
    uint8_t shortest = plane ? 3 : low >= 0x800 ? 2 : 1;
    bool is_bad = plane ? plane > 0x10 : low < 0x80 || (low & 0xF800) == 0xD800;
    return missing || length != shortest || is_bad ? LCDPI_BAD_UTF8 : code;
}

uint32_t lcdpi_utf8_next(lcdpi_utf8 *text)
{
    uint8_t byte = lcdpi_byte_at(text->next, text->in_flash);
    if (byte)
        text->next++;
    return byte < 0x80 ? byte : finish_sequence(text, byte);
}
