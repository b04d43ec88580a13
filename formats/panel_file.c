#include "formats/panel_file.h"

#include "host/files.h"
#include "host/words.h"

#include <string.h>

#define PANEL(field) offsetof(panel_spec, panel.field), #field
#define SPEC(field) offsetof(panel_spec, field), NULL

enum { BY_CHIP = 0 };

const panel_key panel_keys[] = {
    {"description", KEY_TEXT, CHIP_ANY, SPEC(description), NULL},
    {"chip", KEY_NAME, CHIP_ANY, 0, NULL, NULL},
    {"base", KEY_NAME, CHIP_ANY, 0, NULL, NULL},
    {"width", KEY_INTEGER, CHIP_GRAPHIC, PANEL(width), "visible dots, before rotation"},
    {"height", KEY_INTEGER, CHIP_GRAPHIC, PANEL(height), NULL},
    {"columns", KEY_INTEGER, CHIP_CHARACTERS, PANEL(width), "characters in a line"},
    {"lines", KEY_INTEGER, CHIP_CHARACTERS, PANEL(height), NULL},
    {"offset_x", KEY_INTEGER, CHIP_GRAPHIC, PANEL(offset_x), "of the glass in RAM"},
    {"offset_y", KEY_INTEGER, CHIP_GRAPHIC, PANEL(offset_y), NULL},
    {"duty", KEY_INTEGER, BY_CHIP, PANEL(duty), "rows driven; 0 is all"},
    {"rotation", KEY_INTEGER, CHIP_GRAPHIC, PANEL(rotation), "turns all content clockwise"},
    {"mirror_x", KEY_SWITCH, CHIP_GRAPHIC, PANEL(mirror_x), "the glass is wired right to left"},
    {"mirror_y", KEY_SWITCH, CHIP_GRAPHIC, PANEL(mirror_y), "the glass is wired bottom to top"},
    {"bgr", KEY_SWITCH, CHIP_COLOUR, PANEL(bgr), "the glass has blue first"},
    {"invert", KEY_SWITCH, CHIP_GRAPHIC, PANEL(invert), "inverse video"},
    {"msb_top", KEY_SWITCH, BY_CHIP, PANEL(msb_top), "bit 7 is a page's top row"},
    {"com_scan", KEY_INTEGER, BY_CHIP, PANEL(com_scan), "0-3; 1 if the lower half is upside down"},
    {"bus", KEY_BUS, CHIP_ANY, PANEL(bus), NULL},
    {"clock", KEY_CLOCK, CHIP_ANY, PANEL(clock_hz), NULL},
    {"supply", KEY_VOLTS, CHIP_ANY, PANEL(supply_mv), "volts on the analogue rail"},
    {"logic_supply", KEY_VOLTS, CHIP_GRAPHIC, PANEL(logic_mv), "volts; 0 is the same"},
    {"extended", KEY_SWITCH, BY_CHIP, PANEL(extended), "/EXT is low, so vop and bias can be set"},
    {"vop", KEY_VOLTS, CHIP_GRAPHIC, PANEL(vop_mv), "volts; take it from your module's datasheet"},
    {"bias", KEY_BIAS, CHIP_ANY, PANEL(bias), NULL},
    {"contrast", KEY_INTEGER, CHIP_ANY, PANEL(contrast), NULL},
    {"read_trim", KEY_SWITCH, BY_CHIP, PANEL(read_trim), "load the module's EEPROM or OTP"},
    {"vop_offset", KEY_VOLTS, BY_CHIP, PANEL(vop_offset_mv), "volts; 0 keeps the OTP's"},
    {"booster", KEY_INVERSE_SWITCH, BY_CHIP, PANEL(external_vout),
     "off if the board supplies VOUT"},
    {"booster_level", KEY_INTEGER, BY_CHIP, PANEL(booster_level), "from 1; 0 is the usual 2"},
    {"external_avdd", KEY_SWITCH, BY_CHIP, PANEL(external_avdd), "the board supplies AVDD"},
    {"external_v3", KEY_SWITCH, BY_CHIP, PANEL(external_v3), "the board supplies V3"},
    {"frame_rate", KEY_INTEGER, BY_CHIP, SPEC(frame_hz), "hertz; 0 is the usual"},
    {"n_line", KEY_INTEGER, BY_CHIP, PANEL(n_line), "lines between inversions; 0 is the usual"},
    {"n_line_free", KEY_SWITCH, BY_CHIP, PANEL(n_line_free), "inversion runs on across frames"},
    {"first_com", KEY_INTEGER, BY_CHIP, PANEL(first_com), "the glass's first COM line"},
    {"follower", KEY_FOLLOWER, CHIP_CHARACTERS, PANEL(follower), "ratio code, 0-7, or off"},
    {"booster", KEY_SWITCH, CHIP_CHARACTERS, PANEL(booster), "off on a 5 V supply"},
    {"external_vout", KEY_SWITCH, CHIP_CHARACTERS, PANEL(external_vout), "the board supplies Vout"},
    {"oscillator", KEY_INTEGER, CHIP_CHARACTERS, PANEL(oscillator), "frequency code, 0-7"},
    {"double_height", KEY_SWITCH, CHIP_CHARACTERS, PANEL(double_height), NULL},
    {"slots", KEY_INTEGER, CHIP_CHARACTERS, PANEL(slots), "CGRAM characters: 8, 6 or 0"},
    {"cgram_mirrored", KEY_SWITCH, CHIP_CHARACTERS, PANEL(cgram_mirrored),
     "codes 08-0F repeat 8 slots"},
    {"icons", KEY_SWITCH, BY_CHIP, PANEL(icons), "the glass has icons"},
    {"shls", KEY_INVERSE_SWITCH, CHIP_CHARACTERS, PANEL(icons_reversed),
     "off reverses the icon order"},
    {"device", KEY_TEXT, CHIP_ANY, SPEC(wiring.device), NULL},
    {"serial", KEY_TEXT, CHIP_ANY, SPEC(serial), NULL},
    {"address", KEY_ADDRESS, BY_CHIP, SPEC(wiring.address), "on I2C"},
    {"dc", KEY_TEXT, CHIP_ANY, SPEC(wiring.dc), NULL},
    {"reset", KEY_TEXT, CHIP_ANY, SPEC(wiring.reset), NULL},
    {"reset_line", KEY_INVERSE_SWITCH, CHIP_ANY, PANEL(no_reset_line),
     "off starts by commands alone"},
    {"strobe", KEY_TEXT, CHIP_ANY, SPEC(wiring.strobe), NULL},
    {"select", KEY_TEXT, CHIP_ANY, SPEC(wiring.select), NULL},
    {"pwm", KEY_PWM, BY_CHIP, 3, NULL, NULL},
    {"pwm_red", KEY_PWM, BY_CHIP, 0, NULL, NULL},
    {"pwm_green", KEY_PWM, BY_CHIP, 1, NULL, NULL},
    {"pwm_blue", KEY_PWM, BY_CHIP, 2, NULL, NULL},
    {"tone", KEY_TONE, CHIP_COLOUR, 3, NULL, NULL},
    {"tone_red", KEY_TONE, CHIP_COLOUR, 0, NULL, NULL},
    {"tone_green", KEY_TONE, CHIP_COLOUR, 1, NULL, NULL},
    {"tone_blue", KEY_TONE, CHIP_COLOUR, 2, NULL, NULL},
    {"temperature", KEY_SLOPES, BY_CHIP, 3, NULL, NULL},
};

