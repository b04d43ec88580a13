#ifndef BOARD_H
#define BOARD_H

#include "lcdpack_rt.h"

void board_open(lcdp_bus *bus);
/* Lights an LED if all went well, and stops. */
void board_finish(bool ok);

#endif
