#include <LcdPackWire.h>
#include <lcdpack_panels.h>

#include "assets.h"

LcdPackWire port;

void setup()
{
    lcdp_play(port.begin(lcdpack_aqm1602xa()), greeting, GREETING_SIZE);
}

void loop()
{
}
