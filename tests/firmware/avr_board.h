/* A simulated ATmega328P with a panel on its SPI and its I2C, which writes down what it gets. */
#ifndef LCDPACK_TEST_AVR_BOARD_H
#define LCDPACK_TEST_AVR_BOARD_H

#include <simavr/sim_avr.h>

#include <stdbool.h>
#include <stdio.h>

typedef struct avr_board {
    avr_t *avr;
    FILE *trace;
    unsigned i2c_address; /* that is acknowledged */
    bool has_nine_bits;   /* on its SPI */
    unsigned bits, bit_count;
    avr_cycle_count_t last_event, last_mark;
    unsigned lowest_stack;
    bool stack_is_torn, in_message;
} avr_board;

bool board_open(avr_board *board, const char *elf, FILE *trace);
unsigned board_port(const avr_board *board, char name);

/* One instruction; false once the program has ended. */
bool board_step(avr_board *board);

#endif
