/* All of liblcdpack. */
#ifndef LCDPACK_LCDPACK_H
#define LCDPACK_LCDPACK_H

#include <lcdpack/bridge.h>
#include <lcdpack/bus.h>
#include <lcdpack/canvas.h>
#include <lcdpack/device.h>
#include <lcdpack/job.h>
#include <lcdpack/player.h>
#include <lcdpack/screen.h>
#include <lcdpack/sim.h>
#include <lcdpack/st7032.h>
#include <lcdpack/st7576.h>
#include <lcdpack/st7598.h>
#include <lcdpack/st7624.h>
#include <lcdpack/st7628.h>
#include <lcdpack/text.h>
#include <lcdpack/translations.h>

#endif
