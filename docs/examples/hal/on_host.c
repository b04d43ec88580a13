/* Stands in for the board, and prints the bus as .cmds. The message with the given number is lost.
 *     cc *.c -o hal && ./hal 20 > bus.cmds && lcdpack sim bus.cmds -p aqm1602xa */
#include "hal.h"

#include <stdio.h>
#include <stdlib.h>

static long until_loss;

bool hal_i2c_transmit(uint8_t shifted_address, const uint8_t *bytes, uint16_t count)
{
    if (shifted_address != 0x7C || --until_loss == 0)
        return false;
    printf("i2c");
    while (count--)
        printf(" %02X", *bytes++);
    printf("\n");
    return true;
}

void hal_delay_us(uint32_t microseconds)
{
    printf("delay %luus\n", (unsigned long)microseconds);
}

int main(int count, char **arguments)
{
    until_loss = count > 1 ? strtol(arguments[1], NULL, 10) : 0;
    for (int degrees = 18; degrees <= 24; degrees++)
        display_show(degrees);
    return 0;
}
