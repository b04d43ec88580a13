/* The sheet on disk. Its version is a hash of its bytes, by which a save sees another's change. */
#include "editor.h"

#include "formats/sheet_file.h"
#include "formats/text_file.h"

#include <string.h>

const char *version_of(scope *owner, span bytes)
{
    return scope_format(owner, "%016llx", (unsigned long long)span_hash(bytes));
}

/* It is closed at once, since Windows cannot replace a file that is open. */
bool read_versioned(scope *owner, const char *path, span *bytes, const char **version)
{
    *bytes = (span){(const uint8_t *)"", 0};
    *version = "new";
    if (!path_exists(path))
        return true;
    scope work = scope_child(owner);
    source in;
    bool ok = source_open(&work, path, &in) &&
              source_read_all(owner, &in, TEXT_FILE_LIMIT, "the editor", bytes);
    scope_close(&work);
    *version = version_of(owner, *bytes);
    return ok;
}

bool is_expected_version(request *call, const char *path, const char *version)
{
    if (!strcmp(version, request_text(call, "version")))
        return true;
    call->status = STATUS_CONFLICT;
    reply_text(call, "version", version);
    return fail(&call->owner, "%s has changed on disk", path);
}

bool document_read(scope *owner, const char *path, sheet *glyphs, const char **version)
{
    span bytes;
    return read_versioned(owner, path, &bytes, version) && sheet_read(owner, path, bytes, glyphs);
}

void serve_sheet(request *call)
{
    sheet glyphs;
    const char *version;
    if (!document_read(&call->owner, call->sheet_path, &glyphs, &version))
        return;
    reply_text(call, "version", version);
    reply_text(call, "preamble", glyphs.preamble);
    reply_text(call, "ending", glyphs.ending);
    reply_glyphs(call, &glyphs);
}

void serve_version(request *call)
{
    span bytes;
    const char *version;
    if (read_versioned(&call->owner, call->sheet_path ? call->sheet_path : call->app->path, &bytes,
                       &version))
        reply_text(call, "version", version);
}

/* So that version control shows only the lines that were changed. */
static span with_line_ends_of(scope *owner, span text, span old)
{
    if (!memchr(old.bytes, '\r', old.size))
        return text;
    buffer converted = buffer_in(owner);
    for (size_t i = 0; i < text.size; i++) {
        if (text.bytes[i] == '\n')
            buffer_byte(&converted, '\r');
        buffer_byte(&converted, text.bytes[i]);
    }
    return buffer_span(&converted);
}

void serve_save(request *call)
{
    scope *owner = &call->owner;
    const char *path = call->sheet_path;
    sheet glyphs;
    span old;
    const char *version;
    if (!sheet_read(owner, path, buffer_span(&call->body), &glyphs) ||
        !read_versioned(owner, path, &old, &version) || !is_expected_version(call, path, version))
        return;
    buffer text = buffer_in(owner);
    sheet_write(&glyphs, &text);
    file_content file = {path, with_line_ends_of(owner, buffer_span(&text), old)};
    if (scope_ok(owner) && files_write(owner, &file, 1, true))
        reply_text(call, "version", version_of(owner, file.bytes));
}
