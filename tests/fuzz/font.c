/* The font decoder, on fonts that are not validated first. The last bytes are also the text. */
#include "fuzz.h"

enum { TEXT_SIZE = 8, MOST_FUZZED_PIXELS = 20000 };

static lcdp_status discard(void *context, const lcdp_item *item)
{
    (void)context;
    (void)item;
    return LCDP_OK;
}

/* A huge glyph is only slow. */
static bool has_small_glyphs(const lcdp_font *font, const char *text)
{
    lcdp_glyph glyph;
    for (size_t i = 0; i <= strlen(text); i++)
        if (lcdp_font_glyph(font, text[i] ? (uint8_t)text[i] : 0xFFFD, &glyph) &&
            glyph.width * glyph.height > MOST_FUZZED_PIXELS)
            return false;
    return font->ascent < 200;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    lcdp_font font;
    if (lcdp_font_open(&font, bytes, size) != LCDP_OK)
        return 0;
    lcdp_font_validate(&font);
    char utf8[] = "AV\n........";
    memcpy(utf8 + 3, bytes + size - TEXT_SIZE, TEXT_SIZE);
    lcdp_text_width(&font, utf8);
    utf8[4] = (char)(utf8[4] & 0x7F);
    utf8[5] = '\0';
    if (!has_small_glyphs(&font, utf8))
        return 0;

    lcdp_text text = {&font, utf8, -2, -1, LCDP_BLACK, LCDP_WHITE};
    uint8_t pixels[16 * 16 * 2] = {0};
    lcdp_text_draw(&(lcdp_surface){pixels, 16, 16, LCDP_RGB565, 0}, &text, NULL);
    lcdp_stream out = {discard, NULL, LCDP_OK};
    lcdp_text_send_mono(&out, &(lcdp_panel){.chip = &lcdp_st7576, .width = 102, .height = 65},
                        (lcdp_rect){0, 0, 70, 16}, &text);
    lcdp_text_send_colour(&out, &(lcdp_panel){.chip = &lcdp_st7628, .width = 98, .height = 70},
                          (lcdp_rect){1, 4, 9, 3}, LCDP_RGB444, &text);
    require(out.status == LCDP_OK);
    return 0;
}
