/* gettext's .po and .pot. Its own library is large, and ends the program on an error. */
#include "formats/strings/catalogue.h"

#include "formats/c_reader/tokens.h"
#include "formats/strings/plurals.h"
#include "formats/text_file.h"
#include "host/words.h"

#include <string.h>

enum { CONTEXT, ID, PLURAL_ID, FIRST_FORM, FIELDS = FIRST_FORM + MOST_FORMS };

typedef struct po_reader {
    scope *owner;
    const char *language; /* null in a template */
    const char *rule;
    buffer *messages;
    buffer fields[FIELDS];
    int field; /* the last that was begun, or -1 */
    catalogue_entry entry;
    bool is_fuzzy, has_id;
} po_reader;

/* "" if the header has no such line. */
static const char *header_value(const po_reader *po, const char *name)
{
    for (const char *line = buffer_text(&po->fields[FIRST_FORM]); *line;
         line += strcspn(line, "\n"), line += *line != '\0') {
        if (!starts_with_word(line, name))
            continue;
        line += strlen(name) + strspn(line + strlen(name), " ");
        size_t length = strcspn(line, "\n");
        while (length && line[length - 1] == ' ')
            length--;
        return scope_copy(po->owner, line, length);
    }
    return "";
}

static void take_header(po_reader *po)
{
    const char *language = header_value(po, "Language:");
    const char *forms = header_value(po, "Plural-Forms:");
    if (*language && po->language)
        po->language = language;
    /* A template has a blank to fill in. */
    if (!*forms || strstr(forms, "EXPRESSION"))
        return;
    po->rule = plural_rule_in_header(po->owner, forms);
    if (!po->rule)
        warn_at(po->owner, po->entry.at,
                "Plural-Forms is malformed, so the language's usual rule is taken; expected such "
                "as nplurals=2; plural=n != 1;");
}

static const char *copy_of(const po_reader *po, int field)
{
    return scope_copy(po->owner, buffer_text(&po->fields[field]), po->fields[field].size);
}

/* A fuzzy translation is a guess that nobody has checked, and gettext leaves it out too. */
static void add_forms(po_reader *po)
{
    const char *id = copy_of(po, ID);
    bool is_plural = po->fields[PLURAL_ID].size;
    catalogue_entry made = po->entry;
    made.key = po->fields[CONTEXT].size
                   ? scope_format(po->owner, "%s.%s", buffer_text(&po->fields[CONTEXT]), id)
                   : id;
    made.language = po->language ? po->language : "source";
    made.rule = po->rule;
    /* The msgids that stand in are two forms, however few the language has. */
    bool is_translated = po->language && po->fields[FIRST_FORM].size && !po->is_fuzzy;
    int last = is_plural && !is_translated ? max_int(po->field, FIRST_FORM + 1) : po->field;
    for (int field = FIRST_FORM; field <= last; field++) {
        made.form = is_plural ? field - FIRST_FORM + 1 : 0;
        made.source = field > FIRST_FORM ? copy_of(po, PLURAL_ID) : id;
        made.text = po->fields[field].size && !po->is_fuzzy ? copy_of(po, field) : NULL;
        made.text = po->language ? made.text : made.source;
        buffer_add(po->messages, &made, sizeof made);
    }
}

static bool end_entry(po_reader *po)
{
    if (po->field >= 0 && (po->field < FIRST_FORM || !po->has_id))
        return fail_at(po->owner, po->entry.at, "this entry needs a msgid and then a msgstr");
    if (po->fields[ID].size)
        add_forms(po);
    else if (po->field >= 0)
        take_header(po);
    for (int field = 0; field < FIELDS; field++)
        buffer_truncate(&po->fields[field], 0);
    po->field = -1;
    po->entry = (catalogue_entry){0};
    po->is_fuzzy = po->has_id = false;
    return true;
}

/* Prusa's catalogues give columns and rows, as in "c=12 r=2". */
static bool take_limit(po_reader *po, const char *name, const char *value)
{
    catalogue_entry cells = po->entry;
    if (strcmp(name, "c") != 0)
        return message_take_limit(po->owner, &po->entry, strcmp(name, "r") ? name : "lines", value);
    if (!message_take_limit(po->owner, &cells, "length", value))
        return false;
    po->entry.limits.columns = cells.limits.length;
    return true;
}

/* Such as "#. width: 60, lines: 2". Prose about a width is no limit, and nor is an earlier msgid or
 * a file's name. */
static bool read_comment(po_reader *po, place at, const char *line)
{
    char name[32];
    char value[32];
    po->is_fuzzy |= line[1] == ',' && strstr(line, "fuzzy");
    po->entry.at = at;
    if (line[1] == '|' || line[1] == ':')
        return true;
    for (const char *rest = line + (line[1] ? 2 : 1); next_word(&rest, name, sizeof name);) {
        size_t length = strcspn(name, ":=");
        const char *given = name + length + (name[length] != '\0');
        if (name[length] && !*given && next_word(&rest, value, sizeof value))
            given = value;
        bool is_setting = name[length] == '=' || length > 1;
        name[length] = '\0';
        if (is_digit(*given) && is_setting && !take_limit(po, name, given))
            return false;
    }
    return true;
}

static int field_named(const char *line)
{
    static const char *const names[] = {"msgctxt", "msgid", "msgid_plural", "msgstr"};
    size_t length = strcspn(line, " \t\"[");
    for (int field = 0; field <= FIRST_FORM; field++) {
        if (length != strlen(names[field]) || strncmp(line, names[field], length) != 0)
            continue;
        int form = line[length] == '[' ? line[length + 1] - '0' : 0;
        return form >= 0 && form < MOST_FORMS && (!form || field == FIRST_FORM) ? field + form : -1;
    }
    return -1;
}

static bool read_line(po_reader *po, place at, const char *line)
{
    int field = *line == '"' ? po->field : field_named(line);
    bool starts_entry = *line == '#' || (*line != '"' && field < FIRST_FORM);
    if (starts_entry && po->field >= FIRST_FORM && !end_entry(po))
        return false;
    if (*line == '#')
        return line[1] == '~' ? end_entry(po) : read_comment(po, at, line);
    c_scanner quoted = {.owner = po->owner, .at = line + strcspn(line, "\"")};
    bool ok = field >= 0 && (*line == '"' || field > po->field);
    do {
        ok = ok && c_next_token(&quoted) && quoted.length >= 2 && *quoted.token == '"' &&
             quoted.token[quoted.length - 1] == '"';
        if (ok)
            c_unquote(&quoted, &po->fields[field]);
    } while (ok && *quoted.at);
    if (!ok)
        return fail_at(po->owner, at,
                       "expected msgid or msgstr, in that order, and a text in quotes; not %.60s",
                       line);
    po->entry.at = *line != '"' && field <= FIRST_FORM ? at : po->entry.at;
    po->has_id |= field == ID;
    po->field = field;
    return true;
}

bool po_read(place at, char *text, const char *language, buffer *messages)
{
    po_reader po = {
        .owner = messages->owner, .language = language, .messages = messages, .field = -1};
    for (int field = 0; field < FIELDS; field++)
        po.fields[field] = buffer_in(po.owner);
    text_file lines = {in_file(at.file), text};
    for (const char *line; (line = text_next_line(&lines));)
        if (*line && !read_line(&po, lines.at, line))
            return false;
    return end_entry(&po);
}
