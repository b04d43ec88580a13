#include "formats/lut_file.h"

#include "formats/text_file.h"
#include "host/words.h"

#include <string.h>

static const char *const field_names[] = {"red", "green", "blue"};

static bool read_text(scope *owner, const char *name, span bytes, uint8_t lut[LCDP_ST7628_LUT_SIZE])
{
    text_file text;
    if (!text_decode(owner, name, bytes, &text))
        return false;
    size_t count = 0;
    for (char *line; (line = text_next_line(&text));) {
        line[strcspn(line, "#")] = '\0';
        char word[16];
        for (const char *rest = line; next_word(&rest, word, sizeof word); count++)
            if (!parse_hex_byte(word, &lut[count % LCDP_ST7628_LUT_SIZE]))
                return fail_at(owner, text.at, "\"%s\" is not a hex byte", word);
    }
    return count == LCDP_ST7628_LUT_SIZE ||
           fail_at(owner, in_file(name),
                   "the LUT has %zu entries; it needs 48: 16 each of red, green and blue", count);
}

bool lut_read(scope *owner, const char *name, span bytes, uint8_t lut[LCDP_ST7628_LUT_SIZE])
{
    /* As text, 48 entries take more than 48 bytes. */
    if (bytes.size == LCDP_ST7628_LUT_SIZE)
        memcpy(lut, bytes.bytes, bytes.size);
    else if (!read_text(owner, name, bytes, lut))
        return false;
    for (int i = 0; i < LCDP_ST7628_LUT_SIZE; i++)
        if (lut[i] >> lut_entry_bits(i / 16))
            return fail_at(owner, in_file(name), "%s entry %d is %02X; the most is %02X",
                           field_names[i / 16], i % 16, lut[i], (1 << lut_entry_bits(i / 16)) - 1);
    return true;
}

void lut_write_text(const uint8_t lut[LCDP_ST7628_LUT_SIZE], buffer *to)
{
    buffer_puts(to, "# An ST7628 LUT, in hex, as RGBSET (2Dh) takes it.\n");
    for (int i = 0; i < LCDP_ST7628_LUT_SIZE; i++) {
        buffer_printf(to, "%02X ", lut[i]);
        if (i % 16 == 15)
            buffer_printf(to, "# %s\n", field_names[i / 16]);
    }
}
