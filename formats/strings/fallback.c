/* What stands in for a missing translation, and doubts about those that are there. */
#include "formats/strings/translations.h"

#include "font/placeholder.h"
#include "formats/strings/languages.h"
#include "host/words.h"

#include <string.h>

enum { MOST_NAMED = 5 };

typedef struct filler {
    scope *owner;
    translations *all;
    size_t fallback;
    bool is_chosen;        /* with --fallback */
    bool shows_msgids;     /* as gettext does */
    size_t language, base; /* the one that is being filled; and pt for pt-BR, or else itself */
} filler;

static bool has_own(const string_row *row, size_t language)
{
    return row->in[language].text && !row->in[language].is_borrowed;
}

/* Such as MENU_OPEN, menu.open or open; not Open, or "Open the door". */
static bool is_like_a_key(const char *msgid)
{
    bool has_lower = false;
    bool has_joint = false;
    for (const char *at = msgid; *at; at++) {
        bool is_joint = strchr("_.-", *at) && is_word_character(at[1]);
        if (!is_joint && !is_word_character(*at))
            return false;
        has_joint |= is_joint && *at != '-';
        has_lower |= *at >= 'a' && *at <= 'z';
    }
    return has_joint || !has_lower || *msgid >= 'a';
}

/* Plainly so: nearly all of them are, and the fallback has texts for most. */
static bool msgids_are_keys(const translations *all, size_t fallback)
{
    size_t msgids = 0;
    size_t keys = 0;
    size_t given = 0;
    BUFFER_EACH (const string_row, row, &all->rows) {
        if (!row->first->source)
            continue;
        msgids++;
        keys += is_like_a_key(row->first->source);
        given += has_own(row, fallback);
    }
    return (!language_at(all, fallback)->is_gettext || 10 * keys >= 9 * msgids) &&
           2 * given > msgids;
}

static const plural_string *plural_of(const translations *all, const string_row *row)
{
    return row->plural ? BUFFER_ITEMS(&all->plurals, plural_string) + row->plural - 1 : NULL;
}

/* The row's own text; or of a plural, the language's form that comes nearest. Null if it has none.
 */
static const translation *text_in(const translations *all, const string_row *row, size_t language)
{
    const plural_string *plural = plural_of(all, row);
    if (has_own(row, language))
        return &row->in[language];
    /* A form that a .po has and leaves empty is not translated. */
    if (!plural || (row->form && row->in[language].at.file && !row->in[language].is_borrowed))
        return NULL;
    for (size_t form = MOST_FORMS; form--;)
        if (plural->rows[form] && has_own(row_at(all, plural->rows[form] - 1), language))
            return &row_at(all, plural->rows[form] - 1)->in[language];
    return NULL;
}

static bool needs_form(const filler *from, const string_row *row)
{
    const plural_string *plural = plural_of(from->all, row);
    for (plural_category category = 0; plural->has_categories && category <= PLURAL_OTHER;
         category++)
        if (plural->rows[category] && row_at(from->all, plural->rows[category] - 1) == row)
            return plural_category_is_used(language_at(from->all, from->language)->tag, category);
    return false;
}

static const translation *find_lender(const filler *from, const string_row *row)
{
    const translations *all = from->all;
    bool is_gettext = language_at(all, from->language)->is_gettext;
    if (row->first->source && is_gettext && from->shows_msgids)
        return from->is_chosen ? text_in(all, row, from->fallback) : NULL;
    const translation *lent = text_in(all, row, from->base);
    lent = lent ? lent : text_in(all, row, from->fallback);
    for (size_t other = 0; !lent && !row->first->source && other < language_count(all); other++)
        lent = text_in(all, row, other);
    return lent;
}

/* What the fallback leaves empty is meant so, and needs no translation. */
static bool is_meant_empty(const filler *from, const string_row *row)
{
    const translation *source = &row->in[from->fallback];
    return !row->first->source && row->in[from->language].at.file && source->at.file &&
           (!source->text || !*source->text);
}

/* The name of what it shows instead, or null if nothing is missing. */
static const char *fill(const filler *from, const string_row *row)
{
    translation *own = &row->in[from->language];
    if (own->text)
        return NULL;
    const translation *lent = text_in(from->all, row, from->language);
    if (lent) {
        *own = (translation){lent->text, lent->at, true, .language = from->language};
        return needs_form(from, row) ? "another of its forms" : NULL;
    }
    if (is_meant_empty(from, row)) {
        own->text = "";
        return NULL;
    }
    lent = find_lender(from, row);
    if (lent) {
        *own = (translation){lent->text, lent->at, true, .language = lent->language};
        return language_at(from->all, lent->language)->name;
    }
    bool is_english = language_is_among(language_at(from->all, from->language)->tag, " en ");
    *own = (translation){
        row->first->source ? row->first->source : "", own->at.file ? own->at : row->first->at,
        !is_english, .language = is_english || !row->first->source ? from->language : FROM_MSGID};
    return row->first->source && !is_english ? "the msgid" : NULL;
}

