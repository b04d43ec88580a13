/* Panels as INI files. */
#ifndef LCDPACK_PANEL_FILE_H
#define LCDPACK_PANEL_FILE_H

#include "formats/c_writer/source.h"
#include "formats/ini_file.h"
#include "host/panel_check.h"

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
    unsigned kinds; /* of the chips that all have it; 0 if a chip has to list it */
    size_t offset;  /* in a panel_spec; for a table, the channel, or 3 for all */
    const char *field, *help;
} panel_key;

extern const panel_key panel_keys[];
extern const size_t panel_key_count;

bool chip_has_key(const chip_info *chip, const panel_key *key);

bool panel_read_table(scope *owner, panel_spec *spec, const panel_key *key, const ini_entry *entry);

#endif
