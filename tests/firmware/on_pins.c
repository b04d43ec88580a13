/* Plays `start` on the bus KIND with nothing but port pins; run_pins.c says which. */
#include "lcdpack_rt.h"

#include "glass.h"
#include "start.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <util/delay.h>

static void wait(void *context, uint32_t microseconds)
{
    (void)context;
    while (microseconds--)
        _delay_us(1);
}

static lcdp_status set_pin(void *context, lcdp_pin pin, bool high)
{
    (void)context;
    PORTC = (uint8_t)(high ? PORTC | 1 << pin : PORTC & ~(1 << pin));
    return LCDP_OK;
}

static lcdp_status set_data(void *context, uint16_t levels)
{
    (void)context;
    PORTD = (uint8_t)(KIND == LCDP_BUS_6800_4 ? levels << 4 : levels);
    PORTB = (uint8_t)(levels >> 8);
    return LCDP_OK;
}

static void clock_bit(bool high)
{
    set_pin(NULL, LCDP_PIN_CLOCK, false);
    set_pin(NULL, LCDP_PIN_DATA, high);
    _delay_us(2);
    set_pin(NULL, LCDP_PIN_CLOCK, true);
    _delay_us(2);
}

/* There is no chip to acknowledge, so that bit is driven too. */
static lcdp_status write_i2c(void *context, const uint8_t *bytes, size_t count)
{
    set_pin(context, LCDP_PIN_DATA, false);
    for (size_t i = 0; i <= count; i++)
        for (int bit = 8; bit >= 0; bit--)
            clock_bit((i ? bytes[i - 1] : 0x7C) << 1 >> bit & 1);
    clock_bit(false);
    return set_pin(context, LCDP_PIN_DATA, true);
}

int main(void)
{
    static const lcdp_port port = {
        .wait = wait, .set_pin = set_pin, .set_data = set_data, .write = write_i2c};
    lcdp_bus bus;
    const lcdp_bus_kind kind = KIND;
    PORTC = kind == LCDP_BUS_I2C ? 0x1E : 0x06;
    if (kind == LCDP_BUS_I2C)
        lcdp_bus_open_i2c(&bus, &port);
    else if (kind == LCDP_BUS_SPI || kind == LCDP_BUS_SPI3)
        lcdp_bus_open_bitbang(&bus, &port, kind);
    else
        lcdp_bus_open_parallel(&bus, &port, glass());
    lcdp_play(&bus.stream, start, START_SIZE);
    cli();
    sleep_mode();
    return 0;
}
