#include "formats/panel_file.h"

#include "chips/ratings.h"
#include "host/words.h"

#include <string.h>

static const void *field_of(const panel_spec *spec, const panel_key *key)
{
    return (const char *)spec + key->offset;
}

static bool applies(const panel_spec *spec, const panel_key *key)
{
    const chip_info *chip = spec->chip;
    if (!strcmp(key->name, "contrast"))
        return chip->has_contrast_register;
    if (!strcmp(key->name, "first_com"))
        return spec->panel.has_first_com;
    return chip_has_key(chip, key) && !(chip->ignores && chip->ignores(&spec->panel, key->name));
}

/* Null for a key that is not written here. */
static const char *ini_value(scope *owner, const panel_spec *spec, const panel_key *key)
{
    const void *field = field_of(spec, key);
    switch (key->type) {
    case KEY_NAME:
        return strcmp(key->name, "chip") ? NULL : spec->chip->name;
    case KEY_TEXT: {
        const char *text = *(const char *const *)field;
        return text && strpbrk(text, ";#\"") ? scope_format(owner, "\"%s\"", text) : text;
    }
    case KEY_INTEGER:
        return scope_format(owner, "%d", *(const int *)field);
    case KEY_ADDRESS:
        return scope_format(owner, "0x%02X", *(const int *)field);
    case KEY_FOLLOWER:
        return spec->panel.external_bias ? "off" : scope_format(owner, "%d", spec->panel.follower);
    case KEY_SWITCH:
    case KEY_INVERSE_SWITCH:
        return *(const bool *)field == (key->type == KEY_SWITCH) ? "on" : "off";
    case KEY_VOLTS:
        return scope_format(owner, "%s", decimal_text(*(const int *)field, 1000).text);
    case KEY_BIAS:
        return scope_format(owner, "1/%d", spec->panel.bias);
    case KEY_CLOCK:
        return scope_format(owner, "%s", frequency_text(spec->panel.clock_hz).text);
    case KEY_BUS:
        return bus_names[spec->panel.bus];
    default:
        return NULL;
    }
}

void panel_write_ini(const panel_spec *spec, buffer *to)
{
    buffer_puts(to, "[panel]\n");
    for (const panel_key *key = panel_keys; key < panel_keys + panel_key_count; key++) {
        const char *value = applies(spec, key) ? ini_value(to->owner, spec, key) : NULL;
        if (!value)
            continue;
        const char *line = scope_format(to->owner, "%s = %s", key->name, value);
        if (key->help)
            buffer_printf(to, "%-21s ; %s\n", line, key->help);
        else
            buffer_printf(to, "%s\n", line);
    }
    BUFFER_EACH (const ini_entry, table, &spec->given)
        if (table->key)
            buffer_printf(to, "%s = %s\n", table->key, table->value);
    if (spec->icons.size)
        buffer_puts(to, "\n[icons]\n");
    BUFFER_EACH (const named_icon, icon, &spec->icons)
        buffer_printf(to, "%s = %d\n", icon->name, icon->segment);
}

static const char *c_value(scope *owner, const panel_spec *spec, const panel_key *key)
{
    const void *field = field_of(spec, key);
    if (key->type == KEY_BUS)
        return c_upper(owner, scope_format(owner, "LCDP_BUS_%s", bus_names[spec->panel.bus]));
    if (key->type == KEY_CLOCK)
        return scope_format(owner, "%lu", (unsigned long)spec->panel.clock_hz);
    if (key->type == KEY_SWITCH || key->type == KEY_INVERSE_SWITCH)
        return *(const bool *)field ? "true" : "false";
    return scope_format(owner, "%d", *(const int *)field);
}

static void write_table(buffer *to, const char *declaration, const char *field,
                        const panel_spec *spec, int count)
{
    buffer_printf(to, "    static const %s %s[] = {", declaration, field);
    for (int i = 0; i < count; i++)
        buffer_printf(to, "%s%d,", i % 16 ? " " : "\n        ",
                      strcmp(field, "pwm") ? spec->panel.slopes_mv[i] : spec->panel.pwm[i]);
    buffer_printf(to, "\n    };\n    panel.%s = %s;\n", field, field);
}

/* A function, since C++ before 2020 has no named initialisers. */
void panel_write_c(const panel_spec *spec, c_unit *unit)
{
    scope *owner = unit->items.owner;
    buffer code = buffer_in(owner);
    buffer_printf(&code,
                  "#ifndef LCDPACK_%s_H\n#include <lcdpack/%s.h>\n#endif\n\n"
                  "static inline const lcdp_panel *%s(void)\n{\n    static lcdp_panel panel;\n"
                  "    panel.chip = &lcdp_%s;\n",
                  spec->chip->title, spec->chip->name, unit->name, spec->chip->name);
    for (const panel_key *key = panel_keys; key < panel_keys + panel_key_count; key++) {
        const char *value = key->field && applies(spec, key) ? c_value(owner, spec, key) : "0";
        if (strcmp(value, "0") != 0 && strcmp(value, "false") != 0)
            buffer_printf(&code, "    panel.%s = %s;\n", key->field, value);
    }
    if (spec->panel.external_bias)
        buffer_puts(&code, "    panel.external_bias = true;\n");
    if (spec->panel.has_first_com)
        buffer_puts(&code, "    panel.has_first_com = true;\n");
    if (spec->panel.frame_rate_code)
        buffer_printf(&code, "    panel.frame_rate_code = %d;\n", spec->panel.frame_rate_code);
    if (spec->panel.pwm)
        write_table(&code, "uint8_t", "pwm", spec, spec->chip->pwm.size);
    if (spec->panel.slopes_mv)
        write_table(&code, "int16_t", "slopes_mv", spec, TEMPERATURE_SLOPES);
    buffer_puts(&code, "    return &panel;\n}\n");
    c_add_function(unit, "", buffer_text(&code));
    if (!shows_characters(spec->chip))
        c_add_macro(unit, "canvas_open",
                    "lcdpack_canvas, lcdpack_out, lcdpack_format, lcdpack_buffer, lcdpack_size",
                    scope_format(owner,
                                 "\\\n    lcdp_canvas_open_%s%s((lcdpack_canvas), (lcdpack_out), "
                                 "%s(), (lcdpack_format), (lcdpack_buffer), (lcdpack_size))",
                                 spec->chip->kind == CHIP_MONO ? "mono" : "colour",
                                 lcdpi_is_turned(&spec->panel) ? "_turned" : "", unit->name));
}
