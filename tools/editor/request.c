/* A request's parameters and jobs, and its reply. */
#include "editor.h"

#include "formats/markup.h"
#include "formats/pictures/picture.h"
#include "tools/job/run.h"

#include <string.h>

void request_keep_message(void *context, const lcdp_message *message)
{
    request *call = context;
    buffer *to = &call->messages;
    /* This is called from within the scope's failure, so growing the buffer must not report. */
    call->owner.reporter.report = NULL;
    buffer_printf(to, "%s{\"isError\":%s,\"isNote\":%s,\"line\":%d,", to->size ? "," : "",
                  json_truth(message->severity == LCDP_ERROR),
                  json_truth(message->severity == LCDP_NOTE), message->line);
    if (call->entries) {
        BUFFER_EACH (const ini_entry, entry, call->entries) {
            const option_row *row =
                entry->at.line == message->line ? option_find(CMD_ASSETS, entry->key) : NULL;
            if (row)
                buffer_printf(to, "\"key\":\"%s\",", row->option.name);
        }
    }
    buffer_puts(to, "\"text\":");
    write_json_string(message->text, to);
    buffer_byte(to, '}');
    call->owner.reporter.report = request_keep_message;
}

void request_open(request *call, editor *app)
{
    *call = (request){.app = app, .owner = scope_root((lcdp_reporter){request_keep_message, call})};
    call->parameters = call->body = call->fields = call->messages = buffer_in(&call->owner);
}

const char *request_text(const request *call, const char *name)
{
    const char *const *words = BUFFER_ITEMS(&call->parameters, const char *);
    for (size_t i = 0; i + 1 < BUFFER_COUNT(&call->parameters, char *); i += 2)
        if (!strcmp(words[i], name))
            return words[i + 1];
    return "";
}

buffer *reply_field(request *call, const char *name)
{
    buffer_printf(&call->fields, ",\"%s\":", name);
    return &call->fields;
}

void reply_text(request *call, const char *name, const char *text)
{
    write_json_string(text, reply_field(call, name));
}

void write_picture(scope *owner, const bitmap *rgb, buffer *to)
{
    scope work = scope_child(owner);
    span png;
    buffer_byte(to, '"');
    if (png_encode(&work, rgb, &png))
        write_png_address(png, to);
    buffer_byte(to, '"');
    scope_close(&work);
}

static void write_glyph(const sheet_glyph *glyph, buffer *to)
{
    buffer_puts(to, "{\"name\":");
    write_json_string(glyph->name, to);
    if (glyph->code_point == NO_CODE_POINT)
        buffer_puts(to, ",\"codePoint\":null");
    else
        buffer_printf(to, ",\"codePoint\":%u", glyph->code_point);
    buffer_puts(to, ",\"above\":");
    write_json_string(glyph->above, to);
    buffer_puts(to, ",\"remarks\":[");
    for (int i = 0; glyph->remarks && i <= glyph->height; i++) {
        buffer_puts(to, i ? "," : "");
        write_json_string(glyph->remarks[i], to);
    }
    buffer_puts(to, "],\"rows\":[");
    for (int y = 0; y < glyph->height; y++) {
        buffer_puts(to, y ? ",\"" : "\"");
        for (int x = 0; x < glyph->width; x++)
            buffer_byte(to, glyph->ink[cell_at(x, y, glyph->width)] ? '#' : '.');
        buffer_byte(to, '"');
    }
    buffer_puts(to, "]}");
}

void reply_glyphs(request *call, const sheet *glyphs)
{
    buffer *to = reply_field(call, "glyphs");
    const char *separator = "";
    buffer_byte(to, '[');
    BUFFER_EACH (const sheet_glyph, glyph, &glyphs->glyphs) {
        buffer_puts(to, separator);
        write_glyph(glyph, to);
        separator = ",";
    }
    buffer_byte(to, ']');
}

span reply_json(request *call)
{
    buffer json = buffer_in(&call->owner);
    buffer_printf(&json, "{\"messages\":[%s]%s}", buffer_text(&call->messages),
                  buffer_text(&call->fields));
    static const char no_memory[] = "{\"messages\":[{\"isError\":true,\"line\":0,\"text\":\"there "
                                    "is not enough memory for this\"}]}";
    if (scope_status(&call->owner) == LCDP_ERROR_MEMORY) {
        call->status = STATUS_NO_MEMORY;
        return (span){(const uint8_t *)no_memory, strlen(no_memory)};
    }
    if (!call->status)
        call->status = scope_ok(&call->owner) ? STATUS_OK : STATUS_REFUSED;
    return buffer_span(&json);
}

lcdp_job *request_job(request *call, const char *command, const char *name, bool quiet)
{
    lcdp_job *job =
        job_new_in(&call->owner, call->app->job->table, command,
                   &(lcdp_job_hooks){call, .report = quiet ? NULL : request_keep_message});
    if (!job)
        return NULL;
    job->spec = scope_alloc(&call->owner, 1, sizeof *job->spec);
    if (!job->spec)
        return NULL;
    *job->spec = *call->spec;
    lcdp_job_provide(job, name, call->body.bytes, call->body.size);
    lcdp_job_set(job, "output", "-");
    return job;
}

const asset *job_make_asset(lcdp_job *job)
{
    return job && job_convert(job) ? *BUFFER_ITEMS(&job->assets, asset *) : NULL;
}

/* After a failure the panel may have lost power, so it is started again. */
void request_upload(request *call, const recording *content, const recording *whole)
{
    target *live = call->app->live;
    if (target_send(live, live->is_started ? content : whole, 0, SIZE_MAX))
        target_show(live);
    else
        scope_report(&call->owner, LCDP_ERROR, LCDP_OK, (place){0}, "%s", call->app->bus_error);
}
