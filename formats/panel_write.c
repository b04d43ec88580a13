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

static const char *bus_in_c(scope *owner, const lcdp_panel *panel)
{
    return c_upper(owner, scope_format(owner, "LCDP_BUS_%s", bus_names[panel->bus]));
}

static const char *c_value(scope *owner, const panel_spec *spec, const panel_key *key)
{
    const void *field = field_of(spec, key);
    if (key->type == KEY_BUS)
        return bus_in_c(owner, &spec->panel);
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
    buffer_puts(to, "\n    };\n");
}

static const char *canvas_call(const c_unit *unit, const char *opener)
{
    return scope_format(unit->items.owner,
                        "\\\n    %s((lcdpack_canvas), (lcdpack_out), "
                        "%s(), (lcdpack_format), (lcdpack_buffer), (lcdpack_size))",
                        opener, unit->name);
}

static void add_canvas_macros(const panel_spec *spec, c_unit *unit)
{
    scope *owner = unit->items.owner;
    bool is_mono = spec->chip->kind == CHIP_MONO;
    bool is_turned = lcdpi_is_turned(&spec->panel);
    const char *opener = scope_format(owner, "lcdp_canvas_open_%s%s", is_mono ? "mono" : "colour",
                                      is_turned ? "_turned" : "");
    c_add_macro(unit, "canvas_open",
                "lcdpack_canvas, lcdpack_out, lcdpack_format, lcdpack_buffer, lcdpack_size",
                canvas_call(unit, opener));
    if (is_mono && !is_turned && !spec->panel.msb_top) {
        opener = "lcdp_canvas_open_simple";
        c_improve_macro(unit, 10300, canvas_call(unit, opener));
    }
    c_add_comment(unit, "For Arduino's LcdPackCanvas<>.");
    c_add_spare_macro(unit, "panel", NULL,
                      scope_format(owner, "LcdPack%s, %s, %s, %d", spec->chip->title, unit->name,
                                   opener, spec->panel.width));
}

/* In the order of the struct, since C++ before 2020 has no named initialisers. */
static void write_constant(const panel_spec *spec, buffer *code)
{
    panel_spec bare = {.panel = {.pwm = spec->panel.pwm,
                                 .slopes_mv = spec->panel.slopes_mv,
                                 .external_bias = spec->panel.external_bias,
                                 .has_first_com = spec->panel.has_first_com,
                                 .frame_rate_code = spec->panel.frame_rate_code}};
    const lcdp_panel *p = &bare.panel;
    for (const panel_key *key = panel_keys; key < panel_keys + panel_key_count; key++)
        if (key->field && applies(spec, key))
            memcpy((char *)&bare + key->offset, field_of(spec, key),
                   key->type == KEY_SWITCH || key->type == KEY_INVERSE_SWITCH ? sizeof(bool)
                                                                              : sizeof(int));
    buffer_printf(
        code,
        "#if defined(__cplusplus) && defined(__GNUC__) && defined(LCDP_VERSION_NUMBER) && "
        "LCDP_VERSION_NUMBER >= 10300\n"
        "    /* As a constant, it lets the compiler leave out what this panel does not need. */\n"
        "#pragma GCC diagnostic push\n#pragma GCC diagnostic ignored "
        "\"-Wmissing-field-initializers\"\n"
        "    static const lcdp_panel panel = {\n");
    buffer_printf(code, "        &lcdp_%s, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d,\n",
                  spec->chip->name, p->width, p->height, p->offset_x, p->offset_y, p->duty,
                  p->rotation, p->mirror_x, p->mirror_y, p->bgr, p->invert, p->msb_top,
                  p->read_trim, p->extended);
    buffer_printf(code, "        %s, %lu, %d, %d, %d, %d, %d, %s, %s,\n", bus_in_c(code->owner, p),
                  (unsigned long)p->clock_hz, p->supply_mv, p->vop_mv, p->bias, p->contrast,
                  p->com_scan, p->pwm ? "pwm" : "NULL", p->slopes_mv ? "slopes_mv" : "NULL");
    buffer_printf(code,
                  "        %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, "
                  "%d, %d, %d};\n",
                  p->follower, p->oscillator, p->slots, p->booster, p->double_height, p->icons,
                  p->icons_reversed, p->cgram_mirrored, p->no_reset_line, p->external_vout,
                  p->external_avdd, p->external_v3, p->external_bias, p->n_line_free,
                  p->has_first_com, p->first_com, p->logic_mv, p->booster_level, p->frame_rate_code,
                  p->n_line, p->vop_offset_mv);
    buffer_puts(code, "#pragma GCC diagnostic pop\n");
}

static void write_assignments(const panel_spec *spec, buffer *code)
{
    const lcdp_panel *panel = &spec->panel;
    buffer_printf(code, "    static lcdp_panel panel;\n    panel.chip = &lcdp_%s;\n",
                  spec->chip->name);
    for (const panel_key *key = panel_keys; key < panel_keys + panel_key_count; key++) {
        const char *value =
            key->field && applies(spec, key) ? c_value(code->owner, spec, key) : "0";
        if (strcmp(value, "0") != 0 && strcmp(value, "false") != 0)
            buffer_printf(code, "    panel.%s = %s;\n", key->field, value);
    }
    /* The compiler knows only what is assigned, and with this it can leave the mirrors' code out.
     */
    if (spec->chip->kind == CHIP_MONO && !panel->mirror_x && !panel->mirror_y && !panel->msb_top)
        buffer_puts(code, "    panel.mirror_x = panel.mirror_y = panel.msb_top = false;\n");
    if (panel->external_bias)
        buffer_puts(code, "    panel.external_bias = true;\n");
    if (panel->has_first_com)
        buffer_puts(code, "    panel.has_first_com = true;\n");
    if (panel->frame_rate_code)
        buffer_printf(code, "    panel.frame_rate_code = %d;\n", panel->frame_rate_code);
    if (panel->pwm)
        buffer_puts(code, "    panel.pwm = pwm;\n");
    if (panel->slopes_mv)
        buffer_puts(code, "    panel.slopes_mv = slopes_mv;\n");
}

/* A function, so that C++ can name the fields too. */
void panel_write_c(const panel_spec *spec, c_unit *unit)
{
    buffer code = buffer_in(unit->items.owner);
    buffer_printf(&code,
                  "#ifndef LCDPACK_%s_H\n#include <lcdpack/%s.h>\n#endif\n\n"
                  "static inline const lcdp_panel *%s(void)\n{\n",
                  spec->chip->title, spec->chip->name, unit->name);
    if (spec->panel.pwm)
        write_table(&code, "uint8_t", "pwm", spec, spec->chip->pwm.size);
    if (spec->panel.slopes_mv)
        write_table(&code, "int16_t", "slopes_mv", spec, TEMPERATURE_SLOPES);
    write_constant(spec, &code);
    buffer_puts(&code, "#else\n");
    write_assignments(spec, &code);
    buffer_puts(&code, "#endif\n    return &panel;\n}\n");
    c_add_function(unit, "", buffer_text(&code));
    if (!shows_characters(spec->chip))
        add_canvas_macros(spec, unit);
}
