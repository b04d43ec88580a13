/* The options as the page may set them, and as a command. */
#include "project.h"

#include "formats/markup.h"
#include "image/dither.h"
#include "tools/commands/commands.h"

#include <string.h>

/* What the table of options says only in words. */
static const char *const *choices_of(scope *owner, const option_row *row, unsigned commands)
{
    static const char *const fits[] = {"contain", "cover", "stretch", "none", NULL};
    static const char *const angles[] = {"0", "90", "180", "270", NULL};
    static const char *const alignments[] = {"left", "center", "right", NULL};
    static const char *const luts[] = {"standard", "fit", NULL};
    const char *const *const known[OPTION_COUNT] = {[OPT_LOOK] = look_names,
                                                    [OPT_DITHER] = dither_names,
                                                    [OPT_FORMAT] =
                                                        commands & CMD_FONT ? NULL : format_names,
                                                    [OPT_FIT] = fits,
                                                    [OPT_ROTATE] = angles,
                                                    [OPT_ALIGN] = alignments,
                                                    [OPT_LUT] = luts};
    if (row->id == OPT_PANEL)
        return embedded_stems(owner, embedded_panels);
    if (row->id != OPT_FLIP && row->id != OPT_BPP)
        return known[row->id];
    buffer words = buffer_in(owner);
    for (const char *at = row->option.value; *at; at += *at == '|') {
        size_t length = strcspn(at, "|");
        buffer_add_string(&words, scope_copy(owner, at, length));
        at += length;
    }
    return buffer_end_strings(&words);
}

static bool has_value(const buffer *entries, option_id id, const char *value)
{
    const char *own = entry_value(entries, id);
    return own && !strcmp(own, value);
}

/* An option that is added later stays closed unless its kind of value is listed here. */
bool may_set(const manifest *base, unsigned commands, const option_row *row, const char *value)
{
    static const char *const harmless[] = {
        "N",       "WxH",      "WxH|PX",  "PX",    "HOW",   "X,Y|center", "X,Y,WxH",
        "DEGREES", "h|v|both", "RRGGBB",  "LOOK",  "NAME",  "N|auto",     "FORMAT",
        "LIST",    "TEXT",     "FROM=TO", "1|2|4", "TAG=N", "CODE",       NULL};
    if (commands == CMD_BUILD || row->id == OPT_INPUT)
        return commands == CMD_BUILD ? row->id == OPT_BUDGET : commands == CMD_TEXT;
    if (row->id != OPT_PANEL && row->id != OPT_LUT)
        return row->id != OPT_ZOOM && row->id != OPT_COMPARE &&
               (!row->option.value || find_word(row->option.value, harmless) >= 0);
    if (!value || (row->id == OPT_PANEL ? embedded_find(embedded_panels, value) != NULL
                                        : same_word(value, "standard") || same_word(value, "fit")))
        return true;
    bool is_named = has_value(&base->top, row->id, value);
    BUFFER_EACH (const manifest_section, section, &base->sections)
        is_named |= has_value(&section->entries, row->id, value);
    return is_named;
}

static void write_control(scope *owner, const option_row *row, unsigned commands, buffer *to)
{
    buffer_printf(to, "{\"key\":\"%s\",\"repeats\":%s,\"takes\":", row->option.name,
                  json_truth(option_repeats(row->id)));
    write_json_string(row->option.value, to);
    buffer_puts(to, ",\"help\":");
    write_json_string(row->option.help, to);
    buffer_puts(to, ",\"choices\":[");
    const char *const *choices = choices_of(owner, row, commands);
    for (size_t i = 0; choices && choices[i]; i++) {
        buffer_puts(to, i ? "," : "");
        write_json_string(choices[i], to);
    }
    buffer_puts(to, "]}");
}

void write_controls(scope *owner, buffer *to)
{
    const char *separator = "{";
    for (const subcommand *command = subcommands; command->name; command++) {
        if (!(command->bit & CMD_ASSETS))
            continue;
        buffer_printf(to, "%s\"%s\":[", separator, command->name);
        size_t start = to->size;
        const option_row *row;
        for (size_t i = 0; (row = option_at(command->bit, i)) != NULL; i++) {
            if (may_set(NULL, command->bit, row, NULL)) {
                buffer_puts(to, to->size > start ? "," : "");
                write_control(owner, row, command->bit, to);
            }
        }
        buffer_byte(to, ']');
        separator = ",";
    }
    buffer_byte(to, '}');
}

/* Quoted for a POSIX shell. */
static void add_word(buffer *command, const char *word)
{
    bool is_plain = *word;
    for (const char *at = word; *at; at++)
        is_plain &= is_word_character(*at) || strchr("-.,/=%:+", *at);
    buffer_puts(command, is_plain ? " " : " '");
    for (; *word; word++)
        buffer_printf(command, *word == '\'' ? "'\\''" : "%c", *word);
    buffer_puts(command, is_plain ? "" : "'");
}

static bool is_in_force(lcdp_job *job, const setting *given)
{
    JOB_EACH (job, given->row->id, each)
        if (each == given)
            return true;
    return false;
}

/* A file's path is from the current folder, where the manifest's is from its own. */
static const char *value_in_command(lcdp_job *job, const setting *given)
{
    option_id id = given->row->id;
    bool may_be_file = (id == OPT_INPUT && !(job->command->traits & TAKES_WORDS)) ||
                       id == OPT_PANEL || id == OPT_FONT || id == OPT_GLYPHS ||
                       id == OPT_CHARS_FROM || id == OPT_LUT || id == OPT_LUT_OUT;
    return may_be_file && strpbrk(given->value, "./") ? job_path(job, given) : given->value;
}

const char *equivalent_command(scope *owner, lcdp_job *job)
{
    buffer options = buffer_in(owner);
    buffer inputs = buffer_in(owner);
    bool has_dash = false;
    BUFFER_EACH (const setting, given, &job->settings) {
        const option_row *row = given->row;
        bool is_on = true;
        if (!row->option.value)
            parse_switch(given->value, &is_on);
        if (!is_on || !job->used[row->id] || row->id == OPT_OUTPUT || row->id == OPT_NAME ||
            !is_in_force(job, given))
            continue;
        has_dash |= row->id == OPT_INPUT && *given->value == '-';
        if (row->id != OPT_INPUT)
            buffer_printf(&options, row->option.letter ? " -%.1s" : " --%s",
                          row->option.letter ? &row->option.letter : row->option.name);
        if (row->option.value)
            add_word(row->id == OPT_INPUT ? &inputs : &options, value_in_command(job, given));
    }
    const char *name = job->assets.size == sizeof(asset *)
                           ? BUFFER_ITEMS(&job->assets, asset *)[0]->code.name
                           : job_text(job, OPT_NAME, NULL);
    if (name)
        buffer_printf(&options, " --name %s", name);
    return scope_format(owner, "lcdpack %s%s%s -o %s.h%s%s", job->command->name,
                        has_dash ? "" : buffer_text(&inputs), buffer_text(&options),
                        name ? name : "assets", has_dash ? " --" : "",
                        has_dash ? buffer_text(&inputs) : "");
}
