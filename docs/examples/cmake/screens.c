#include "assets.h"
#include "lcdpack_rt.h"

lcdp_status show_splash(lcdp_bus *bus)
{
    return lcdp_play(&bus->stream, splash, SPLASH_SIZE);
}
