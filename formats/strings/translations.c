#include "formats/strings/translations.h"

#include "formats/strings/languages.h"
#include "host/lookup.h"
#include "host/words.h"

#include <string.h>

typedef struct gatherer {
    scope *owner;
    translations *all;
    lookup spellings, keys;
    buffer languages; /* for each spelling, the index of its language */
} gatherer;

size_t language_named(const translations *all, const char *name)
{
    const char *tag = language_in_heading(all->languages.owner, name);
    size_t index = 0;
    while (index < language_count(all) &&
           strcmp(language_at(all, index)->tag, tag ? tag : name) != 0)
        index++;
    return index;
}

/* Several spellings, and so several files, may be one language. */
static size_t language_of(gatherer *from, const catalogue_entry *given)
{
    size_t spelling = lookup_text(&from->spellings, given->language);
    if (spelling < BUFFER_COUNT(&from->languages, size_t))
        return BUFFER_ITEMS(&from->languages, size_t)[spelling];
    size_t index = language_named(from->all, given->language);
    const char *tag = language_in_heading(from->owner, given->language);
    string_language made = {given->language, tag ? tag : given->language, .is_known = tag};
    if (index == language_count(from->all))
        buffer_add(&from->all->languages, &made, sizeof made);
    buffer_add(&from->languages, &index, sizeof index);
    return index;
}

static int tighter(int limit, int other)
{
    return limit && other ? min_int(limit, other) : limit + other;
}

static string_row *row_for(gatherer *from, const catalogue_entry *given)
{
    size_t number = lookup_text(
        &from->keys,
        given->form ? scope_format(from->owner, "%s\n%d", given->key, given->form) : given->key);
    size_t languages = language_count(from->all);
    if (number == BUFFER_COUNT(&from->all->rows, string_row)) {
        if (number == MOST_STRINGS || (number + 1) * languages > MOST_TRANSLATIONS) {
            (void)fail_at(from->owner, given->at,
                          "there are more than %d strings, or %d translations", MOST_STRINGS,
                          MOST_TRANSLATIONS);
            return NULL;
        }
        string_row row = {given->key, given->form, .first = given,
                          .in = scope_alloc(from->owner, languages, sizeof(translation))};
        buffer_add(&from->all->rows, &row, sizeof row);
    }
    return scope_status(from->owner) == LCDP_ERROR_MEMORY ? NULL : row_at(from->all, number);
}

/* gettext's domains may each have a msgid, but a key is for one string. */
static bool add_again(scope *owner, const translation *own, const catalogue_entry *given)
{
    bool is_other_file = own->at.file != given->at.file;
    if (is_other_file && !strcmp(own->text, given->text))
        return true;
    bool goes_on = is_other_file && given->source;
    scope_report(owner, goes_on ? LCDP_WARNING : LCDP_ERROR, goes_on ? LCDP_OK : LCDP_ERROR_INPUT,
                 given->at, "%s has \"%.60s\" twice, here and at %s:%d; %s", given->language,
                 given->key, own->at.file, own->at.line,
                 goes_on ? "that one is taken" : "remove one");
    return goes_on;
}

static bool add_message(gatherer *from, const catalogue_entry *given)
{
    const char *longest = given->text ? given->text : given->source;
    if (longest && strlen(longest) > LONGEST_STRING)
        return fail_at(from->owner, given->at,
                       "\"%.40s\" has %zu bytes, and a string may have %d; split it", given->key,
                       strlen(longest), LONGEST_STRING);
    string_row *row = row_for(from, given);
    if (!row)
        return false;
    size_t index = language_of(from, given);
    string_language *language = language_at(from->all, index);
    language->is_gettext |= given->source != NULL;
    language->rule = language->rule ? language->rule : given->rule;
    string_limits *limits = &row->limits;
    *limits = (string_limits){tighter(limits->width, given->limits.width),
                              tighter(limits->lines, given->limits.lines),
                              tighter(limits->length, given->limits.length),
                              tighter(limits->columns, given->limits.columns)};
    if (given->source)
        row->first = given;
    translation *own = &row->in[index];
    if (given->text && own->text)
        return add_again(from->owner, own, given);
    if (given->text || !own->at.file)
        *own = (translation){.text = given->text, .at = given->at, .language = index};
    return true;
}

/* Of a key such as files.one or files_one; else -1. */
static int category_of(const char *key, size_t *stem)
{
    *stem = strlen(key);
    while (*stem && !strchr("._", key[--*stem])) {
    }
    return *stem ? find_word(key + *stem + 1, plural_category_names) : -1;
}

/* Keys such as step_one and step_two are none. */
static bool is_a_plural(const plural_string *found)
{
    const size_t *rows = found->rows;
    bool has_some = rows[PLURAL_ONE] || rows[PLURAL_FEW] || rows[PLURAL_MANY];
    return !found->has_categories || (has_some && rows[PLURAL_OTHER]) ||
           (rows[PLURAL_ONE] && rows[PLURAL_MANY]) ||
           (rows[PLURAL_OTHER] && !has_some && !rows[PLURAL_ZERO] && !rows[PLURAL_TWO]);
}

static void find_plurals(scope *owner, translations *all)
{
    lookup stems = lookup_in(owner);
    buffer found = buffer_in(owner);
    for (size_t i = 0; i < BUFFER_COUNT(&all->rows, string_row); i++) {
        const string_row *row = row_at(all, i);
        size_t stem = strlen(row->key);
        int form = row->form            ? row->form - 1
                   : row->first->source ? -1
                                        : category_of(row->key, &stem);
        if (form < 0)
            continue;
        plural_string made = {scope_copy(owner, row->key, stem), !row->form, {0}};
        size_t index =
            lookup_text(&stems, scope_format(owner, "%d%s", made.has_categories, made.key));
        if (index == BUFFER_COUNT(&found, plural_string))
            buffer_add(&found, &made, sizeof made);
        if (index < BUFFER_COUNT(&found, plural_string))
            BUFFER_ITEMS(&found, plural_string)[index].rows[form] = i + 1;
    }
    BUFFER_EACH (const plural_string, each, &found) {
        if (!is_a_plural(each))
            continue;
        buffer_add(&all->plurals, each, sizeof *each);
        for (size_t form = 0; form < MOST_FORMS; form++)
            if (each->rows[form])
                row_at(all, each->rows[form] - 1)->plural =
                    BUFFER_COUNT(&all->plurals, plural_string);
    }
}

bool translations_gather(scope *owner, const buffer *messages, translations *all)
{
    *all = (translations){buffer_in(owner), buffer_in(owner), buffer_in(owner)};
    gatherer from = {owner, all, lookup_in(owner), lookup_in(owner), buffer_in(owner)};
    if (!messages->size)
        return fail(owner, "the files have no strings");
    BUFFER_EACH (const catalogue_entry, given, messages)
        if (language_of(&from, given) == MOST_LANGUAGES)
            return fail(owner, "there are more languages than the limit of %d", MOST_LANGUAGES);
    BUFFER_EACH (const catalogue_entry, given, messages)
        if (!add_message(&from, given))
            return false;
    find_plurals(owner, all);
    return scope_ok(owner);
}
