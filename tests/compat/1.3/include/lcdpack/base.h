/* What every other header needs.
 *
 * Public structs only ever grow at the end, and zero is each new field's default, so initialise
 * them by name.
 *
 * A parameter called `asset` is generated data, of which each byte is read by LCDP_ASSET_BYTE().
 * Every other pointer is to RAM. */
#ifndef LCDPACK_BASE_H
#define LCDPACK_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LCDP_VERSION "1.3.0"
#define LCDP_VERSION_NUMBER 10300

#ifdef __cplusplus
#define LCDP_BEGIN_C extern "C" {
#define LCDP_END_C }
#elif defined(__SDCC_mcs51)
/* The 8051 passes several arguments through a pointer only to reentrant functions. */
#define LCDP_BEGIN_C _Pragma("save") _Pragma("stackauto")
#define LCDP_END_C _Pragma("restore")
#else
#define LCDP_BEGIN_C
#define LCDP_END_C
#endif

/* Assets may lie in flash on AVR and the ESP8266, unless LCDP_ASSETS_IN_RAM is defined. For memory
 * of your own, such as an external flash, define LCDP_ASSET_BYTE(address) before this header. */
#ifndef LCDP_ASSET_BYTE
#if defined(__AVR__) && !defined(LCDP_ASSETS_IN_RAM)
#include <avr/pgmspace.h>
#define LCDP_ASSET_BYTE(address) pgm_read_byte(address)
#define LCDPI_ASSETS_IN_PROGMEM
#elif defined(ESP8266) && !defined(LCDP_ASSETS_IN_RAM)
/* Its flash gives only aligned words. Volatile, so that the compiler does not narrow the read. */
static inline uint8_t lcdpi_byte_of_word(uintptr_t address)
{
    return (uint8_t)(*(const volatile uint32_t *)(address - address % 4) >> address % 4 * 8);
}
#define LCDP_ASSET_BYTE(address) lcdpi_byte_of_word((uintptr_t)(address))
#define LCDPI_ASSET_SECTION ".irom.text.lcdpack"
#else
#define LCDP_ASSET_BYTE(address) (*(address))
#endif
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

typedef enum lcdp_bus_kind {
    LCDP_BUS_SPI,  /* 4-line */
    LCDP_BUS_SPI3, /* 3-line, 9-bit */
    LCDP_BUS_I2C,
    LCDP_BUS_6800,
    LCDP_BUS_8080,
    LCDP_BUS_6800_4,
    LCDP_BUS_6800_16,
    LCDP_BUS_8080_16
} lcdp_bus_kind;

typedef struct lcdp_rect {
    int x, y, width, height;
} lcdp_rect;

/* 0xRRGGBB. On mono formats a colour is dark when its green is below 128. */
typedef uint32_t lcdp_colour;

#define LCDP_BLACK UINT32_C(0x000000)
#define LCDP_WHITE UINT32_C(0xFFFFFF)

#endif
