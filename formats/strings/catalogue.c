#include "formats/strings/catalogue.h"

#include "font/unicode.h"
#include "formats/c_reader/tokens.h"
#include "formats/strings/languages.h"
#include "formats/strings/tree.h"
#include "formats/text_file.h"
#include "host/files.h"
#include "host/words.h"

#include <string.h>
#include <utf8proc.h>

enum { LARGEST_LIMIT = 30000 };

static const char *const po_endings[] = {"po", "pot", NULL};
static const char *const json_endings[] = {"json", "arb", NULL};
static const char *const yaml_endings[] = {"yml", "yaml", NULL};
static const char *const table_endings[] = {"csv", "tsv", "tab", NULL};
static const char *const *const read_endings[] = {po_endings, json_endings, yaml_endings,
                                                  table_endings};
static const char *const spreadsheet_endings[] = {"xlsx", "xls", "ods", "numbers", NULL};
static const char *const c_endings[] = {"c", "h", "cpp", "hpp", "cc", "ino", NULL};
static const char *const width_names[] = {"width", "max-width", "max width", "columns", NULL};
static const char *const lines_names[] = {"lines", "max-lines", "max lines", NULL};
static const char *const length_names[] = {
    "length",    "max-length", "max length",     "maxlength",       "maxlen",
    "max chars", "max-chars",  "max characters", "character limit", NULL};

bool is_limit_name(const char *name)
{
    return find_word(name, width_names) >= 0 || find_word(name, lines_names) >= 0 ||
           find_word(name, length_names) >= 0;
}

bool message_take_limit(scope *owner, catalogue_entry *limited, const char *name, const char *value)
{
    long number = 0;
    const char *end = "";
    if (!is_limit_name(name) || !*value)
        return true;
    /* A spreadsheet may write 90.0, or 90,0. */
    bool is_whole = parse_integer(value, &number, &end) &&
                    (!*end || (strchr(".,", *end) && !end[1 + strspn(end + 1, "0")]));
    if (!is_whole || number < 1 || number > LARGEST_LIMIT)
        return fail_at(owner, limited->at, "%s takes a whole number from 1, not \"%.40s\"", name,
                       value);
    if (find_word(name, width_names) >= 0)
        limited->limits.width = (int)number;
    else if (find_word(name, lines_names) >= 0)
        limited->limits.lines = (int)number;
    else
        limited->limits.length = (int)number;
    return true;
}

static bool refuse_other_kinds(scope *owner, const char *name, span bytes)
{
    static const char *const kinds[][2] = {{"xlf", "XLIFF"},
                                           {"xliff", "XLIFF"},
                                           {"ts", "Qt's or TypeScript's .ts"},
                                           {"xml", "XML"},
                                           {"resx", ".NET's .resx"},
                                           {"strings", "Apple's .strings"},
                                           {"xcstrings", "Apple's .xcstrings"},
                                           {"properties", "Java's .properties"},
                                           {"toml", "TOML"},
                                           {"ini", "INI"},
                                           {"ftl", "Fluent"},
                                           {"js", "JavaScript"},
                                           {"py", "Python"},
                                           {"php", "PHP"}};
    const char *ending = path_extension(name);
    const char *start = text_start(owner, bytes);
    if (find_word(ending, spreadsheet_endings) >= 0 ||
        (bytes.size > 4 && !memcmp(bytes.bytes, "PK\3\4", 4)))
        return fail_at(owner, in_file(name), "save the spreadsheet as CSV in UTF-8 first");
    if (same_word(ending, "mo"))
        return fail_at(owner, in_file(name),
                       "give the .po that this was made of; gettext's msgunfmt makes one");
    const char *kind = starts_with_word(start, "<?xml")    ? "XML"
                       : find_word(ending, c_endings) >= 0 ? "C source"
                                                           : NULL;
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        kind = same_word(ending, kinds[i][0]) ? kinds[i][1] : kind;
    return !kind ||
           fail_at(owner, in_file(name),
                   "this is %s, which lcdpack does not read; export it as .po, JSON, YAML or CSV",
                   kind);
}

/* That of a .po's header, or null. */
static const char *declared_charset(scope *owner, span bytes)
{
    static const char *const unicode[] = {"utf-8", "utf8", "charset", "ascii", NULL};
    const char *header = strstr(text_start(owner, bytes), "Content-Type:");
    const char *name = header ? strstr(header, "charset=") : NULL;
    if (!name)
        return NULL;
    name += strlen("charset=");
    name = scope_copy(owner, name, strcspn(name, "\\\"; \n"));
    return find_word(name, unicode) < 0 ? name : NULL;
}

