/* run_avr FIRMWARE.elf runs the AVR example in simavr and prints what its SPI carries as .cmds. */
#include <simavr/avr_ioport.h>
#include <simavr/avr_spi.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

#include <stdio.h>

enum { MEGAHERTZ = 16, A0 = 2, SELECT = 4, LED = 4, LONGEST_SECONDS = 20 };

static avr_t *avr;
static avr_cycle_count_t last_event;

static unsigned port(char name)
{
    avr_ioport_state_t state;
    avr_ioctl(avr, AVR_IOCTL_IOPORT_GETSTATE(name), &state);
    return state.port;
}

static void on_byte(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq;
    (void)context;
    printf("delay %luus\n", (unsigned long)(avr->cycle - last_event) / MEGAHERTZ);
    last_event = avr->cycle;
    if (!(port('B') & SELECT))
        printf("%s %02X\n", port('B') & A0 ? "data" : "cmd", value);
}

static void on_reset_pin(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)context;
    if (value && !irq->value) {
        puts("reset");
        last_event = avr->cycle;
    }
}

int main(int count, char **arguments)
{
    static elf_firmware_t firmware;
    if (count != 2 || elf_read_firmware(arguments[1], &firmware))
        return 2;
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr->frequency = MEGAHERTZ * 1000000;
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_SPI_GETIRQ(0), SPI_IRQ_OUTPUT), on_byte,
                            NULL);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('B'), 0), on_reset_pin,
                            NULL);
    int state = cpu_Running;
    while (state != cpu_Done && state != cpu_Crashed &&
           avr->cycle / avr->frequency < LONGEST_SECONDS)
        state = avr_run(avr);
    return !(port('D') & LED);
}
