/* run_pins FIRMWARE.elf runs an ATmega328P in simavr, and prints its ports as VCD: the bus's
 * control lines on C, in the order of lcdp_pin, and its data on D and B. */
#include "avr_board.h"

int main(int count, char **arguments)
{
    enum { PORTB = 0x25, PORTC = 0x28, PORTD = 0x2B, CONTROL_LINES = 5, LINES = 21 };
    avr_board board;
    if (count != 2 || !board_open(&board, arguments[1], stderr))
        return 2;
    puts("$timescale 100 ps $end");
    for (int line = 0; line < LINES; line++)
        printf("$var wire 1 %c pin%d $end\n", 'A' + line, line);
    puts("$enddefinitions $end");
    unsigned long before = ~0UL;
    while (board_step(&board)) {
        const uint8_t *ports = board.avr->data;
        unsigned long now = (ports[PORTC] & 0x1FUL) |
                            (ports[PORTD] | (unsigned long)ports[PORTB] << 8) << CONTROL_LINES;
        if (now != before)
            printf("#%llu\n", (unsigned long long)board.avr->cycle * 625);
        for (int line = 0; now != before && line < LINES; line++)
            printf("%lu%c ", now >> line & 1, 'A' + line);
        before = now;
    }
    return 0;
}
