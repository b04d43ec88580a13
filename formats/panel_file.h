/* Panels as INI files. */
#ifndef LCDPACK_PANEL_FILE_H
#define LCDPACK_PANEL_FILE_H

#include "formats/c_writer/source.h"
#include "formats/ini_file.h"
#include "host/panel.h"

/* `overrides` are ini_entry values from the command line. With `check_clock` false, a clock above
 * the chip's limit is left for the virtual panel to report. Null after an error. */
panel_spec *panel_read(scope *owner, const char *name, span bytes, const buffer *overrides,
                       bool check_clock);

panel_spec *built_in_panel(scope *owner, const char *name);

void panel_write_ini(const panel_spec *spec, buffer *to);
void panel_write_c(const panel_spec *spec, c_unit *unit);

/* For the reader and the writers. */

typedef enum key_type {
    KEY_NAME, /* chip and base, which are read before the rest */
    KEY_TEXT,
    KEY_INTEGER,
    KEY_ADDRESS,
    KEY_FOLLOWER,
    KEY_SWITCH,
    KEY_INVERSE_SWITCH,
    KEY_VOLTS,
    KEY_BIAS,
    KEY_CLOCK,
    KEY_BUS,
    KEY_PWM,
    KEY_TONE,
    KEY_SLOPES
} key_type;

typedef struct panel_key {
    const char *name;
    key_type type;
    unsigned chips;
    size_t offset; /* in a panel_spec; for a table, the channel, or 3 for all */
    const char *field, *help;
} panel_key;

extern const panel_key panel_keys[];
extern const size_t panel_key_count;

/* Where each key was last set; the chip's defaults are layer 0. */
typedef struct key_origin {
    place at;
    int layer;
} key_origin;

/* The row for the panel's chip, or else for another; null if no chip has the key. */
const panel_key *panel_find_key(const panel_spec *spec, const char *name);

/* The ST7628's keys that need `extended`. */
extern const char *const table_2_keys[];

bool panel_read_table(scope *owner, panel_spec *spec, const panel_key *key, const ini_entry *entry);
bool panel_check(scope *owner, panel_spec *spec, const key_origin *origins, bool check_clock);

#endif
