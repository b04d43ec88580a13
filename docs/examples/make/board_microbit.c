/* micro:bit v1 (nRF51822), bit-banged SPI. The pins are the chip's numbers, not the board's. */
#include "board.h"

/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
#define REGISTER(address) (*(volatile uint32_t *)(address))
#define GPIO_OUTSET REGISTER(0x50000508)
#define GPIO_OUTCLR REGISTER(0x5000050C)
#define GPIO_DIRSET REGISTER(0x50000518)
#define TIMER_START REGISTER(0x40008000)
#define TIMER_CAPTURE REGISTER(0x40008040)
#define TIMER_BITMODE REGISTER(0x40008508)
#define TIMER_PRESCALER REGISTER(0x40008510)
#define TIMER_CAPTURED REGISTER(0x40008540)

enum { LED = 18 };
static const uint8_t pins[] = {[LCDP_PIN_DC] = 3,
                               [LCDP_PIN_RESET] = 2,
                               [LCDP_PIN_SELECT] = 16,
                               [LCDP_PIN_CLOCK] = 23,
                               [LCDP_PIN_DATA] = 21};

static uint32_t now_us(void)
{
    TIMER_CAPTURE = 1;
    return TIMER_CAPTURED;
}

static void wait(void *context, uint32_t microseconds)
{
    (void)context;
    for (uint32_t start = now_us(); now_us() - start <= microseconds;) {
    }
}

static void drive(unsigned pin, bool high)
{
    *(high ? &GPIO_OUTSET : &GPIO_OUTCLR) = UINT32_C(1) << pin;
    GPIO_DIRSET = UINT32_C(1) << pin;
}

static lcdp_status set_pin(void *context, lcdp_pin pin, bool high)
{
    (void)context;
    drive(pins[pin], high);
    return LCDP_OK;
}

void board_open(lcdp_bus *bus)
{
    static const lcdp_port port = {.wait = wait, .set_pin = set_pin};
    TIMER_BITMODE = 3;   /* 32 bits */
    TIMER_PRESCALER = 4; /* 1 MHz */
    TIMER_START = 1;
    drive(pins[LCDP_PIN_SELECT], true);
    lcdp_bus_open_bitbang(bus, &port, LCDP_BUS_SPI);
}

void board_finish(bool ok)
{
    drive(LED, ok);
    for (;;) {
    }
}

/* From microbit.ld. */
extern uint32_t zeroed_start[], zeroed_end[], stack_top[];
int main(void);

static void start(void)
{
    for (uint32_t *word = zeroed_start; word != zeroed_end; word++)
        *word = 0;
    main();
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*reset)(void);
} vectors = {stack_top, start};
