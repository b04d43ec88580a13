/* What the page needs to know of a draft without converting anything. */
#include "project.h"

#include "tools/job/sections.h"

#include <string.h>

/* As pairs of an option's own name and a value. */
static void write_entries(buffer *to, const char *key, const buffer *entries)
{
    json_open_array(to, key);
    BUFFER_EACH (const ini_entry, entry, entries) {
        const option_row *row = option_find(CMD_ASSETS | CMD_BUILD, entry->key);
        json_texts(to, NULL,
                   (const char *[]){row ? row->option.name : entry->key, entry->value, NULL});
    }
    json_close_array(to);
}

static const char *text_of(const ini_document *document, const manifest_section *section)
{
    buffer text = buffer_in(document->owner);
    int last = last_line_of(&section->entries, section->at.line);
    for (int line = section->at.line; line <= last; line++)
        buffer_printf(&text, "%s\n", ini_line_at(document, line)->text);
    return buffer_text(&text);
}

static void write_section(const ini_document *document, const manifest *file,
                          const manifest_section *section, buffer *to)
{
    json_open_object(to, NULL);
    json_text(to, "id", section_id(document->owner, file, section));
    json_text(to, "kind", section->kind);
    json_text(to, "name", section->name);
    json_text(to, "text", text_of(document, section));
    write_entries(to, "entries", &section->entries);
    json_open_array(to, "sheets");
    BUFFER_EACH (const ini_entry, entry, &section->entries)
        if (names_sheet(section, entry))
            json_text(to, NULL, entry->value);
    json_close_array(to);
    json_close_object(to);
}

static void write_budget(request *call, const manifest *file)
{
    const char *given = entry_value(&file->top, OPT_BUDGET);
    lcdp_job *build =
        given ? lcdp_job_new("build", &(lcdp_job_hooks){call, .report = request_keep_message})
              : NULL;
    if (build && lcdp_job_set(build, "budget", given) == LCDP_OK) {
        uint64_t bytes = read_budget(build, job_last(build, OPT_BUDGET));
        if (bytes != UINT64_MAX)
            json_integer(&call->fields, "budget", (int64_t)bytes);
    }
    lcdp_job_free(build);
}

void serve_outline(request *call)
{
    draft current;
    ini_document document;
    if (!draft_make(call, &current) ||
        !ini_document_open(&call->owner, call->app->path, current.text, &document))
        return;
    reply_text(call, "draft", version_of(&call->owner, current.text));
    reply_text(call, "text",
               scope_copy(&call->owner, (const char *)current.text.bytes, current.text.size));
    write_budget(call, &current.file);
    write_entries(&call->fields, "defaults", &current.file.top);
    json_open_array(&call->fields, "sections");
    BUFFER_EACH (const manifest_section, section, &current.file.sections)
        write_section(&document, &current.file, section, &call->fields);
    json_close_array(&call->fields);
}
