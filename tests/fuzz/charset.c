/* The ST7032's screen, on any charset. Its last bytes are also the text. */
#include "fuzz.h"

enum { TEXT_SIZE = 48 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (size < TEXT_SIZE)
        return 0;
    char text[TEXT_SIZE + 1] = {0};
    memcpy(text, bytes + size - TEXT_SIZE, TEXT_SIZE);
    const uint8_t *choices = bytes + size - 3;
    lcdp_panel panel = {.chip = &lcdp_st7032,
                        .width = choices[0] % 16 + 1,
                        .height = choices[0] / 16 % 2 + 1,
                        .slots = choices[1] % 9};
    lcdp_stream out = {discard, NULL, LCDP_OK};
    lcdp_screen shown;
    (void)lcdp_screen_open(&shown, &panel, bytes, size);
    lcdp_screen_print_big(&shown, choices[2] % 32 - 16, text);
    lcdp_screen_flush(&shown, &out);
    lcdp_screen_marquee(&shown, choices[1] % 8 - 2, choices[1] / 128, choices[2] % 20, text,
                        choices[0]);
    lcdp_screen_flush(&shown, &out);
    require(out.status == LCDP_OK);
    return 0;
}
