/* One drawing job for the ATmega328P, chosen by a -D, between two marks. The asset is `asset`.
 * With REAL_SPI its bytes go through the SPI, so that they can be replayed; otherwise each is one
 * store, so that only the runtime is timed. */
#include "lcdpack_rt.h"

#include "asset.h"
#include "glass.h"
#include "start.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>

#ifdef MENU
#include "menu.h"
#endif

#ifndef WORDS
#define WORDS "Hello, world"
#endif

static void wait(void *context, uint32_t microseconds)
{
    (void)context;
    (void)microseconds;
}

static lcdp_status set_pin(void *context, lcdp_pin pin, bool high)
{
    (void)context;
    if (pin == LCDP_PIN_DC)
        PORTB = high ? 1 << PB1 : 0;
    return LCDP_OK;
}

static lcdp_status write(void *context, const uint8_t *bytes, size_t count)
{
    (void)context;
    while (count--) {
#ifdef REAL_SPI
        SPDR = *bytes++;
        loop_until_bit_is_set(SPSR, SPIF);
#else
        GPIOR1 = *bytes++;
#endif
    }
    return LCDP_OK;
}

int main(void)
{
    static const lcdp_port port = {.wait = wait, .set_pin = set_pin, .write = write};
    const lcdp_rect area = {0, 0, WIDTH, HEIGHT};
    lcdp_bus bus;
    lcdp_stream *out = &bus.stream;
    lcdp_bus_open_spi(&bus, &port);
#ifdef REAL_SPI
    DDRB = 0xFF;
    SPCR = 1 << SPE | 1 << MSTR;
#else
    lcdp_play(out, start, START_SIZE);
#endif
#ifdef MENU
    open_menu(out);
#elif defined ASSET_OPEN
    static const char words[] PROGMEM = WORDS;
    lcdp_font font;
    out->status = ASSET_OPEN(&font);
    font.text_in_flash = true;
    lcdp_text text = {.font = &font, .utf8 = words, .background = LCDP_WHITE};
#endif
    GPIOR0 = 1;
#if defined MONO_TEXT
    lcdp_text_send_mono(out, glass(), &text, &area);
#elif defined COLOUR_TEXT
    lcdp_text_send_colour(out, glass(), LCDP_RGB565, &text, &area);
#elif defined PICTURE
    lcdp_draw(out, glass(), area, (lcdp_format)ASSET_FORMAT, asset);
#elif defined STREAM
    lcdp_play(out, asset, ASSET_SIZE);
#elif defined BOX || defined CANVAS_PICTURE
    static uint8_t page[WIDTH];
    lcdp_canvas canvas;
    GLASS_CANVAS_OPEN(&canvas, out, LCDP_MONO, page, sizeof page);
    for (lcdp_canvas_begin(&canvas, &area, LCDP_WHITE); lcdp_canvas_next(&canvas);)
#ifdef BOX
        lcdp_canvas_box(&canvas, (lcdp_rect){0, 3, WIDTH, 10}, 0, LCDP_BLACK);
#else
        lcdp_canvas_picture(&canvas, 0, 0, WIDTH, HEIGHT, LCDP_MONO, asset);
#endif
#elif defined MENU
    draw_menu();
#elif defined FILL
    lcdp_fill(out, glass(), area, LCDP_RGB565, 0x2080C0);
#endif
    GPIOR0 = 2;
    PORTD = out->status == LCDP_OK ? 1 << PD2 : 0;
    cli();
    sleep_mode();
}
