/* run_avr FIRMWARE.elf [MILLISECONDS] runs an ATmega328P in simavr, and prints what its SPI and I2C
 * carry as .cmds. A0 is PB1, select PB2 and reset PB0; the program lights PD2 if all went well.
 * Each write to GPIOR0 prints the cycles since the last. The deepest stack is printed at the end.
 */
#include "avr_board.h"

#include <stdlib.h>

int main(int count, char **arguments)
{
    enum { LED = 4, LONGEST_MS = 60000 };
    avr_board board;
    if (count < 2 || !board_open(&board, arguments[1], stdout))
        return 2;
    uint64_t end =
        (count > 2 ? strtoul(arguments[2], NULL, 10) : LONGEST_MS) * (board.avr->frequency / 1000);
    while (board_step(&board) && board.avr->cycle < end) {
    }
    printf("# stack %u\n", board.avr->ramend - board.lowest_stack);
    return count == 2 && !(board_port(&board, 'D') & LED);
}
