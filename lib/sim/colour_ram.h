/* The windowed RAM of the ST7624 and the ST7628. */
#ifndef LCDPACK_COLOUR_RAM_H
#define LCDPACK_COLOUR_RAM_H

#include "sim/model.h"

typedef struct address_counter {
    int start, end, at;
} address_counter;

typedef struct colour_ram {
    uint32_t dots[104][104]; /* 1000000h + the colour, once written */
    address_counter column, row;
    uint32_t bits; /* of the pixel that is arriving */
    int bit_count;
} colour_ram;

/* Sets a counter from two parameters. Returns false if they are out of range or order. */
bool colour_ram_window(lcdp_sim *sim, address_counter *counter, const char *what,
                       const uint8_t *parameters, int last);
void colour_ram_begin(colour_ram *ram);

/* Takes a byte. True once `size` bits have arrived, which are then in *pixel. */
bool colour_ram_gather(colour_ram *ram, uint8_t byte, int size, uint32_t *pixel);
void colour_ram_store(const lcdp_sim *sim, colour_ram *ram, int segment, int line,
                      lcdp_colour colour, bool exchange_red_and_blue);

/* Counts `inner` on, and `outer` when that wraps. */
void colour_ram_advance(address_counter *inner, address_counter *outer);

/* Reports a pixel that the next command cut short. */
void colour_ram_end(lcdp_sim *sim, colour_ram *ram);
lcdp_colour colour_ram_dot(const lcdp_sim *sim, const colour_ram *ram, int segment, int line,
                           bool inverse);

lcdp_colour colour_from_565(unsigned red, unsigned green, unsigned blue);
bool sim_has_wide_bus(const lcdp_sim *sim);

/* Both chips have these buses and no others. */
uint32_t colour_bus_period(const lcdp_panel *panel, uint32_t serial, uint32_t parallel);

#endif
