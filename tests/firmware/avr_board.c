#include "avr_board.h"

#include <simavr/avr_ioport.h>
#include <simavr/avr_spi.h>
#include <simavr/avr_twi.h>
#include <simavr/sim_elf.h>
#include <simavr/sim_io.h>

enum { MEGAHERTZ = 16, A0 = 2, SELECT = 4, GPIOR0 = 0x3E };
enum { OUT_MASK = 0xFE0F, OUT_SPH = 0xBE0E, OUT_SPL = 0xBE0D };

unsigned board_port(const avr_board *board, char name)
{
    avr_ioport_state_t state;
    avr_ioctl(board->avr, AVR_IOCTL_IOPORT_GETSTATE(name), &state);
    return state.port;
}

static void note_time(avr_board *board)
{
    fprintf(board->trace, "delay %luus\n",
            (unsigned long)(board->avr->cycle - board->last_event) / MEGAHERTZ);
    board->last_event = board->avr->cycle;
}

static void on_spi(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq;
    avr_board *board = context;
    note_time(board);
    if (board_port(board, 'B') & SELECT)
        return;
    bool is_data = board_port(board, 'B') & A0;
    if (board->has_nine_bits) {
        board->bits = board->bits << 8 | value;
        board->bit_count += 8;
        if (board->bit_count < 9)
            return;
        board->bit_count -= 9;
        value = board->bits >> board->bit_count & 0xFF;
        is_data = board->bits >> board->bit_count & 0x100;
    }
    fprintf(board->trace, "%s %02X\n", is_data ? "data" : "cmd", value);
}

static void on_select_pin(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq;
    if (value)
        ((avr_board *)context)->bit_count = 0;
}

/* The virtual panel gives a message its time, so only the time between messages is noted. */
static void on_i2c(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq;
    avr_board *board = context;
    avr_twi_msg_t event = ((avr_twi_msg_irq_t){.u.v = value}).u.twi;
    if (event.msg & (TWI_COND_STOP | TWI_COND_START) && board->in_message) {
        fputc('\n', board->trace);
        board->in_message = false;
        board->last_event = board->avr->cycle;
    }
    if (event.msg & TWI_COND_START && event.addr >> 1 == board->i2c_address) {
        note_time(board);
        fputs("i2c", board->trace);
        board->in_message = true;
    } else if (event.msg & TWI_COND_WRITE && board->in_message) {
        fprintf(board->trace, " %02X", event.data);
    }
    if (board->in_message)
        avr_raise_irq(avr_io_getirq(board->avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_INPUT),
                      avr_twi_irq_msg(TWI_COND_ACK, event.addr, 1));
}

static void on_reset_pin(avr_irq_t *irq, uint32_t value, void *context)
{
    avr_board *board = context;
    if (value && !irq->value) {
        fputs("reset\n", board->trace);
        board->last_event = board->avr->cycle;
    }
}

static void on_mark(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)address;
    avr_board *board = context;
    fprintf(board->trace, "# mark %u after %lu cycles\n", value,
            (unsigned long)(avr->cycle - board->last_mark));
    board->last_mark = avr->cycle;
}

static void do_not_sleep(avr_t *avr, avr_cycle_count_t cycles)
{
    (void)avr;
    (void)cycles;
}

bool board_open(avr_board *board, const char *elf, FILE *trace)
{
    static elf_firmware_t firmware;
    if (elf_read_firmware(elf, &firmware))
        return false;
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr->frequency = MEGAHERTZ * 1000000;
    avr->sleep = do_not_sleep;
    *board =
        (avr_board){.avr = avr, .trace = trace, .i2c_address = 0x3E, .lowest_stack = avr->ramend};
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_SPI_GETIRQ(0), SPI_IRQ_OUTPUT), on_spi,
                            board);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_OUTPUT), on_i2c,
                            board);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('B'), 0), on_reset_pin,
                            board);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('B'), 2), on_select_pin,
                            board);
    avr_register_io_write(avr, GPIOR0, on_mark, board);
    return true;
}

bool board_step(avr_board *board)
{
    avr_t *avr = board->avr;
    unsigned instruction =
        (avr->flash[avr->pc] | (unsigned)avr->flash[avr->pc + 1] << 8) & OUT_MASK;
    int state = avr_run(avr);
    /* The stack pointer is written in two halves. */
    if (instruction == OUT_SPH || instruction == OUT_SPL)
        board->stack_is_torn = instruction == OUT_SPH;
    unsigned stack = avr->data[R_SPL] | (unsigned)avr->data[R_SPH] << 8;
    if (!board->stack_is_torn && stack < board->lowest_stack)
        board->lowest_stack = stack;
    return state != cpu_Done && state != cpu_Crashed;
}
