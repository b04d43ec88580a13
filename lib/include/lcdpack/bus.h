/* Frames a stream for a bus, over a few callbacks. Freestanding. */
#ifndef LCDPACK_BUS_H
#define LCDPACK_BUS_H

#include <lcdpack/panel.h>

LCDP_BEGIN_C

typedef enum lcdp_pin {
    LCDP_PIN_DC,     /* A0 or RS: high is data */
    LCDP_PIN_RESET,  /* active low */
    LCDP_PIN_SELECT, /* active low; driven on parallel and bit-banged buses only */
    LCDP_PIN_CLOCK,  /* SCL when bit-banging, E on 6800, /WR on 8080 */
    LCDP_PIN_DATA    /* SDA when bit-banging */
} lcdp_pin;

/* Your hardware. Fill in what the bus uses; a status other than LCDP_OK reaches the caller. */
typedef struct lcdp_port {
    void *context;
    void (*wait)(void *context, uint32_t microseconds);
    /* Return LCDP_OK for a pin that is not wired. May be null on I2C and 9-bit SPI. */
    lcdp_status (*set_pin)(void *context, lcdp_pin pin, bool high);
    /* One SPI transfer, with chip select low around it, or one I2C message after the address. */
    lcdp_status (*write)(void *context, const uint8_t *bytes, size_t count);
    /* One SPI transfer of 9-bit words. */
    lcdp_status (*write_words)(void *context, const uint16_t *words, size_t count);
    /* Drives the parallel data lines. On a 4-bit bus, bit 0 is DB4. */
    lcdp_status (*set_data)(void *context, uint16_t levels);
} lcdp_port;

/* Write to `stream`. The bus must not move, and the port must outlive it. */
typedef struct lcdp_bus {
    lcdp_stream stream;

    /* Optional; set after opening. */
    uint16_t *staging;   /* lets 9-bit and I2C transfers be longer than 32 bytes */
    size_t staging_size; /* in bytes, at least 16; no transfer of theirs is longer */
    uint8_t edge_us;     /* a wait at each clock edge, for hosts that would outrun the chip */

    /* Private. */
    const lcdp_port *port;
    void (*send)(struct lcdp_bus *bus, bool is_data, const uint8_t *bytes, size_t count);
    uint32_t pace_us;
    lcdp_bus_kind kind;
    uint8_t pixel_command, high_byte;
    bool in_pixels, has_high_byte;
} lcdp_bus;

/* 4-line SPI, through `write` and the DC pin. */
void lcdp_bus_open_spi(lcdp_bus *bus, const lcdp_port *port);
/* 9-bit SPI, through `write_words`. */
void lcdp_bus_open_spi3(lcdp_bus *bus, const lcdp_port *port);
/* I2C, through `write`. */
void lcdp_bus_open_i2c(lcdp_bus *bus, const lcdp_port *port);

/* 9-bit words through `write`, for hosts that have 8-bit words only. A transfer's last byte is
 * padded, and the chip drops the padding when chip select rises: so that line must be wired. */
void lcdp_bus_open_spi3_packed(lcdp_bus *bus, const lcdp_port *port);

/* SPI mode 0 through set_pin alone. `kind` is LCDP_BUS_SPI or LCDP_BUS_SPI3. */
void lcdp_bus_open_bitbang(lcdp_bus *bus, const lcdp_port *port, lcdp_bus_kind kind);

/* LCDP_BUS_6800, _6800_4 or _8080, through set_data and set_pin. Tie R/W low, or /RD high. */
void lcdp_bus_open_narrow_parallel(lcdp_bus *bus, const lcdp_port *port, lcdp_bus_kind kind);

struct lcdp_panel;
/* The same for the panel's bus, which may also have 16 bits. */
void lcdp_bus_open_parallel(lcdp_bus *bus, const lcdp_port *port, const struct lcdp_panel *panel);

LCDP_END_C

#endif
