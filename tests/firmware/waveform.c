/* waveform 8|9 prints, as VCD, the pins of the bit-banged SPI sending one command and 256 data. */
#include "lcdpack_rt.h"

#include <stdio.h>

static unsigned long now_us;

static void wait(void *context, uint32_t microseconds)
{
    (void)context;
    now_us += microseconds;
}

static lcdp_status set_pin(void *context, lcdp_pin pin, bool high)
{
    (void)context;
    printf("#%lu\n%d%c\n", ++now_us, high, 'a' + (int)pin);
    return LCDP_OK;
}

int main(int count, char **arguments)
{
    static const char *const names[] = {"dc", "reset", "select", "clock", "data"};
    puts("$timescale 1 us $end");
    for (int pin = 0; pin < 5; pin++)
        printf("$var wire 1 %c %s $end\n", 'a' + pin, names[pin]);
    puts("$enddefinitions $end\n#0\n0a\n1b\n1c\n0d\n0e");

    lcdp_port port = {.wait = wait, .set_pin = set_pin};
    lcdp_bus bus;
    lcdp_bus_open_bitbang(&bus, &port,
                          count > 1 && *arguments[1] == '9' ? LCDP_BUS_SPI3 : LCDP_BUS_SPI);
    uint8_t bytes[256];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)i;
    lcdp_stream_command(&bus.stream, 0x2C);
    lcdp_stream_data(&bus.stream, bytes, sizeof bytes);
    printf("#%lu\n", now_us + 10);
    return bus.stream.status != LCDP_OK;
}
