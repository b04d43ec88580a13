/* The options as the page may set them, and as a command. */
#include "project.h"

#include "formats/markup.h"
#include "tools/commands/commands.h"

#include <string.h>

static bool has_value(const buffer *entries, option_id id, const char *value)
{
    BUFFER_EACH (const ini_entry, entry, entries)
        if (option_find(CMD_ASSETS, entry->key) == option_for(CMD_ASSETS, id) &&
            !strcmp(entry->value, value))
            return true;
    return false;
}

/* The only settings of a panel that are no voltage, wiring or path. */
static bool is_size_setting(scope *owner, const char *value)
{
    static const char *const keys[] = {"width", "height", "columns", "lines", NULL};
    const char *number = value + strcspn(value, "=");
    long size;
    return *number && parse_integer(number + 1, &size, NULL) &&
           find_word(scope_copy(owner, value, (size_t)(number - value)), keys) >= 0;
}

/* Text stays closed unless its row says that it is only data. Of a file, the choices are open. */
bool is_offered(const option_row *row)
{
    if (row->traits & NAMES_FILE)
        return row->choices || row->find_choices;
    return !(row->traits & NOT_IN_EDITOR) && (row->type != TYPE_TEXT || row->traits & IS_DATA);
}

bool may_set(scope *owner, const manifest *base, const option_row *row, const char *value)
{
    if (row->id == OPT_SET)
        return is_size_setting(owner, value) || has_value(&base->top, OPT_SET, value);
    if (!(row->traits & NAMES_FILE) || find_word(value, option_choices(owner, row)) >= 0)
        return true;
    bool is_named = has_value(&base->top, row->id, value);
    BUFFER_EACH (const manifest_section, section, &base->sections)
        is_named |= has_value(&section->entries, row->id, value);
    return is_named;
}

static void write_words(const char *field, const char *const *words, buffer *to)
{
    buffer_printf(to, ",\"%s\":[", field);
    for (size_t i = 0; words && words[i]; i++) {
        buffer_puts(to, i ? "," : "");
        write_json_string(words[i], to);
    }
    buffer_byte(to, ']');
}

static short_text number_text(double number)
{
    return decimal_text((int64_t)(number * 1e6), 1000000);
}

static void write_control(scope *owner, const option_row *row, unsigned command, buffer *to)
{
    const char *const texts[][2] = {
        {"key", row->option.name},
        {"group", option_group_names[row->group]},
        {"takes", row->option.value},
        {"label", row->label ? row->label : row->option.name},
        {"help", row->hint ? row->hint : row->option.help},
        {"byDefault", row->by_default ? row->by_default : row->if_unset}};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        buffer_printf(to, "%c\"%s\":", i ? ',' : '{', texts[i][0]);
        write_json_string(texts[i][1], to);
    }
    buffer_printf(to, ",\"repeats\":%s,\"setsTone\":%s,\"isProse\":%s,\"isForemost\":%s",
                  json_truth(row->traits & REPEATS), json_truth(row->traits & SETS_TONE),
                  json_truth(row->traits & IS_PROSE), json_truth(row->foremost & command));
    bool has_only_choices = row->type == TYPE_CHOICE || row->traits & NAMES_FILE;
    write_words("choices", has_only_choices ? option_choices(owner, row) : NULL, to);
    write_words("neutral", row->neutral, to);
    if (row->slider.step > 0)
        buffer_printf(to, ",\"slider\":{\"min\":\"%s\",\"max\":\"%s\",\"step\":\"%s\"}",
                      number_text(row->slider.least).text, number_text(row->slider.most).text,
                      number_text(row->slider.step).text);
    buffer_byte(to, '}');
}

void write_controls(scope *owner, buffer *to)
{
    const char *separator = "{";
    for (const subcommand *command = subcommands; command->name; command++) {
        if (!(command->bit & CMD_ASSETS))
            continue;
        buffer_printf(to, "%s\"%s\":[", separator, command->name);
        size_t start = to->size;
        const option_row *row = option_for(command->bit, OPT_INPUT);
        for (size_t i = 0; row; row = option_at(command->bit, i++)) {
            if (is_offered(row)) {
                buffer_puts(to, to->size > start ? "," : "");
                write_control(owner, row, command->bit, to);
            }
        }
        buffer_byte(to, ']');
        separator = ",";
    }
    buffer_byte(to, '}');
}

void write_panels(scope *owner, buffer *to)
{
    const char *separator = "[";
    for (const char *const *name = embedded_stems(owner, embedded_panels); *name; name++) {
        const panel_spec *spec = built_in_panel(owner, *name);
        if (!spec)
            return;
        buffer_printf(to,
                      "%s{\"name\":\"%s\",\"chip\":\"%s\",\"width\":%d,\"height\":%d,"
                      "\"hasCharacters\":%s,\"description\":",
                      separator, *name, spec->chip->title, spec->panel.width, spec->panel.height,
                      json_truth(shows_characters(spec->chip)));
        write_json_string(spec->description, to);
        buffer_byte(to, '}');
        separator = ",";
    }
    buffer_byte(to, ']');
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
    return given->row->traits & NAMES_FILE && strpbrk(given->value, "./") ? job_path(job, given)
                                                                          : given->value;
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
