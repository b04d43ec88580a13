/* Glyphs to start from: a bundled sheet, characters of a font, a picture, or C arrays. */
#include "editor.h"

#include "characters/text.h"
#include "formats/pictures/picture.h"

/* The dots of the largest ST7032 panel. A picture beyond them is not meant dot for dot. */
enum { WIDEST_ART = MOST_COLUMNS * CELL_WIDTH, TALLEST_ART = MOST_LINES * CELL_HEIGHT };

/* The name is always provided, so that the job never opens a file. */
static lcdp_job *import_job(request *call, const char *role, bool quiet)
{
    const char *name = path_base(request_text(call, "name"));
    lcdp_job *job = request_job(call, "glyphs", name, quiet);
    if (job) {
        job->spec->panel.double_height = false;
        lcdp_job_set(job, role, name);
        lcdp_job_set(job, "emit", "glyphs");
    }
    return job;
}

static const asset *import_characters(request *call)
{
    lcdp_job *job = import_job(call, "font", false);
    if (job) {
        lcdp_job_set(job, "chars", request_text(call, "chars"));
        lcdp_job_set(job, "cell", request_text(call, "size"));
    }
    return job_make_asset(job);
}

static const asset *import_art(request *call)
{
    source in = source_from_memory("", buffer_span(&call->body));
    bool is_picture = picture_is_recognised(&in);
    const asset *made = job_make_asset(import_job(call, "input", is_picture));
    const sheet_glyph *art = made ? BUFFER_ITEMS(&made->glyphs->glyphs, sheet_glyph) : NULL;
    if (!is_picture || (art && art->width <= WIDEST_ART && art->height <= TALLEST_ART))
        return made;
    lcdp_job *scaled = import_job(call, "input", false);
    if (scaled)
        lcdp_job_set(scaled, "size", request_text(call, "size"));
    return job_make_asset(scaled);
}

void serve_import(request *call)
{
    /* A bundled sheet's name, with no body, stands for that sheet. */
    const embedded_file *bundled = embedded_find(embedded_sheets, request_text(call, "name"));
    if (bundled && !call->body.size)
        buffer_add(&call->body, bundled->bytes, bundled->size);
    const asset *made = *request_text(call, "chars") ? import_characters(call) : import_art(call);
    if (made)
        reply_glyphs(call, made->glyphs);
    else
        scope_set_status(&call->owner, LCDP_ERROR_INPUT);
}
