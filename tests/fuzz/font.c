/* The font decoder, on fonts that are not validated first. The last bytes are also the text. */
#include "fuzz.h"

#include "core/font.h"

enum { TEXT_SIZE = 8, LONGEST_FUZZED_SIDE = 127 };

/* A huge glyph is only slow. */
static bool has_small_glyphs(const lcdp_font *font, const char *text)
{
    for (size_t i = 0; i <= strlen(text); i++) {
        lcdpi_glyph glyph;
        lcdpi_font_record(font,
                          text[i]
                              ? lcdpi_font_index(&(lcdpi_layout){.font = font}, (uint8_t)text[i])
                              : FONT_REPLACEMENT,
                          &glyph);
        if ((uint16_t)(glyph.metrics[FIELD_WIDTH] | glyph.metrics[FIELD_HEIGHT]) >
            LONGEST_FUZZED_SIDE)
            return false;
    }
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    lcdp_font font;
    if (lcdp_font_open(&font, bytes, size) != LCDP_OK)
        return 0;
    char utf8[] = "AV\n........";
    memcpy(utf8 + 3, bytes + size - TEXT_SIZE, TEXT_SIZE);
    lcdp_glyph glyph;
    if (lcdp_font_glyph(&font, 'A', &glyph) && glyph.asset)
        require(glyph.asset >= bytes && glyph.asset <= bytes + size);
    if (lcdp_font_validate(&font) == LCDP_OK)
        lcdp_text_width(&font, utf8);
    utf8[4] = (char)(utf8[4] & 0x7F);
    utf8[5] = '\0';
    if (!has_small_glyphs(&font, utf8))
        return 0;

    lcdp_text text = {.font = &font, .utf8 = utf8, .x = -2, .y = -1, .background = LCDP_WHITE};
    uint8_t pixels[16 * 16 * 2] = {0};
    lcdp_text_draw(&(lcdp_surface){pixels, 16, 16, LCDP_RGB565, 0}, &text, NULL);
    lcdp_stream out = {discard, NULL, LCDP_OK};
    lcdp_text_send_mono(&out, &(lcdp_panel){.chip = &lcdp_st7576, .width = 102, .height = 65},
                        &text, &(lcdp_rect){0, 0, 70, 16});
    lcdp_text_send_colour(&out, &(lcdp_panel){.chip = &lcdp_st7628, .width = 98, .height = 70},
                          LCDP_RGB444, &text, &(lcdp_rect){1, 4, 9, 3});
    require(out.status == LCDP_OK);
    return 0;
}