const size_t panel_key_count = COUNT_OF(panel_keys);

enum { LAYER_CHIP, LAYER_BASE, LAYER_FILE, LAYER_OVERRIDES };

typedef struct panel_reader {
    scope *owner;
    panel_spec *spec;
    key_origin origins[COUNT_OF(panel_keys)];
    int layer;
} panel_reader;

bool chip_has_key(const chip_info *chip, const panel_key *key)
{
    return key->kinds == BY_CHIP ? find_word(key->name, chip->keys) >= 0
                                 : (key->kinds & chip->kind) != 0;
}

/* Null if the panel's chip lacks it. */
static const panel_key *find_key(const panel_spec *spec, const char *name)
{
    for (const panel_key *key = panel_keys; key < panel_keys + panel_key_count; key++)
        if (same_word(name, key->name) && chip_has_key(spec->chip, key))
            return key;
    return NULL;
}

static bool refuse_key(const panel_reader *reader, const ini_entry *entry)
{
    const char *names[COUNT_OF(panel_keys) + 1] = {NULL};
    for (size_t i = 0, count = 0; i < panel_key_count; i++)
        if (chip_has_key(reader->spec->chip, &panel_keys[i]))
            names[count++] = panel_keys[i].name;
    return fail_at(
        reader->owner, entry->at, "an %s panel has no setting \"%s\".%s Its settings are: %s",
        reader->spec->chip->title, entry->key, suggest_word(reader->owner, entry->key, names),
        list_words(reader->owner, names));
}

