/* An ST7032 on I2C through a vendor's library. The headers are from:
 *     lcdpack runtime .
 *     lcdpack panels aqm1602xa --name glass -o glass.h
 *     lcdpack glyphs --charset --chars '°é' --name letters -o letters.h */
#include "lcdpack_rt.h"

#include "glass.h"
#include "hal.h"
#include "letters.h"

enum { ADDRESS = 0x3E };

static void wait(void *context, uint32_t microseconds)
{
    (void)context;
    hal_delay_us(microseconds);
}

static lcdp_status transmit(void *context, const uint8_t *bytes, size_t count)
{
    (void)context;
    return hal_i2c_transmit(ADDRESS << 1, bytes, (uint16_t)count) ? LCDP_OK : LCDP_ERROR_BUS;
}

static const lcdp_port port = {.wait = wait, .write = transmit};
static lcdp_bus bus;
static lcdp_screen screen;
static bool is_started;

/* A failure stays in the stream and stops all writes, until the bus is opened again. The chip may
 * have lost power or be in its other table of commands, so it is started anew. */
static void start(void)
{
    lcdp_bus_open_i2c(&bus, &port);
    lcdp_st7032_start(&bus.stream, glass());
    lcdp_st7032_display(&bus.stream, true, 0);
    lcdp_screen_open(&screen, glass(), letters, LETTERS_SIZE);
}

void display_show(int degrees)
{
    char digits[LCDP_NUMBER_SIZE];
    if (!is_started)
        start();
    lcdp_screen_clear(&screen);
    int column = lcdp_screen_print(&screen, 0, 0, "Café ");
    column = lcdp_screen_print(&screen, column, 0, lcdp_number(digits, degrees, 0));
    lcdp_screen_print(&screen, column, 0, "°C");
    lcdp_screen_flush(&screen, &bus.stream);
    /* After a missed acknowledge, the next call tries again. */
    is_started = bus.stream.status == LCDP_OK;
}
