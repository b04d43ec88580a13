/* The manifest as it would be saved. */
#include "project.h"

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
        if (words[0] && words[1])
            buffer_add(&changes, (const void *)&words, sizeof words);
    }
    return changes;
}

/* By its name alone: a panel file is taken to suit. */
static bool is_for_characters(scope *owner, const char *panel)
{
    const panel_spec *spec = panel ? built_in_panel(owner, panel) : NULL;
    return spec && shows_characters(spec->chip);
}

static bool add_panel(const project *open, const ini_document *document, int after)
{
    bool ok = ini_add_pair(document, after, "panel", open->panel);
    BUFFER_EACH (const char *, each, &open->settings)
        ok = ok && ini_add_pair(document, after, "set", *each);
    return ok;
}

/* `usual_panel` is "" for none in particular. */
static bool add_section(const project *open, const ini_document *document, const char *usual_panel,
                        const new_asset *added)
{
    scope *owner = document->owner;
    int end = (int)BUFFER_COUNT(&document->lines, ini_line) - 1;
    bool is_text = !strcmp(added->kind, "text");
    bool wants_characters = !strcmp(added->kind, "glyphs");
    bool suits_any = is_text || !strcmp(added->kind, "strings");
    if (ini_document_text(document).size)
        ini_add_line(document, end, "");
    ini_add_line(document, end, scope_format(owner, "[%s %s]", added->kind, added->name));
    if (!ini_add_pair(document, end, is_text ? "line" : "input", added->input) ||
        (added->is_scalable_font && !ini_add_pair(document, end, "size", "16")))
        return false;
    bool is_own = added->is_from_command && open->is_panel_given && usual_panel != open->panel &&
                  (!usual_panel || strcmp(usual_panel, open->panel) != 0 || open->settings.size);
    const char *panel = usual_panel && !is_own ? usual_panel : open->panel;
    if (!suits_any && is_for_characters(owner, panel) != wants_characters)
        return ini_add_pair(document, end, "panel", wants_characters ? "st7032" : "st7576");
    return (usual_panel && !is_own) || add_panel(open, document, end);
}

static bool join_section(const ini_document *document, const manifest_section *section,
                         const new_asset *added)
{
    bool is_font = !strcmp(added->kind, "font");
    const char *key = is_font ? "font" : "input";
    const option_row *row =
        section && section_commands(section) ? option_find(section_commands(section), key) : NULL;
    if (!row || !(row->traits & NAMES_FILE))
        return fail(document->owner, "this asset cannot take %s", added->input);
    BUFFER_EACH (const ini_entry, entry, &section->entries)
        if (!strcmp(entry->value, added->input))
            return true;
    int end = last_line_of(&section->entries, section->at.line);
    return ini_add_pair(document, end, key, added->input) &&
           (!added->is_scalable_font || entry_value(&section->entries, OPT_SIZE) ||
            ini_add_pair(document, end, "size", "12"));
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
        bool joins = !strcmp((*change)[0], "join") && (*change)[2];
        if (!joins && strcmp((*change)[0], "add") != 0)
            continue;
        if (!parse_integer((*change)[1], &number, NULL) ||
            (size_t)number >= BUFFER_COUNT(&open->new_assets, new_asset))
            return fail(owner, "there is no such dropped file");
        new_asset *added = BUFFER_ITEMS(&open->new_assets, new_asset) + number;
        if (!joins && !added->bytes.bytes &&
            section_find(owner, &made->file,
                         scope_format(owner, "%s %s 0", added->kind, added->name)))
            continue;
        if (!usual_panel && !made->text.size && !(*change)[2] && add_panel(open, &document, 0))
            usual_panel = open->panel;
        buffer_add(&made->added, (const void *)&added, sizeof(new_asset *));
        if (joins ? !join_section(&document, section_find(owner, &made->file, (*change)[2]), added)
                  : !add_section(open, &document, (*change)[2] ? "" : usual_panel, added))
            return false;
    }
    made->text = ini_document_text(&document);
    return scope_ok(owner);
}

/* The key's lines take the values in turn. `words` are the key and the values. */
static bool set_key(const ini_document *document, const manifest *file,
                    const manifest_section *section, const char *const *words)
{
    unsigned commands = section ? section_commands(section) : CMD_BUILD | CMD_IMAGE;
    const buffer *entries = section ? &section->entries : &file->top;
    const option_row *row = *words && commands ? option_find(commands, *words) : NULL;
    const char *const *value = words + 1;
    bool is_allowed = row && (is_offered(row) || (row->id == OPT_SET && !section));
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
    static const char *const arrangements[] = {"rename", "copy", "move", NULL};
    scope *owner = &call->owner;
    ini_document document;
    if (!ini_document_open(owner, call->app->path, made->text, &document))
        return false;
    BUFFER_EACH (const char *const *, change, changes) {
        const char *verb = (*change)[0];
        const char *id = (*change)[1];
        const manifest_section *section = section_find(owner, &made->file, id);
        if (section && (*change)[2] && find_word(verb, arrangements) >= 0 &&
            !section_arrange(&document, &made->file, section, verb, (*change)[2]))
            return false;
        if (!strcmp(verb, "remove") && section)
            section_remove(&document, section);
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
    buffer batch = buffer_in(&call->owner);
    bool ok = read_draft(call, made);
    BUFFER_EACH (const char *const *, change, &changes) {
        bool is_last = (const uint8_t *)(change + 1) == changes.bytes + changes.size;
        buffer_add(&batch, (const void *)change, sizeof *change);
        if (!is_last && strcmp((*change)[0], "then") != 0)
            continue;
        ok = ok && add_sections(call, &batch, made) && read_draft(call, made) &&
             change_sections(call, &batch, made) && read_draft(call, made);
        buffer_truncate(&batch, 0);
    }
    return ok;
}
