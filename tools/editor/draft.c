/* The manifest as it would be saved. */
#include "project.h"

#include "formats/ini_edit.h"
#include "tools/commands/commands.h"

#include <string.h>

unsigned section_commands(const manifest_section *section)
{
    const subcommand *command = subcommand_named(subcommands, section->kind);
    return command ? command->bit & CMD_ASSETS : 0;
}

const char *section_id(scope *owner, const manifest *file, const manifest_section *section)
{
    int namesakes = 0;
    for (const manifest_section *earlier = BUFFER_ITEMS(&file->sections, manifest_section);
         earlier < section; earlier++)
        namesakes += !strcmp(earlier->kind, section->kind) && !strcmp(earlier->name, section->name);
    buffer id = buffer_in(owner);
    buffer_printf(&id, "%s %s %d", section->kind, section->name, namesakes);
    for (size_t i = 0; i < id.size; i++)
        id.bytes[i] = id.bytes[i] == '\t' ? ' ' : id.bytes[i];
    return buffer_text(&id);
}

const manifest_section *section_find(scope *owner, const manifest *file, const char *id)
{
    BUFFER_EACH (const manifest_section, section, &file->sections)
        if (starts_with_word(id, section->kind) && !strcmp(section_id(owner, file, section), id))
            return section;
    return NULL;
}

const char *entry_value(const buffer *entries, option_id id)
{
    const char *value = NULL;
    BUFFER_EACH (const ini_entry, entry, entries) {
        const option_row *row = option_find(CMD_ASSETS | CMD_BUILD, entry->key);
        value = row && row->id == id ? entry->value : value;
    }
    return value;
}

int last_line_of(const buffer *entries, int otherwise)
{
    return entries->size
               ? BUFFER_ITEMS(entries, ini_entry)[BUFFER_COUNT(entries, ini_entry) - 1].at.line
               : otherwise;
}

/* Each is a buffer of its fields, which a null ends. */
static buffer read_changes(request *call)
{
    scope *owner = &call->owner;
    buffer changes = buffer_in(owner);
    for (const char *at = buffer_text(&call->body); *at; at += *at == '\n') {
        buffer fields = buffer_in(owner);
        do {
            at += fields.size > 0;
            size_t length = strcspn(at, "\t\n");
            buffer_add_string(&fields, scope_copy(owner, at, length));
            at += length;
        } while (*at == '\t' && scope_ok(owner));
        const char *const *words = buffer_end_strings(&fields);
        buffer_add(&changes, (const void *)&words, words[0] && words[1] ? sizeof words : 0);
    }
    return changes;
}

/* By its name alone: a panel file is taken to suit. */
static bool is_for_characters(scope *owner, const char *panel)
{
    const panel_spec *spec = panel ? built_in_panel(owner, panel) : NULL;
    return spec && shows_characters(spec->chip);
}

static bool add_section(const project *open, const ini_document *document, const char *usual_panel,
                        const new_asset *added)
{
    scope *owner = document->owner;
    int end = (int)BUFFER_COUNT(&document->lines, ini_line) - 1;
    bool wants_characters = !strcmp(added->kind, "glyphs");
    const char *own_panel = wants_characters                        ? "st7032"
                            : is_for_characters(owner, open->panel) ? "st7576"
                                                                    : open->panel;
    ini_add_line(document, end, "");
    ini_add_line(document, end, scope_format(owner, "[%s %s]", added->kind, added->name));
    return ini_add_pair(document, end, "input", added->input) &&
           ((usual_panel && is_for_characters(owner, usual_panel) == wants_characters) ||
            ini_add_pair(document, end, "panel", own_panel)) &&
           (!added->is_scalable_font || ini_add_pair(document, end, "size", "16"));
}

