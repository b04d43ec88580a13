/* What the page needs to know of a draft without converting anything. */
#include "project.h"

#include "formats/markup.h"
#include "tools/job/sections.h"

#include <string.h>

/* As pairs of an option's own name and a value. */
static void write_entries(const buffer *entries, buffer *to)
{
    const char *separator = "";
    buffer_byte(to, '[');
    BUFFER_EACH (const ini_entry, entry, entries) {
        const option_row *row = option_find(CMD_ASSETS | CMD_BUILD, entry->key);
        buffer_printf(to, "%s[", separator);
        write_json_string(row ? row->option.name : entry->key, to);
        buffer_byte(to, ',');
        write_json_string(entry->value, to);
        buffer_byte(to, ']');
        separator = ",";
    }
    buffer_byte(to, ']');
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
    const char *const fields[][2] = {{"id", section_id(document->owner, file, section)},
                                     {"kind", section->kind},
                                     {"name", section->name},
                                     {"text", text_of(document, section)}};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        buffer_printf(to, "%s\"%s\":", i ? "," : "{", fields[i][0]);
        write_json_string(fields[i][1], to);
    }
    buffer_puts(to, ",\"entries\":");
    write_entries(&section->entries, to);
    buffer_puts(to, ",\"sheets\":[");
    size_t start = to->size;
    BUFFER_EACH (const ini_entry, entry, &section->entries) {
        if (names_sheet(section, entry)) {
            buffer_puts(to, to->size > start ? "," : "");
            write_json_string(entry->value, to);
        }
    }
    buffer_puts(to, "]}");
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
            buffer_printf(reply_field(call, "budget"), "%llu", (unsigned long long)bytes);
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
    write_entries(&current.file.top, reply_field(call, "defaults"));
    buffer *to = reply_field(call, "sections");
    buffer_byte(to, '[');
    BUFFER_EACH (const manifest_section, section, &current.file.sections) {
        buffer_puts(to,
                    section > BUFFER_ITEMS(&current.file.sections, manifest_section) ? "," : "");
        write_section(&document, &current.file, section, to);
    }
    buffer_byte(to, ']');
}
