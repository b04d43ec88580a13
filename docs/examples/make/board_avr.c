/* ATmega328P, hardware SPI. PB0 is reset, PB1 A0, PB2 chip select, PB3 SDA, PB5 SCL; PD2 an LED. */
#include "board.h"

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
    uint8_t mask = pin == LCDP_PIN_RESET ? _BV(PB0) : _BV(PB1);
    PORTB = high ? PORTB | mask : PORTB & ~mask;
    return LCDP_OK;
}

static lcdp_status write(void *context, const uint8_t *bytes, size_t count)
{
    (void)context;
    PORTB &= ~_BV(PB2);
    while (count--) {
        SPDR = *bytes++;
        loop_until_bit_is_set(SPSR, SPIF);
    }
    PORTB |= _BV(PB2);
    return LCDP_OK;
}

void board_open(lcdp_bus *bus)
{
    static const lcdp_port port = {.wait = wait, .set_pin = set_pin, .write = write};
    PORTB = _BV(PB0) | _BV(PB2);
    DDRB = _BV(PB0) | _BV(PB1) | _BV(PB2) | _BV(PB3) | _BV(PB5);
    SPCR = _BV(SPE) | _BV(MSTR) | _BV(SPR0); /* mode 0, 1 MHz */
    lcdp_bus_open_spi(bus, &port);
}

void board_finish(bool ok)
{
    DDRD = _BV(PD2);
    PORTD = ok ? _BV(PD2) : 0;
    cli();
    sleep_mode();
}