static bool refuse_value(const panel_reader *reader, const ini_entry *entry, const char *expected)
{
    const char *comma = strchr(entry->value, ',');
    return fail_at(reader->owner, entry->at, "%s is \"%s\", but it takes %s%s", entry->key,
                   entry->value, expected,
                   comma && is_digit(comma[1]) ? "; a comma is ambiguous, so write a decimal point"
                                               : "");
}

static bool read_volts(const panel_reader *reader, const ini_entry *entry, int *millivolts)
{
    static const unit_scale units[] = {{"", 1000}, {"v", 1000}, {0}};
    double value;
    if (!parse_quantity(entry->value, units, &value) || value < -1e9 || value > 1e9)
        return refuse_value(reader, entry, "volts, such as 9.5");
    *millivolts = (int)value;
    return true;
}

static bool read_clock(const panel_reader *reader, const ini_entry *entry, uint32_t *hertz)
{
    static const unit_scale units[] = {{"", 1},    {"hz", 1},    {"k", 1e3}, {"khz", 1e3},
                                       {"m", 1e6}, {"mhz", 1e6}, {0}};
    double value;
    if (!parse_quantity(entry->value, units, &value) || value < 1000 || value > 1e9)
        return refuse_value(reader, entry, "a frequency from 1kHz, such as 400kHz or 4MHz");
    *hertz = (uint32_t)value;
    return true;
}

/* The list of data lines tells the width; the panel tells 6800 from 8080. */
static int parallel_bus_for(const panel_spec *spec, const char *lines)
{
    int count = 0;
    for (char word[2]; next_word(&lines, word, sizeof word);)
        count++;
    bool is_6800 = !(spec->chip->buses >> LCDP_BUS_8080 & 1) || spec->panel.bus == LCDP_BUS_6800 ||
                   spec->panel.bus == LCDP_BUS_6800_16;
    if (count == 4)
        return LCDP_BUS_6800_4;
    if (count == 16)
        return is_6800 ? LCDP_BUS_6800_16 : LCDP_BUS_8080_16;
    return is_6800 ? LCDP_BUS_6800 : LCDP_BUS_8080;
}

static bool read_bus(panel_reader *reader, const ini_entry *entry)
{
    panel_spec *spec = reader->spec;
    size_t length = strcspn(entry->value, ":");
    const char *kind = scope_copy(reader->owner, entry->value, length);
    const char *device = entry->value[length] ? entry->value + length + 1 : NULL;
    if (same_word(kind, "serial")) {
        spec->serial = device ? device : "";
        return true;
    }
    spec->serial = device ? NULL : spec->serial;
    int bus = find_word(kind, bus_names);
    if (*kind == '/' || starts_with_word(kind, "COM"))
        return fail_at(reader->owner, entry->at, "a device comes after its kind of bus: %s:%s",
                       strstr(kind, "i2c")   ? "i2c"
                       : strstr(kind, "spi") ? "spi"
                                             : "serial",
                       kind);
    if (device && same_word(kind, "gpio"))
        bus = parallel_bus_for(spec, device);
    if (bus < 0 || !(spec->chip->buses >> bus & 1)) {
        buffer buses = buffer_in(reader->owner);
        for (int i = 0; bus_names[i]; i++)
            if (spec->chip->buses >> i & 1)
                buffer_list(&buses, bus_names[i]);
        return fail_at(reader->owner, entry->at, "the %s has no bus \"%s\"; it has %s",
                       spec->chip->title, bus < 0 ? kind : bus_names[bus], buffer_text(&buses));
    }
    /* A clock and a device that were meant for another bus do not carry over. */
    if (spec->panel.bus != (lcdp_bus_kind)bus) {
        if (reader->origins[find_key(spec, "clock") - panel_keys].layer < reader->layer)
            spec->panel.clock_hz = 0;
        if (reader->origins[find_key(spec, "device") - panel_keys].layer < reader->layer)
            spec->wiring.device = NULL;
    }
    spec->panel.bus = (lcdp_bus_kind)bus;
    spec->wiring.device = device ? device : spec->wiring.device;
    return true;
}

