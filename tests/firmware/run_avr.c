/* run_avr FIRMWARE.elf runs an ATmega328P in simavr, and prints what its SPI and I2C carry as
 * .cmds. A0 is PB1, select PB2 and reset PB0; the program lights PD2 if all went well. Each write
 * to GPIOR0 prints the cycles since the last. The deepest stack is printed at the end. */
#include "avr_board.h"

int main(int count, char **arguments)
{
    enum { LED = 4, LONGEST_SECONDS = 60 };
    avr_board board;
    if (count != 2 || !board_open(&board, arguments[1], stdout))
        return 2;
    while (board_step(&board) && board.avr->cycle / board.avr->frequency < LONGEST_SECONDS) {
    }
    printf("# stack %u\n", board.avr->ramend - board.lowest_stack);
    return !(board_port(&board, 'D') & LED);
}
