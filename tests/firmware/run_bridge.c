/* run_bridge SKETCH.elf TRACE.cmds SEED FAULTS ADDRESS BITS is an Uno behind a pseudo-terminal,
 * whose name it prints. As on a real one, opening the port starts a boot loader. Of 10,000 bytes
 * either way, FAULTS are lost or damaged. When the port is closed, it prints what it has counted.
 */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "avr_board.h"

#include <simavr/avr_uart.h>

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* In cycles: ten bits at 115,200 baud, and 2 ms for USB to take an answer and bring the next
 * packet. */
enum { BYTE_TIME = 1389, USB_LATENCY = 32000 };
enum { SPCR = 0x4C, SPSR, SPDR };
enum { DEAF_MS = 65, BOOT_MS = 300, HOST_PATIENCE_MS = 20, QUEUE_SIZE = 1 << 16 };

typedef struct serial_line {
    avr_board board;
    int master;
    uint32_t seed, faults_in_10000;
    uint8_t bytes[QUEUE_SIZE];
    avr_cycle_count_t due[QUEUE_SIZE];
    uint16_t head, tail;
    bool has_answered, is_closed;
    avr_cycle_count_t first_byte, last_byte, last_answer;
    unsigned long faults, during_boot;
} serial_line;

static uint32_t random_below(serial_line *line, uint32_t limit)
{
    line->seed = line->seed * 1664525 + 1013904223;
    return (line->seed >> 8) % limit;
}

/* False if it is lost. */
static bool survives(serial_line *line, uint8_t *byte)
{
    if (random_below(line, 10000) >= line->faults_in_10000)
        return true;
    line->faults++;
    *byte ^= (uint8_t)(1 + random_below(line, 255));
    return random_below(line, 2);
}

static void on_output(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq;
    serial_line *line = context;
    uint8_t byte = (uint8_t)value;
    line->has_answered |= !byte;
    line->last_answer = line->board.avr->cycle;
    if (survives(line, &byte) && write(line->master, &byte, 1) != 1)
        line->is_closed = true;
}

/* The board stands still while the host reacts, so that simulated time does not depend on this
 * machine. */
static void take_from_host(serial_line *line, int patience_ms)
{
    struct pollfd port = {line->master, POLLIN, 0};
    uint8_t bytes[256];
    if (poll(&port, 1, patience_ms) < 1)
        return;
    ssize_t count = read(line->master, bytes, sizeof bytes);
    line->is_closed |= count < 1;
    for (ssize_t i = 0; i < count; i++) {
        avr_cycle_count_t soonest = line->board.avr->cycle + USB_LATENCY;
        line->last_byte =
            line->last_byte + BYTE_TIME > soonest ? line->last_byte + BYTE_TIME : soonest;
        line->first_byte = line->first_byte ? line->first_byte : line->last_byte;
        line->due[line->tail] = line->last_byte;
        line->bytes[line->tail] = bytes[i];
        line->tail += survives(line, &line->bytes[line->tail]);
    }
}

static bool open_port(serial_line *line)
{
    line->master = posix_openpt(O_RDWR | O_NOCTTY);
    if (grantpt(line->master) || unlockpt(line->master))
        return false;
    /* Once it has been closed, the master reads as hung up until the host opens it. */
    close(open(ptsname(line->master), O_RDWR | O_NOCTTY));
    printf("port %s\n", ptsname(line->master));
    fflush(stdout);
    struct pollfd port = {line->master, POLLIN, 0};
    while (poll(&port, 1, 0) > 0 && port.revents & POLLHUP)
        usleep(1000);
    usleep(DEAF_MS * 1000);
    for (uint8_t byte; poll(&port, 1, 0) > 0 && read(line->master, &byte, 1) == 1;) {
    }
    usleep(BOOT_MS * 1000);
    for (uint8_t byte; poll(&port, 1, 0) > 0 && read(line->master, &byte, 1) == 1;)
        line->during_boot++;
    return true;
}

static avr_io_t *peripheral(const avr_t *avr, const char *kind)
{
    avr_io_t *io = avr->io_port;
    while (strcmp(io->kind, kind) != 0)
        io = io->next;
    return io;
}

/* simavr gives each SPI byte 100 us, whatever the clock; this gives it the datasheet's time. */
static void time_spi_byte(avr_t *avr, avr_io_addr_t address, uint8_t value, void *spi)
{
    static const unsigned dividers[] = {4, 16, 64, 128};
    (void)address;
    (void)value;
    for (avr_cycle_timer_slot_p slot = avr->cycle_timers.timer; slot; slot = slot->next) {
        if (slot->param == spi) {
            avr_cycle_timer_register(
                avr, 8 * dividers[avr->data[SPCR] & 3] >> (avr->data[SPSR] & 1), slot->timer, spi);
            return;
        }
    }
}

int main(int count, char **arguments)
{
    static serial_line line;
    FILE *trace = count == 7 ? fopen(arguments[2], "w") : NULL;
    if (!trace || !board_open(&line.board, arguments[1], trace))
        return 2;
    line.seed = (uint32_t)strtoul(arguments[3], NULL, 0);
    line.faults_in_10000 = (uint32_t)strtoul(arguments[4], NULL, 0);
    line.board.i2c_address = (unsigned)strtoul(arguments[5], NULL, 0);
    line.board.has_nine_bits = !strcmp(arguments[6], "9");
    avr_t *avr = line.board.avr;
    avr_uart_t *uart = (avr_uart_t *)peripheral(avr, "uart");
    avr_register_io_write(avr, SPDR, time_spi_byte, peripheral(avr, "spi"));
    uart->flags = 0;
    avr_irq_register_notify(uart->io.irq + UART_IRQ_OUTPUT, on_output, &line);
    if (!open_port(&line))
        return 2;
    for (avr_cycle_count_t next_look = 0; !line.is_closed && board_step(&line.board);) {
        /* simavr counts a parity bit that is not there. */
        uart->cycles_per_byte = BYTE_TIME - 30;
        if (line.head != line.tail && avr->cycle >= line.due[line.head])
            avr_raise_irq(uart->io.irq + UART_IRQ_INPUT, line.bytes[line.head++]);
        if (line.has_answered || avr->cycle >= next_look) {
            take_from_host(&line, line.has_answered ? HOST_PATIENCE_MS : 0);
            line.has_answered = false;
            next_look = avr->cycle + USB_LATENCY / 4;
        }
    }
    printf("cycles %lu\nfaults %lu\nduring boot %lu\n",
           (unsigned long)(line.last_answer - line.first_byte), line.faults, line.during_boot);
    return fclose(trace);
}
