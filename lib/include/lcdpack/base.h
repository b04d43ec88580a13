/* What every other header needs.
 *
 * Public structs only ever grow at the end, and zero is each new field's default, so initialise
 * them by name.
 *
 * A parameter called `asset` is generated data. On AVR it is read from flash (PROGMEM) unless the
 * runtime is compiled with LCDP_ASSETS_IN_RAM; every other pointer is to RAM. */
#ifndef LCDPACK_BASE_H
#define LCDPACK_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LCDP_VERSION "1.2.0"
#define LCDP_VERSION_NUMBER 10200

#ifdef __cplusplus
#define LCDP_BEGIN_C extern "C" {
#define LCDP_END_C }
#else
#define LCDP_BEGIN_C
#define LCDP_END_C
#endif

typedef enum lcdp_status {
    LCDP_OK = 0,
    LCDP_ERROR_RANGE,       /* an area, voltage or other value that the chip does not allow */
    LCDP_ERROR_UNSUPPORTED, /* the chip or panel lacks this format or feature */
    LCDP_ERROR_FORMAT,      /* foreign or damaged data */
    LCDP_ERROR_VERSION,     /* data written by a later lcdpack */
    LCDP_ERROR_TRUNCATED,
    LCDP_ERROR_FULL, /* no room in a buffer, or no free CGRAM slot */
    LCDP_ERROR_BUS,
    LCDP_ERROR_MEMORY,
    LCDP_ERROR_INPUT, /* host only; a message names the cause */
    LCDP_ERROR_USAGE  /* host only; an unknown, malformed or meaningless option */
} lcdp_status;

typedef struct lcdp_rect {
    int x, y, width, height;
} lcdp_rect;

/* 0xRRGGBB. On mono formats a colour is dark when its green is below 128. */
typedef uint32_t lcdp_colour;

#define LCDP_BLACK UINT32_C(0x000000)
#define LCDP_WHITE UINT32_C(0xFFFFFF)

#endif