static bool make_unicode(scope *owner, const char *name, const char *code_page, span *bytes)
{
    place fault = on_line(name, text_first_line_not_unicode(*bytes));
    if (!fault.line)
        return true;
    const char *declared = declared_charset(owner, *bytes);
    if (!declared && !code_page)
        return fail_at(
            owner, about_option(fault, "code-page"),
            "this is not UTF-8; save the file as UTF-8, or name its encoding: --code-page 1252 for "
            "Western Europe, 1250 for Central, 1251 for Cyrillic, 932 for Japanese");
    return text_from_code_page(owner, name, declared ? declared : code_page, bytes);
}

bool catalogue_read(scope *owner, const char *name, span bytes, const char *code_page,
                    buffer *messages)
{
    text_file text;
    if (!refuse_other_kinds(owner, name, bytes) || !make_unicode(owner, name, code_page, &bytes) ||
        !text_decode_exactly(owner, name, bytes, &text))
        return false;
    const char *ending = path_extension(name);
    const char *language = language_in_path(owner, name);
    const char *start = text.rest + strspn(text.rest, " \t\n");
    bool is_table = find_word(ending, table_endings) >= 0;
    place at = on_line(name, 1);
    buffer tree = buffer_in(owner);
    if (find_word(ending, yaml_endings) >= 0)
        return yaml_read(at, text.rest, &tree) && tree_read(&tree, language, messages);
    if (find_word(ending, json_endings) >= 0 || (!is_table && *start == '{'))
        return json_read(at, text.rest, &tree) && tree_read(&tree, language, messages);
    if (find_word(ending, po_endings) >= 0 || (!is_table && strstr(start, "msgid ")))
        return po_read(at, text.rest, same_word(ending, "pot") ? NULL : language, messages);
    return table_read(at, text.rest, is_table, messages);
}

const char *const *catalogue_endings(scope *owner)
{
    buffer endings = buffer_in(owner);
    for (size_t i = 0; i < COUNT_OF(read_endings); i++)
        for (const char *const *ending = read_endings[i]; *ending; ending++)
            buffer_add_string(&endings, *ending);
    return buffer_end_strings(&endings);
}

static bool is_catalogue_name(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(read_endings); i++)
        if (find_word(path_extension(name), read_endings[i]) >= 0)
            return true;
    return false;
}

bool is_text_file_name(const char *name)
{
    return is_catalogue_name(name) || find_word(path_extension(name), c_endings) >= 0 ||
           same_word(path_extension(name), "txt");
}

/* --code-page cannot help: the compiler would still put the legacy bytes in the firmware. */
static bool add_literal(const c_scanner *scan, bool has_legacy_bytes, buffer *literals)
{
    if (has_legacy_bytes &&
        strstr(scope_copy(scan->owner, scan->token, scan->length), "\xEF\xBF\xBD"))
        return fail_at(
            scan->owner, scan->where,
            "this string is not UTF-8, which is what the font is made for; save the file as UTF-8");
    c_unquote(scan, literals);
    return true;
}

/* Of all branches of any #if, and of macros too; but not the names of included files. */
static const char *literals_in_c(scope *owner, const char *name, span bytes)
{
    text_file text;
    if (!text_decode_marking(owner, name, bytes, &text))
        return NULL;
    bool has_legacy_bytes = text_first_line_not_unicode(bytes) != 0;
    c_scanner scan = {.owner = owner, .at = text.rest, .where = on_line(name, 1)};
    buffer literals = buffer_in(owner);
    for (bool is_included = false; *scan.at; is_included = c_token_is(&scan, "include")) {
        if (!c_next_token(&scan)) {
            scan.at += *scan.at == '\n';
            scan.where.line++;
        } else if (strchr("\"'", *scan.token) && !is_included &&
                   !add_literal(&scan, has_legacy_bytes, &literals)) {
            return NULL;
        }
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

static const char *plain_text(scope *owner, const char *name, span bytes, const char *code_page)
{
    text_file text;
    if (!make_unicode(owner, name, code_page, &bytes))
        return NULL;
    return text_decode(owner, name, bytes, &text) ? text.rest : NULL;
}

const char *texts_in_file(scope *owner, const char *name, span bytes, const char *code_page)
{
    buffer messages = buffer_in(owner);
    buffer all = buffer_in(owner);
    if (find_word(path_extension(name), c_endings) >= 0)
        return literals_in_c(owner, name, bytes);
    if (!is_catalogue_name(name))
        return plain_text(owner, name, bytes, code_page);
    if (!catalogue_read(owner, name, bytes, code_page, &messages))
        return NULL;
    BUFFER_EACH (const catalogue_entry, each, &messages)
        buffer_printf(&all, "%s\n", each->text ? each->text : each->source ? each->source : "");
    return buffer_text(&all);
}
