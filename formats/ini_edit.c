#include "formats/ini_edit.h"

#include "formats/text_file.h"
#include "host/words.h"

#include <string.h>

/* With plain spaces for the no-break ones, and so on. The padding keeps it from passing for UTF-16.
 */
static const char *as_read(scope *owner, const char *line)
{
    text_file decoded;
    const char *padded = scope_format(owner, "  %s\n", line);
    return text_decode(owner, "", (span){(const uint8_t *)padded, strlen(padded)}, &decoded)
               ? scope_copy(owner, decoded.rest + 2, strlen(decoded.rest) - 3)
               : line;
}

static void push_line(ini_document *document, const char *raw, const char *ending)
{
    scope *owner = document->owner;
    buffer_add(
        &document->lines,
        &(ini_line){
            .text = as_read(owner, raw), .raw = raw, .ending = ending, .added = buffer_in(owner)},
        sizeof(ini_line));
}

bool ini_document_open(scope *owner, const char *name, span bytes, ini_document *document)
{
    static const char mark[] = "\xEF\xBB\xBF";
    text_file decoded;
    if (!text_decode(owner, name, bytes, &decoded))
        return false;
    /* DOS's mark for the end would no longer be at the end. */
    bytes.size -= bytes.size && bytes.bytes[bytes.size - 1] == 0x1A;
    const char *text = memchr(bytes.bytes, 0, bytes.size)
                           ? decoded.rest
                           : scope_copy(owner, (const char *)bytes.bytes, bytes.size);
    *document = (ini_document){owner, buffer_in(owner), strstr(text, "\r\n") ? "\r\n" : "\n"};
    bool has_mark = !strncmp(text, mark, strlen(mark));
    push_line(document, has_mark ? mark : "", "");
    for (text += has_mark ? strlen(mark) : 0; *text;) {
        size_t length = strcspn(text, "\r\n");
        size_t ending = !text[length] ? 0 : 1U + (text[length] == '\r' && text[length + 1] == '\n');
        push_line(document, scope_copy(owner, text, length),
                  scope_copy(owner, text + length, ending));
        text += length + ending;
    }
    return scope_status(owner) != LCDP_ERROR_MEMORY;
}

span ini_document_text(const ini_document *document)
{
    buffer text = buffer_in(document->owner);
    BUFFER_EACH (const ini_line, line, &document->lines) {
        bool lacks_ending = line != ini_line_at(document, 0) && !*line->ending && line->added.size;
        if (!line->is_removed)
            buffer_printf(&text, "%s%s", line->raw, lacks_ending ? document->ending : line->ending);
        buffer_add(&text, line->added.bytes, line->added.size);
    }
    return buffer_span(&text);
}

ini_line *ini_line_at(const ini_document *document, int line)
{
    return BUFFER_ITEMS(&document->lines, ini_line) + line;
}

void ini_add_line(const ini_document *document, int after, const char *text)
{
    buffer_printf(&ini_line_at(document, after)->added, "%s%s", text, document->ending);
}

static bool reads_as(const char *line, const char *value, bool may_be_cut)
{
    scope quiet = scope_root((lcdp_reporter){0});
    buffer entries = buffer_in(&quiet);
    bool same = ini_read(&quiet, "", (span){(const uint8_t *)line, strlen(line)}, &entries) &&
                BUFFER_COUNT(&entries, ini_entry) == 1 &&
                !strcmp(BUFFER_ITEMS(&entries, ini_entry)->value, value) &&
                (may_be_cut || !BUFFER_ITEMS(&entries, ini_entry)->cut_unquoted);
    scope_close(&quiet);
    return same;
}

/* Bare if it can be. Prose before a comment is quoted, since a manifest would refuse it bare. */
static const char *line_with(scope *owner, const char *before, const char *value, const char *after,
                             bool is_prose)
{
    static const char *const quotes[] = {"", "\"", "'"};
    for (size_t i = 0; i < COUNT_OF(quotes); i++) {
        const char *line =
            scope_format(owner, "%s%s%s%s%s", before, quotes[i], value, quotes[i], after);
        if (!strpbrk(value, "\r\n") && reads_as(line, value, !is_prose))
            return line;
    }
    (void)fail(owner, "a manifest cannot hold the text \"%.60s\"", value);
    return NULL;
}

bool ini_change_value(const ini_document *document, int line, const char *value, bool is_prose)
{
    ini_line *changed = ini_line_at(document, line);
    const char *old = changed->text + strcspn(changed->text, "=:");
    old += *old ? 1 + strspn(old + 1, " \t") : 0;
    const char *text = line_with(
        document->owner, scope_copy(document->owner, changed->text, (size_t)(old - changed->text)),
        value, old + ini_value_length(old), is_prose);
    if (text)
        changed->text = changed->raw = text;
    return text;
}

bool ini_add_pair(const ini_document *document, int after, const char *key, const char *value)
{
    const char *text =
        line_with(document->owner, scope_format(document->owner, "%s = ", key), value, "", false);
    if (text)
        ini_add_line(document, after, text);
    return text;
}
