#include "../make/board.h"
#include "screen.h"

int main(void)
{
    lcdp_bus bus;
    board_open(&bus);
    board_finish(thermostat_run(&bus.stream, 2) == LCDP_OK);
    return 0;
}