static bool read_integer(const panel_reader *reader, const ini_entry *entry, size_t skipped,
                         const char *expected, int *value)
{
    long number;
    if (!parse_integer(entry->value + skipped, &number, NULL))
        return refuse_value(reader, entry, expected);
    *value = (int)number;
    return true;
}

static bool read_setting(panel_reader *reader, const panel_key *key, const ini_entry *entry)
{
    void *field = (char *)reader->spec + key->offset;
    bool on;
    switch (key->type) {
    case KEY_NAME:
        return reader->layer != LAYER_OVERRIDES ||
               fail_at(reader->owner, entry->at, "--set cannot change the %s; use --panel",
                       key->name);
    case KEY_TEXT:
        *(const char **)field = entry->value;
        return true;
    case KEY_INTEGER:
    case KEY_ADDRESS:
        return read_integer(reader, entry, 0, "a whole number", field);
    case KEY_BIAS:
        return read_integer(reader, entry, strncmp(entry->value, "1/", 2) ? 0 : 2,
                            "a ratio, such as 1/9", field);
    case KEY_FOLLOWER:
        reader->spec->panel.external_bias = same_word(entry->value, "off");
        return reader->spec->panel.external_bias ||
               read_integer(reader, entry, 0, "0 to 7, or off", field);
    case KEY_SWITCH:
    case KEY_INVERSE_SWITCH:
        if (!parse_switch(entry->value, &on))
            return refuse_value(reader, entry, "on or off");
        *(bool *)field = on == (key->type == KEY_SWITCH);
        return true;
    case KEY_VOLTS:
        return read_volts(reader, entry, field);
    case KEY_CLOCK:
        return read_clock(reader, entry, field);
    case KEY_BUS:
        return read_bus(reader, entry);
    default:
        return panel_read_table(reader->owner, reader->spec, key, entry);
    }
}

static bool read_icon(const panel_reader *reader, const ini_entry *entry)
{
    panel_spec *spec = reader->spec;
    long segment;
    if (!parse_integer(entry->value + starts_with_word(entry->value, "s"), &segment, NULL) ||
        segment < 1 || segment > spec->chip->icons.segments)
        return fail_at(reader->owner, entry->at,
                       "icon %s is \"%s\"; the %s has %d icon segments, from 1", entry->key,
                       entry->value, spec->chip->title, spec->chip->icons.segments);
    BUFFER_EACH (const named_icon, icon, &spec->icons)
        if (same_word(icon->name, entry->key))
            return fail_at(reader->owner, entry->at, "icon %s is given twice", entry->key);
    buffer_add(&spec->icons, &(named_icon){entry->key, (int)segment}, sizeof(named_icon));
    spec->panel.icons = true;
    return true;
}

static bool read_entry(panel_reader *reader, const ini_entry *entry)
{
    static const char *const sections[] = {"", "panel", "wiring", "icons", NULL};
    if (!entry->key)
        return find_word(entry->section, sections) >= 0 ||
               fail_at(reader->owner, entry->at, "a panel file has no section [%s]; it has %s",
                       entry->section, list_words(reader->owner, sections + 1));
    if (same_word(entry->section, "icons"))
        return read_icon(reader, entry);
    const panel_key *key = find_key(reader->spec, entry->key);
    if (!key)
        return refuse_key(reader, entry);
    key_origin *origin = &reader->origins[key - panel_keys];
    if (origin->layer == LAYER_FILE && reader->layer == LAYER_FILE)
        return fail_at(reader->owner, entry->at,
                       "%s is given twice, here and on line %d; remove one", key->name,
                       origin->at.line);
    *origin = (key_origin){key->name, entry->at, reader->layer};
    return read_setting(reader, key, entry);
}