static bool add_sections(request *call, const buffer *changes, draft *made)
{
    scope *owner = &call->owner;
    project *open = call->app->project;
    const char *usual_panel = entry_value(&made->file.top, OPT_PANEL);
    ini_document document;
    if (!ini_document_open(owner, call->app->path, made->text, &document))
        return false;
    BUFFER_EACH (const char *const *, change, changes) {
        long number;
        if (strcmp((*change)[0], "add") != 0)
            continue;
        if (!parse_integer((*change)[1], &number, NULL) ||
            (size_t)number >= BUFFER_COUNT(&open->new_assets, new_asset))
            return fail(owner, "there is no such dropped file");
        new_asset *added = BUFFER_ITEMS(&open->new_assets, new_asset) + number;
        if (!added->bytes.bytes &&
            section_find(owner, &made->file,
                         scope_format(owner, "%s %s 0", added->kind, added->name)))
            continue;
        if (!usual_panel && !made->text.size)
            ini_add_pair(&document, 0, "panel", usual_panel = open->panel);
        buffer_add(&made->added, (const void *)&added, sizeof(new_asset *));
        if (!add_section(open, &document, usual_panel, added))
            return false;
    }
    made->text = ini_document_text(&document);
    return scope_ok(owner);
}

static void remove_section(const ini_document *document, const manifest_section *section)
{
    int first = section->at.line;
    first -= first > 1 && !*ini_line_at(document, first - 1)->text;
    for (int line = first; line <= last_line_of(&section->entries, section->at.line); line++)
        ini_line_at(document, line)->is_removed = true;
}

/* The key's lines take the values in turn. `words` are the key and the values. */
static bool set_key(const ini_document *document, const manifest *file,
                    const manifest_section *section, const char *const *words)
{
    unsigned commands = section ? section_commands(section) : CMD_BUILD;
    const buffer *entries = section ? &section->entries : &file->top;
    const option_row *row = *words && commands ? option_find(commands, *words) : NULL;
    const char *const *value = words + 1;
    bool is_allowed = row && is_offered(row);
    for (const char *const *each = value; is_allowed && *each; each++)
        is_allowed = may_set(document->owner, file, row, *each);
    if (!is_allowed)
        return fail(document->owner, "the page cannot set %.40s to that; edit the manifest itself",
                    *words ? *words : "it");
    int after = 0;
    BUFFER_EACH (const ini_entry, entry, entries) {
        if (option_find(commands, entry->key) != row)
            continue;
        after = entry->at.line;
        ini_line_at(document, after)->is_removed |= !*value;
        if (*value && strcmp(entry->value, *value) != 0 &&
            !ini_change_value(document, after, *value, row->traits & IS_PROSE))
            return false;
        value += *value != NULL;
    }
    after = after ? after : last_line_of(entries, section ? section->at.line : 0);
    for (; *value; value++)
        if (!ini_add_pair(document, after, row->id == OPT_INPUT ? "line" : row->option.name,
                          *value))
            return false;
    return true;
}

static bool is_removed(const buffer *changes, const char *id)
{
    BUFFER_EACH (const char *const *, change, changes)
        if (!strcmp((*change)[0], "remove") && !strcmp((*change)[1], id))
            return true;
    return false;
}

static bool change_sections(request *call, const buffer *changes, draft *made)
{
    scope *owner = &call->owner;
    ini_document document;
    if (!ini_document_open(owner, call->app->path, made->text, &document))
        return false;
    BUFFER_EACH (const char *const *, change, changes) {
        const char *verb = (*change)[0];
        const char *id = (*change)[1];
        const manifest_section *section = section_find(owner, &made->file, id);
        if (!strcmp(verb, "remove") && section)
            remove_section(&document, section);
        else if (!strcmp(verb, "set") && *id && !section)
            warn(owner, "[%.*s] is no longer in the manifest, so its changes are left out",
                 (int)(strrchr(id, ' ') ? strrchr(id, ' ') - id : 0), id);
        else if (!strcmp(verb, "set") && !is_removed(changes, id) &&
                 !set_key(&document, &made->file, section, *change + 2))
            return false;
    }
    made->text = ini_document_text(&document);
    return scope_ok(owner);
}

static bool read_draft(request *call, draft *made)
{
    manifest_read(&call->owner, call->app->path, made->text, &made->file);
    return scope_ok(&call->owner);
}

bool draft_make(request *call, draft *made)
{
    *made = (draft){.added = buffer_in(&call->owner)};
    BUFFER_EACH (const manifest_version, kept, &call->app->project->versions)
        made->text = strcmp(kept->version, request_text(call, "base")) ? made->text : kept->bytes;
    if (!made->text.bytes)
        return fail(&call->owner, "the page is of another run of the editor; load it again");
    buffer changes = read_changes(call);
    return read_draft(call, made) &&
           (!changes.size || (add_sections(call, &changes, made) && read_draft(call, made) &&
                              change_sections(call, &changes, made) && read_draft(call, made)));
}
