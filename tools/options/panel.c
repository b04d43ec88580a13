#include "tools/options/panel.h"

#include "formats/text_file.h"
#include "sim/screens.h"

#include <string.h>

static void add_override(buffer *overrides, const char *key, const setting *given)
{
    if (given)
        buffer_add(overrides, &(ini_entry){"", key, given->value, false, given->at},
                   sizeof(ini_entry));
}

static bool names_sim(const char *bus)
{
    return same_word(bus, "sim") || starts_with_word(bus, "sim:");
}

static bool gather_overrides(lcdp_job *job, buffer *overrides)
{
    JOB_EACH (job, OPT_SET, given) {
        buffer copy = buffer_in(&job->owner);
        buffer_puts(&copy, given->value);
        char *equals = copy.bytes ? strchr((char *)copy.bytes, '=') : NULL;
        if (!equals) {
            job_refuse_value(job, given, given->row->expected);
            return false;
        }
        *equals = '\0';
        ini_entry entry = {"", trim_spaces((char *)copy.bytes), trim_spaces(equals + 1), false,
                           given->at};
        buffer_add(overrides, &entry, sizeof entry);
    }
    const setting *bus = job_last(job, OPT_BUS);
    bool wired = job->command->traits & DRIVES_A_BUS;
    add_override(overrides, "bus", bus && wired && names_sim(bus->value) ? NULL : bus);
    add_override(overrides, "clock", job_last(job, OPT_CLOCK));
    add_override(overrides, "address", job_last(job, OPT_ADDRESS));
    return true;
}

static const char *advice_for_other_displays(const lcdp_job *job)
{
    if (job->command->bit & (CMD_IMAGE | CMD_ANIM))
        return " For any other display, give a format and a size instead: -f mono --oled --size "
               "128x64 for an SSD1306, or -f rgb565 --size 160x128 for a TFT.";
    return job->command->bit & (CMD_SPRITES | CMD_TEXT | CMD_UNPACK)
               ? " For any other display, give a format instead, such as -f mono or -f rgb565."
               : "";
}

/* A name that is one digit from ours is still another chip, which our commands could harm. */
static bool refuse_other_controller(lcdp_job *job, const setting *naming)
{
    static const char *const known[][2] = {
        {"ssd1306 ssd1305 ssd1309 ssd1315 sh1106 sh1107", "-f mono --oled --size 128x64"},
        {"st7565 st7567 st7539 uc1701 nt7534 ks0108", "-f mono --size 128x64"},
        {"pcd8544", "-f mono --size 84x48"},
        {"st7920", "-f mono-msb --size 128x64"},
        {"ssd1680 ssd1681 uc8151", "-f mono-msb --invert --size WxH"},
        {"st7735 ili9163", "-f rgb565 --size 160x128"},
        {"st7789 gc9a01", "-f rgb565 --size 240x240"},
        {"ili9341", "-f rgb565 --size 320x240"},
        {"ili9486 ili9488 st7796", "-f rgb565 --size 480x320"},
        {"ssd1331", "-f rgb565 --size 96x64"},
        {"ssd1351", "-f rgb565 --size 128x128"},
        {"hd44780 st7066 st7036 ks0066", NULL}};
    char name[16];
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        for (const char *rest = known[i][0]; next_word(&rest, name, sizeof name);) {
            if (!starts_with_word(naming->value, name) || strchr(naming->value, '.'))
                continue;
            const char *instead =
                !known[i][1] ? "lcdpack glyphs needs no -p, and its patterns suit that chip"
                : job->command->bit & (CMD_FONT | CMD_STRINGS)
                    ? "for its graphics library, give --for gfx or --for u8g2 instead of -p"
                    : scope_format(&job->owner, "to make pictures for it, give %s instead of -p",
                                   known[i][1]);
            (void)fail_at(&job->owner, naming->at, "lcdpack does not drive the %s; %s",
                          c_upper(&job->owner, name), instead);
            return true;
        }
    }
    return false;
}

const panel_spec *job_named_panel(lcdp_job *job, const setting *naming)
{
    scope *owner = &job->owner;
    const embedded_file *file = embedded_find(embedded_panels, naming->value);
    const char *name = file ? file->name : NULL;
    span bytes = {file ? file->bytes : NULL, file ? file->size : 0};
    if (!file && !job_input_exists(job, naming)) {
        const char *const *names = embedded_stems(owner, embedded_panels);
        if (refuse_other_controller(job, naming))
            return NULL;
        (void)fail_at(owner, naming->at,
                      "there is no panel or file \"%s\".%s%s The built-in panels are: %s",
                      naming->value, suggest_word(owner, naming->value, names),
                      advice_for_other_displays(job), list_words(owner, names));
        return NULL;
    }
    buffer overrides = buffer_in(owner);
    if ((!file && !job_read(job, naming, INI_FILE_LIMIT, "a panel file", &bytes, &name)) ||
        !gather_overrides(job, &overrides))
        return NULL;
    panel_spec *spec = job->spec =
        panel_read(owner, name, bytes, &overrides, !(job->command->traits & JUDGES_CLOCK));
    if (spec && shows_characters(spec->chip) && job_switch(job, OPT_DOUBLE_HEIGHT)) {
        add_override(&overrides, "double_height", job_last(job, OPT_DOUBLE_HEIGHT));
        job->spec = panel_read(owner, name, bytes, &overrides, true);
    }
    /* Built-in panels raise nothing, and `sim` judges the stream that it is given. */
    if (job->spec && (!file || overrides.size) &&
        (!(job->command->traits & JUDGES_CLOCK) || job_has(job, OPT_INIT)))
        job->spec->could_harm = warn_of_panel(owner, file ? NULL : name, job->spec);
    return job->spec;
}

const panel_spec *job_panel(lcdp_job *job, const char *fallback)
{
    if (job->spec)
        return job->spec;
    const setting *naming = job_last(job, OPT_PANEL);
    if (naming || fallback)
        return job_named_panel(job, naming ? naming : &(setting){.value = fallback, .folder = ""});
    (void)fail_usage(
        &job->owner, "%s needs a panel: give %s NAME or FILE.%s The built-in panels are: %s",
        job->command->name, job->owner.at.file ? "panel =" : "-p", advice_for_other_displays(job),
        list_words(&job->owner, embedded_stems(&job->owner, embedded_panels)));
    return NULL;
}

const lcdp_panel *lcdp_job_panel(lcdp_job *job)
{
    const panel_spec *spec = scope_ok(&job->owner) ? job_panel(job, NULL) : NULL;
    return spec ? &spec->panel : NULL;
}

bool is_for_any_display(const lcdp_job *job)
{
    return !job->spec && !job_has(job, OPT_PANEL) &&
           (job_has(job, OPT_FORMAT) || job_has(job, OPT_OLED));
}

display any_display(scope *owner, lcdp_format format)
{
    return (display){.viewer = built_in_panel(owner, chip_for_format(format))};
}