static bool read_layer(panel_reader *reader, int layer, const buffer *entries)
{
    bool ok = true;
    reader->layer = layer;
    BUFFER_EACH (const ini_entry, entry, entries)
        ok &= read_entry(reader, entry);
    return ok;
}

static const ini_entry *find_entry(const buffer *entries, const char *key)
{
    BUFFER_EACH (const ini_entry, entry, entries)
        if (entry->key && same_word(entry->key, key) && !same_word(entry->section, "icons"))
            return entry;
    return NULL;
}

static bool read_built_in(scope *owner, const ini_entry *naming, buffer *entries)
{
    const embedded_file *file = embedded_find(embedded_panels, naming->value);
    if (!file)
        return fail_at(owner, naming->at, "there is no built-in panel \"%s\"; there are %s",
                       naming->value, list_words(owner, embedded_stems(owner, embedded_panels)));
    return ini_read(owner, file->name, (span){file->bytes, file->size}, entries);
}

/* A file builds on its `base`, if it names one, and both on the chip's own panel. */
static bool read_layers(panel_reader *reader, const char *name, span bytes)
{
    scope *owner = reader->owner;
    buffer layers[] = {buffer_in(owner), buffer_in(owner), buffer_in(owner)};
    if (!ini_read(owner, name, bytes, &layers[LAYER_FILE]))
        return false;
    const ini_entry *base = find_entry(&layers[LAYER_FILE], "base");
    if (base && !read_built_in(owner, base, &layers[LAYER_BASE]))
        return false;
    const ini_entry *chip = find_entry(&layers[LAYER_FILE], "chip");
    const ini_entry *base_chip = find_entry(&layers[LAYER_BASE], "chip");
    if (chip && base_chip && !same_word(chip->value, base_chip->value))
        return fail_at(owner, chip->at, "the chip is %s, but the base has an %s", chip->value,
                       base_chip->value);
    chip = chip ? chip : base_chip;
    reader->spec->chip = chip ? chip_named(chip->value) : NULL;
    if (!reader->spec->chip)
        return fail_at(owner, chip ? chip->at : in_file(name), "a panel needs \"chip =\" one of %s",
                       list_chips(owner));
    reader->spec->panel.chip = reader->spec->chip->chip;
    bool ok = read_built_in(owner, chip, &layers[LAYER_CHIP]);
    for (int layer = LAYER_CHIP; ok && layer <= LAYER_FILE; layer++) {
        reader->spec->description = NULL;
        ok = read_layer(reader, layer, &layers[layer]);
    }
    return ok;
}

panel_spec *panel_read(scope *owner, const char *name, span bytes, const buffer *overrides,
                       bool check_clock)
{
    panel_reader reader = {.owner = owner, .spec = scope_alloc(owner, 1, sizeof(panel_spec))};
    if (!reader.spec)
        return NULL;
    reader.spec->name = path_stem(owner, name);
    reader.spec->icons = buffer_in(owner);
    reader.spec->given = buffer_in(owner);
    bool ok = read_layers(&reader, name, bytes) &&
              (!overrides || read_layer(&reader, LAYER_OVERRIDES, overrides)) &&
              panel_check(&(panel_checker){owner, reader.spec, &reader.spec->panel, reader.origins,
                                           panel_key_count},
                          check_clock);
    return ok && scope_status(owner) != LCDP_ERROR_MEMORY ? reader.spec : NULL;
}

panel_spec *built_in_panel(scope *owner, const char *name)
{
    const embedded_file *file = embedded_find(embedded_panels, name);
    return file ? panel_read(owner, file->name, (span){file->bytes, file->size}, NULL, true) : NULL;
}
