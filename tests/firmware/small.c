/* Plays `asset` on an 8051 or STM8 in ucsim, which writes down what goes to the port. */
#include "lcdpack_rt.h"

#include "asset.h"

#if defined(__SDCC_mcs51)
#define CALLBACK __reentrant
#define SIMULATOR (*(volatile __xdata char *)0xFFFF)
#else
#define CALLBACK
#define SIMULATOR (*(volatile char *)0x7FFF)
#endif

static bool is_data;

static void say(const char *text)
{
    for (; *text; text++) {
        SIMULATOR = 'w';
        SIMULATOR = *text;
    }
}

static void say_byte(uint8_t byte)
{
    static const char digits[] = "0123456789ABCDEF";
    static char text[3];
    text[0] = digits[byte >> 4];
    text[1] = digits[byte & 15];
    say(text);
}

static void wait(void *context, uint32_t microseconds) CALLBACK
{
    (void)context;
    say("wait ");
    for (int8_t shift = 24; shift >= 0; shift -= 8)
        say_byte((uint8_t)(microseconds >> shift));
    say("\n");
}

static lcdp_status set_pin(void *context, lcdp_pin pin, bool high) CALLBACK
{
    (void)context;
    if (pin == LCDP_PIN_DC)
        is_data = high;
    else if (high)
        say("reset\n");
    return LCDP_OK;
}

static lcdp_status write(void *context, const uint8_t *bytes, size_t count) CALLBACK
{
    (void)context;
    say(IS_I2C ? "i2c" : is_data ? "data" : "cmd");
    while (count--) {
        say(" ");
        say_byte(*bytes++);
    }
    say("\n");
    return LCDP_OK;
}

int main(void)
{
    static const lcdp_port port = {NULL, wait, set_pin, write, NULL, NULL};
    static lcdp_bus bus;
    OPEN(&bus, &port);
    if (lcdp_play(&bus.stream, asset, ASSET_SIZE) == LCDP_OK)
        say("# played\n");
    SIMULATOR = 's';
    return 0;
}
