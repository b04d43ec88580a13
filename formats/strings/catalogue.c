#include "formats/strings/catalogue.h"

#include "font/unicode.h"
#include "formats/c_reader/tokens.h"
#include "formats/text_file.h"
#include "host/files.h"
#include "host/words.h"

#include <string.h>
#include <utf8proc.h>

enum { LARGEST_LIMIT = 30000 };

static const char *const po_endings[] = {"po", "pot", NULL};
static const char *const json_endings[] = {"json", "arb", NULL};
static const char *const table_endings[] = {"csv", "tsv", "tab", NULL};
static const char *const spreadsheet_endings[] = {"xlsx", "xls", "ods", "numbers", NULL};
static const char *const c_endings[] = {"c", "h", "cpp", "hpp", "cc", "ino", NULL};
static const char *const width_names[] = {"width", "max-width", "max width", "columns", NULL};
static const char *const lines_names[] = {"lines", "max-lines", "max lines", NULL};

bool is_language_tag(const char *word)
{
    size_t letters = strspn(word, "abcdefghijklmnopqrstuvwxyz");
    return letters == 2 &&
           (!word[2] || (strchr("-_", word[2]) && word[3] >= '0' && word[3] <= 'Z'));
}

/* As in de.po, app_de.arb, strings.de.json or de/LC_MESSAGES/app.po. */
static const char *language_in_name(scope *owner, const char *name)
{
    const char *stem = path_stem(owner, name);
    for (const char *at = stem; at; at = strpbrk(at, "._-") ? strpbrk(at, "._-") + 1 : NULL)
        if (is_language_tag(at))
            return at;
    const char *path = name;
    for (int up = 0; up < 2 && *path_folder(owner, path); up++) {
        path = scope_copy(owner, path, strlen(path_folder(owner, path)) - 1);
        if (is_language_tag(path_base(path)))
            return path_base(path);
    }
    return stem;
}

bool is_limit_name(const char *name)
{
    return find_word(name, width_names) >= 0 || find_word(name, lines_names) >= 0;
}

bool message_take_limit(scope *owner, catalogue_entry *limited, const char *name, const char *value)
{
    long number = 0;
    if (!is_limit_name(name) || !*value)
        return true;
    if (!parse_integer(value, &number, NULL) || number < 1 || number > LARGEST_LIMIT)
        return fail_at(owner, limited->at, "%s takes a whole number from 1, not \"%.40s\"", name,
                       value);
    if (find_word(name, width_names) >= 0)
        limited->width = (int)number;
    else
        limited->lines = (int)number;
    return true;
}

bool catalogue_read(scope *owner, const char *name, span bytes, buffer *messages)
{
    text_file text;
    const char *ending = path_extension(name);
    if (find_word(ending, spreadsheet_endings) >= 0)
        return fail_at(owner, in_file(name), "save the spreadsheet as CSV in UTF-8 first");
    if (same_word(ending, "mo"))
        return fail_at(owner, in_file(name),
                       "give the .po that this was made of; gettext's msgunfmt makes one");
    if (!text_decode_exactly(owner, name, bytes, &text))
        return false;
    const char *start = text.rest + strspn(text.rest, " \t\n");
    bool is_table = find_word(ending, table_endings) >= 0;
    place at = on_line(name, 1);
    if (find_word(ending, json_endings) >= 0 || (!is_table && *start == '{'))
        return json_read(at, text.rest, language_in_name(owner, name), messages);
    if (find_word(ending, po_endings) >= 0 || (!is_table && strstr(start, "msgid ")))
        return po_read(at, text.rest,
                       same_word(ending, "pot") ? NULL : language_in_name(owner, name), messages);
    return table_read(at, text.rest, is_table, messages);
}

const char *const *catalogue_endings(scope *owner)
{
    const char *const *const kinds[] = {po_endings, json_endings, table_endings};
    buffer endings = buffer_in(owner);
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        for (const char *const *ending = kinds[i]; *ending; ending++)
            buffer_add_string(&endings, *ending);
    return buffer_end_strings(&endings);
}

static bool is_catalogue_name(const char *name)
{
    const char *ending = path_extension(name);
    return find_word(ending, po_endings) >= 0 || find_word(ending, json_endings) >= 0 ||
           find_word(ending, table_endings) >= 0;
}

bool is_text_file_name(const char *name)
{
    return is_catalogue_name(name) || find_word(path_extension(name), c_endings) >= 0 ||
           same_word(path_extension(name), "txt");
}

/* Of all branches of any #if, and of macros too; but not the names of included files. */
static const char *literals_in_c(scope *owner, const char *name, span bytes)
{
    text_file text;
    if (!text_decode_exactly(owner, name, bytes, &text))
        return NULL;
    c_scanner scan = {.owner = owner, .at = text.rest, .where = on_line(name, 1)};
    buffer literals = buffer_in(owner);
    for (bool is_included = false; *scan.at; is_included = c_token_is(&scan, "include")) {
        if (!c_next_token(&scan))
            scan.at += *scan.at == '\n';
        else if (strchr("\"'", *scan.token) && !is_included)
            c_unquote(&scan, &literals);
    }
    /* A byte that is no UTF-8 is some driver's own code. */
    buffer sound = buffer_in(owner);
    for (size_t at = 0; at < literals.size;) {
        int32_t code = 0;
        utf8proc_ssize_t length =
            utf8proc_iterate(literals.bytes + at, (utf8proc_ssize_t)(literals.size - at), &code);
        unicode_append(&sound, length > 0 && code ? (uint32_t)code : '\n');
        at += length > 0 ? (size_t)length : 1;
    }
    return buffer_text(&sound);
}

const char *texts_in_file(scope *owner, const char *name, span bytes)
{
    text_file text;
    buffer messages = buffer_in(owner);
    buffer all = buffer_in(owner);
    if (find_word(path_extension(name), c_endings) >= 0)
        return literals_in_c(owner, name, bytes);
    if (!is_catalogue_name(name))
        return text_decode(owner, name, bytes, &text) ? text.rest : NULL;
    if (!catalogue_read(owner, name, bytes, &messages))
        return NULL;
    BUFFER_EACH (const catalogue_entry, each, &messages)
        buffer_printf(&all, "%s\n", each->text ? each->text : each->source ? each->source : "");
    return buffer_text(&all);
}