static bool has_choices(const char *text)
{
    return strchr(text, '{') && (strstr(text, "plural,") || strstr(text, "select,"));
}

/* Null if there is none. */
static const char *doubt_about(const filler *from, const string_row *row)
{
    scope *owner = from->owner;
    const char *own = row->in[from->language].text;
    const char *name = language_at(from->all, from->fallback)->name;
    const char *msgid = row->first->source;
    /* A msgid may be only a name, and then says nothing of the placeholders. */
    msgid = msgid && (strpbrk(msgid, "%{") || (from->shows_msgids && !is_like_a_key(msgid))) ? msgid
                                                                                             : NULL;
    const char *first = msgid ? msgid : row->in[from->fallback].text;
    if (has_choices(own))
        return "has ICU's plural or select, which is shown as it stands; give each form a key of "
               "its own, such as files.one and files.other";
    if (*own && !*first)
        return scope_format(owner, "has text, but is left empty in %s", name);
    if (strstr(own, "\\n"))
        return "has \\n, which is shown as it stands; in a table, break the line within the cell";
    bool agrees = !strcmp(conversions_in(owner, own), conversions_in(owner, first)) &&
                  has_names_of(owner, own, first) && has_names_of(owner, first, own);
    /* A plural's form may leave its number out. */
    return agrees || row->plural ? NULL
                                 : scope_format(owner, "has other placeholders than in %s",
                                                msgid ? "its msgid" : name);
}

static const char *offer_of_english(const filler *from, const char *lender)
{
    const string_language *fallback = language_at(from->all, from->fallback);
    if (from->is_chosen || lender != fallback->name || language_is_among(fallback->tag, " en "))
        return "";
    BUFFER_EACH (const string_language, each, &from->all->languages)
        if (language_is_among(each->tag, " en ") && each != language_at(from->all, from->language))
            return scope_format(from->owner, "; for English, give --fallback %s", each->tag);
    return "";
}

typedef struct loan {
    const char *lender;
    size_t count;
    buffer keys;
} loan;

static void note_loan(buffer *loans, const char *lender, const char *key)
{
    loan *found = NULL;
    BUFFER_EACH (loan, each, loans)
        found = strcmp(each->lender, lender) ? found : each;
    if (!found && (found = BUFFER_PUSH(loans, loan)) != NULL)
        *found = (loan){lender, 0, buffer_in(loans->owner)};
    if (found && found->count++ < MOST_NAMED)
        buffer_list(&found->keys, scope_format(loans->owner, "\"%.40s\"", key));
}

static void fill_language(filler *from, size_t index)
{
    const translations *all = from->all;
    const string_language *language = language_at(all, index);
    size_t base =
        language_named(all, scope_copy(from->owner, language->tag, strcspn(language->tag, "-")));
    buffer loans = buffer_in(from->owner);
    from->language = index;
    from->base = base < language_count(all) ? base : index;
    BUFFER_EACH (const string_row, row, &all->rows) {
        const char *lender = fill(from, row);
        if (lender)
            note_loan(&loans, lender, row->key);
        const char *doubt = row->in[index].is_borrowed ? NULL : doubt_about(from, row);
        if (doubt)
            warn_at(from->owner, row->in[index].at, "%s: \"%.60s\" %s", language->name, row->key,
                    doubt);
    }
    BUFFER_EACH (const loan, each, &loans)
        warn(from->owner, "%s lacks %zu string%s, and shows %s instead: %s%s%s", language->name,
             each->count, plural(each->count), each->lender, buffer_text(&each->keys),
             each->count > MOST_NAMED ? " and more" : "", offer_of_english(from, each->lender));
    if (all->plurals.size && !language->rule && !plural_rule_is_known(language->tag) &&
        strcmp(language->name, "source") != 0)
        warn(from->owner,
             "lcdpack has no rule for the plurals of %s, and takes that of English; a .po can give "
             "one in Plural-Forms",
             language->name);
}

bool translations_fill(translations *all, const char *fallback)
{
    filler from = {all->rows.owner, all, fallback ? language_named(all, fallback) : 0,
                   .is_chosen = fallback};
    if (from.fallback == language_count(all)) {
        buffer names = buffer_in(from.owner);
        BUFFER_EACH (const string_language, each, &all->languages)
            buffer_list(&names, each->name);
        return fail_as(from.owner, LCDP_ERROR_USAGE, about_option(from.owner->at, "fallback"),
                       "--fallback takes one of the files' languages: %s", buffer_text(&names));
    }
    from.shows_msgids = !msgids_are_keys(all, from.fallback);
    fill_language(&from, from.fallback);
    for (size_t language = 0; language < language_count(all) && scope_ok(from.owner); language++)
        if (language != from.fallback)
            fill_language(&from, language);
    return scope_ok(from.owner);
}
