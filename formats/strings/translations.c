#include "formats/strings/translations.h"

#include "font/placeholder.h"
#include "host/lookup.h"
#include "host/words.h"

#include <string.h>

enum { MOST_NAMED = 5 };

typedef struct gatherer {
    scope *owner;
    translations *all;
    lookup languages, keys;
    buffer sources; /* for each row, the message with its msgid, or else its first */
} gatherer;

static size_t row_number(gatherer *from, const char *key, int form)
{
    return lookup_text(&from->keys, form ? scope_format(from->owner, "%s\n%d", key, form) : key);
}

static int tighter(int limit, int other)
{
    return limit && other ? min_int(limit, other) : limit + other;
}

static bool add_message(gatherer *from, const catalogue_entry *given)
{
    size_t number = row_number(from, given->key, given->form);
    size_t language = lookup_text(&from->languages, given->language);
    if (number == BUFFER_COUNT(&from->all->rows, string_row)) {
        if (number == MOST_STRINGS || (number + 1) * language_count(from->all) > MOST_TRANSLATIONS)
            return fail_at(from->owner, given->at,
                           "there are more than %d strings, or %d translations", MOST_STRINGS,
                           MOST_TRANSLATIONS);
        string_row row = {given->key, given->form, 0, 0,
                          scope_alloc(from->owner, language_count(from->all), sizeof(translation))};
        buffer_add(&from->all->rows, &row, sizeof row);
        buffer_add(&from->sources, (const void *)&given, sizeof(catalogue_entry *));
    }
    if (scope_status(from->owner) == LCDP_ERROR_MEMORY)
        return false;
    string_row *row = BUFFER_ITEMS(&from->all->rows, string_row) + number;
    translation *own = &row->in[language];
    row->width = tighter(row->width, given->width);
    row->lines = tighter(row->lines, given->lines);
    if (given->source)
        BUFFER_ITEMS(&from->sources, const catalogue_entry *)[number] = given;
    if (given->text && own->text)
        return fail_at(from->owner, given->at,
                       "%s has \"%.60s\" twice, here and at %s:%d; remove one", given->language,
                       given->key, own->at.file, own->at.line);
    if (given->text || !own->at.file)
        *own = (translation){.text = given->text, .at = given->at};
    return true;
}

/* A language with fewer plural forms than another has its last one for the rest. */
static bool borrow_form(gatherer *from, const string_row *row, size_t language)
{
    translation *own = &row->in[language];
    if (own->at.file || row->form < 2)
        return false;
    size_t before = row_number(from, row->key, row->form - 1);
    if (before < BUFFER_COUNT(&from->all->rows, string_row))
        *own = BUFFER_ITEMS(&from->all->rows, string_row)[before].in[language];
    own->is_borrowed = true;
    return own->text;
}

static const catalogue_entry *source_of(const gatherer *from, const string_row *row)
{
    return BUFFER_ITEMS(&from->sources,
                        const catalogue_entry *)[row - BUFFER_ITEMS(&from->all->rows, string_row)];
}

/* gettext's msgid is the first language's text, if that is English. False if it is missing. */
static bool borrow(gatherer *from, const string_row *row, size_t language)
{
    if (!from->sources.bytes)
        return true;
    const catalogue_entry *source = source_of(from, row);
    translation *own = &row->in[language];
    if (own->text || borrow_form(from, row, language))
        return true;
    /* What the first language leaves empty is meant so, and needs no translation. */
    if (!source->source && own->at.file && (!language || !*row->in[0].text)) {
        own->text = "";
        return true;
    }
    *own = language
               ? row->in[0]
               : (translation){.text = source->source, .at = own->at.file ? own->at : source->at};
    own->is_borrowed = language;
    for (size_t other = 1; !own->text && other < language_count(from->all); other++)
        own->text = row->in[other].text;
    own->text = own->text ? own->text : "";
    return !language && source->source && starts_with_word(language_at(from->all, 0), "en");
}

static bool has_choices(const char *text)
{
    return strchr(text, '{') && (strstr(text, "plural,") || strstr(text, "select,"));
}

/* Null if there is none. */
static const char *doubt_about(const gatherer *from, const string_row *row, size_t language)
{
    scope *owner = from->owner;
    const char *own = row->in[language].text;
    const char *msgid = from->sources.bytes ? source_of(from, row)->source : NULL;
    /* A msgid may be only a name, and then says nothing of the placeholders. */
    msgid = msgid && strpbrk(msgid, "%{") ? msgid : NULL;
    const char *first = msgid ? msgid : row->in[0].text;
    if (has_choices(own))
        return "has ICU's plural or select, which is shown as it stands; give each form a key of "
               "its own";
    if (*own && !*first)
        return scope_format(owner, "has text, but is left empty in %s", language_at(from->all, 0));
    if (strstr(own, "\\n"))
        return "has \\n, which is shown as it stands; in a table, break the line within the cell";
    bool agrees = !strcmp(conversions_in(owner, own), conversions_in(owner, first)) &&
                  has_names_of(owner, own, first) && has_names_of(owner, first, own);
    /* A plural's form may leave its number out. */
    return agrees || row->form ? NULL
                               : scope_format(owner, "has other placeholders than in %s",
                                              msgid ? "its msgid" : language_at(from->all, 0));
}

static void fill_language(gatherer *from, size_t language)
{
    const translations *all = from->all;
    buffer names = buffer_in(from->owner);
    size_t count = 0;
    BUFFER_EACH (const string_row, row, &all->rows) {
        if (!borrow(from, row, language) && count++ < MOST_NAMED)
            buffer_list(&names, scope_format(from->owner, "\"%.40s\"", row->key));
        const char *doubt = row->in[language].is_borrowed ? NULL : doubt_about(from, row, language);
        if (doubt)
            warn_at(from->owner, row->in[language].at, "%s: \"%.60s\" %s",
                    language_at(all, language), row->key, doubt);
    }
    if (count)
        warn(from->owner, "%s lacks %zu string%s, and shows %s instead: %s%s",
             language_at(all, language), count, plural(count),
             language ? language_at(all, 0) : "the source or another language", buffer_text(&names),
             count > MOST_NAMED ? " and more" : "");
}

bool translations_gather(scope *owner, const buffer *messages, translations *all)
{
    *all = (translations){buffer_in(owner), buffer_in(owner)};
    gatherer from = {owner, all, lookup_in(owner), lookup_in(owner), buffer_in(owner)};
    BUFFER_EACH (const catalogue_entry, given, messages)
        if (lookup_text(&from.languages, given->language) == language_count(all))
            buffer_add_string(&all->languages, given->language);
    if (!messages->size)
        return fail(owner, "the files have no strings");
    if (language_count(all) > MOST_LANGUAGES)
        return fail(owner, "there are %zu languages; the limit is %d", language_count(all),
                    MOST_LANGUAGES);
    BUFFER_EACH (const catalogue_entry, given, messages)
        if (!add_message(&from, given))
            return false;
    for (size_t language = 0; language < language_count(all) && scope_ok(owner); language++)
        fill_language(&from, language);
    return scope_ok(owner);
}
