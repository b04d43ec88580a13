/* The options as the page may set them, and as a command. */
#include "project.h"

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

static short_text number_text(double number)
{
    return decimal_text((int64_t)(number * 1e6), 1000000);
}

static void write_control(scope *owner, const option_row *row, unsigned command, buffer *to)
{
    json_open_object(to, NULL);
    json_text(to, "key", row->option.name);
    json_text(to, "group", option_group_names[row->group]);
    json_text(to, "takes", row->option.value);
    json_text(to, "label", row->label ? row->label : row->option.name);
    json_text(to, "help", row->hint ? row->hint : row->option.help);
    json_text(to, "byDefault", row->by_default ? row->by_default : row->if_unset);
    json_truth(to, "repeats", row->traits & REPEATS);
    json_truth(to, "setsTone", row->traits & SETS_TONE);
    json_truth(to, "isProse", row->traits & IS_PROSE);
    json_truth(to, "isForemost", row->foremost & command);
    bool has_only_choices = row->type == TYPE_CHOICE || row->traits & NAMES_FILE;
    json_texts(to, "choices", has_only_choices ? option_choices(owner, row) : NULL);
    json_texts(to, "neutral", row->neutral);
    if (row->slider.step > 0) {
        json_open_object(to, "slider");
        json_text(to, "min", number_text(row->slider.least).text);
        json_text(to, "max", number_text(row->slider.most).text);
        json_text(to, "step", number_text(row->slider.step).text);
        json_close_object(to);
    }
    json_close_object(to);
}

void reply_controls(request *call)
{
    buffer *to = &call->fields;
    json_open_object(to, "controls");
    for (const subcommand *command = subcommands; command->name; command++) {
        if (!(command->bit & CMD_ASSETS))
            continue;
        json_open_array(to, command->name);
        const option_row *row = option_for(command->bit, OPT_INPUT);
        for (size_t i = 0; row; row = option_at(command->bit, i++))
            if (is_offered(row))
                write_control(&call->owner, row, command->bit, to);
        json_close_array(to);
    }
    json_close_object(to);
}

void reply_panels(request *call)
{
    buffer *to = &call->fields;
    json_open_array(to, "panels");
    for (const char *const *name = embedded_stems(&call->owner, embedded_panels); *name; name++) {
        const panel_spec *spec = built_in_panel(&call->owner, *name);
        if (!spec)
            break;
        json_open_object(to, NULL);
        json_text(to, "name", *name);
        json_text(to, "chip", spec->chip->title);
        json_integer(to, "width", spec->panel.width);
        json_integer(to, "height", spec->panel.height);
        json_truth(to, "hasCharacters", shows_characters(spec->chip));
        json_text(to, "description", spec->description);
        json_close_object(to);
    }
    json_close_array(to);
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
