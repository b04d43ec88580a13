/* A request's parameters and jobs, and its reply. */
#include "editor.h"

#include "formats/markup.h"
#include "formats/pictures/picture.h"
#include "tools/job/run.h"

#include <string.h>

void request_keep_message(void *context, const lcdp_message *message)
{
    static const char *const codes[] = {[MESSAGE_NO_MEANING] = "no-meaning",
                                        [MESSAGE_BAD_VALUE] = "bad-value",
                                        [MESSAGE_NOT_ON_CHIP] = "not-on-chip",
                                        [MESSAGE_OTHER_FONT] = "other-font",
                                        [MESSAGE_NO_LAYOUT] = "no-layout"};
    request *call = context;
    buffer *to = &call->messages;
    const coded_message *coded = with_code(message);
    /* The page shows such a picture uncut. */
    if (coded->code == MESSAGE_CUT_PREVIEW)
        return;
    /* This is called from within the scope's failure, so growing the buffer must not report. */
    call->owner.reporter.report = NULL;
    json_open_object(to, NULL);
    json_truth(to, "isError", message->severity == LCDP_ERROR);
    json_truth(to, "isNote", message->severity == LCDP_NOTE);
    json_integer(to, "line", message->line);
    if (coded->code != MESSAGE_OTHER)
        json_text(to, "code", codes[coded->code]);
    if (coded->option)
        json_text(to, "key", coded->option);
    json_text(to, "text", message->text);
    json_close_object(to);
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

void reply_text(request *call, const char *name, const char *text)
{
    json_text(&call->fields, name, text);
}

void reply_picture(request *call, const char *name, const bitmap *rgb)
{
    scope work = scope_child(&call->owner);
    buffer address = buffer_in(&work);
    span png;
    if (png_encode(&work, rgb, &png))
        write_png_address(png, &address);
    reply_text(call, name, buffer_text(&address));
    scope_close(&work);
}

static void write_glyph(const sheet_glyph *glyph, buffer *to)
{
    json_open_object(to, NULL);
    json_text(to, "name", glyph->name);
    if (glyph->code_point == NO_CODE_POINT)
        json_null(to, "codePoint");
    else
        json_integer(to, "codePoint", glyph->code_point);
    json_text(to, "above", glyph->above);
    json_open_array(to, "remarks");
    for (int i = 0; glyph->remarks && i <= glyph->height; i++)
        json_text(to, NULL, glyph->remarks[i]);
    json_close_array(to);
    json_open_array(to, "rows");
    buffer row = buffer_in(to->owner);
    for (int y = 0; y < glyph->height; y++) {
        buffer_truncate(&row, 0);
        for (int x = 0; x < glyph->width; x++)
            buffer_byte(&row, glyph->ink[cell_at(x, y, glyph->width)] ? '#' : '.');
        json_text(to, NULL, buffer_text(&row));
    }
    json_close_array(to);
    json_close_object(to);
}

void reply_glyphs(request *call, const sheet *glyphs)
{
    json_open_array(&call->fields, "glyphs");
    BUFFER_EACH (const sheet_glyph, glyph, &glyphs->glyphs)
        write_glyph(glyph, &call->fields);
    json_close_array(&call->fields);
}

span reply_json(request *call)
{
    buffer json = buffer_in(&call->owner);
    json_open_object(&json, NULL);
    json_open_array(&json, "messages");
    json_join(&json, &call->messages);
    json_close_array(&json);
    json_join(&json, &call->fields);
    json_close_object(&json);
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
