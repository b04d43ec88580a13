/* Translations as C. */
#include "formats/c_writer/assets.h"

#include "core/translations.h"
#include "formats/strings/languages.h"
#include "host/lookup.h"

#include <string.h>

enum { LONGEST_NAME = 40, MOST_CLASHES_TOLD = 20 };

/* Equal strings are there once. `starts` gets each translation's offset among the texts. */
static void gather_texts(const translations *all, buffer *texts, buffer *starts)
{
    lookup seen = lookup_in(texts->owner);
    buffer distinct = buffer_in(texts->owner);
    for (size_t language = 0; language < language_count(all); language++) {
        BUFFER_EACH (const string_row, row, &all->rows) {
            const char *text = row->in[language].drawn;
            size_t number = lookup_text(&seen, text);
            if (number == BUFFER_COUNT(&distinct, size_t)) {
                buffer_add(&distinct, &texts->size, sizeof(size_t));
                buffer_add(texts, text, strlen(text) + 1);
            }
            if (number < BUFFER_COUNT(&distinct, size_t))
                buffer_add(starts, BUFFER_ITEMS(&distinct, size_t) + number, sizeof(size_t));
        }
    }
}

static bool runs_right_to_left(const translations *all, size_t language)
{
    if (language_at(all, language)->is_known)
        return language_is_right_to_left(language_at(all, language)->tag);
    BUFFER_EACH (const string_row, row, &all->rows)
        if (row->in[language].is_right_to_left && !row->in[language].is_borrowed)
            return true;
    return false;
}

span translations_pack(scope *owner, const translations *all)
{
    scope work = scope_child(owner);
    buffer texts = buffer_in(&work);
    buffer starts = buffer_in(&work);
    gather_texts(all, &texts, &starts);
    size_t count = BUFFER_COUNT(&starts, size_t);
    size_t head = STRINGS_DIRECTIONS + language_count(all);
    size_t offset_size = head + 2 * count + texts.size <= UINT16_MAX ? 2 : 4;
    size_t texts_at = head + offset_size * count;
    buffer packed = buffer_in(owner);
    buffer_add(&packed, (const uint8_t[]){'L', 'C', 'T', STRINGS_VERSION}, 4);
    buffer_little_endian(&packed, 4, texts_at + texts.size);
    buffer_little_endian(&packed, 2, BUFFER_COUNT(&all->rows, string_row));
    buffer_little_endian(&packed, 1, language_count(all));
    buffer_little_endian(&packed, 1, offset_size);
    for (size_t language = 0; language < language_count(all); language++)
        buffer_byte(&packed, runs_right_to_left(all, language));
    BUFFER_EACH (const size_t, start, &starts)
        buffer_little_endian(&packed, offset_size, texts_at + *start);
    buffer_add(&packed, texts.bytes, texts.size);
    scope_close(&work);
    return buffer_span(&packed);
}

static const char *plain_name(scope *owner, const string_row *row)
{
    const char *name =
        scope_format(owner, "id_%.*s", LONGEST_NAME, c_name_from(owner, row->key, NULL));
    return row->form ? scope_format(owner, "%s_%d", name, row->form - 1) : name;
}

/* Keys that would share a name, as "Open" and "Open..." would, each get a mark of their own, which
 * does not depend on their order. */
static void add_keys(c_unit *code, const translations *all)
{
    scope *owner = code->items.owner;
    size_t count = BUFFER_COUNT(&all->rows, string_row);
    const string_row *rows = BUFFER_ITEMS(&all->rows, string_row);
    size_t *users = scope_alloc(owner, count + 1, sizeof *users);
    const char **first_users = (const char **)scope_alloc(owner, count + 1, sizeof *first_users);
    size_t clashes = 0;
    lookup names = lookup_in(owner);
    for (size_t i = 0; users && i < count; i++)
        users[lookup_text(&names, plain_name(owner, &rows[i]))]++;
    for (size_t i = 0; users && first_users && i < count; i++) {
        const char *name = plain_name(owner, &rows[i]);
        span key = {(const uint8_t *)rows[i].key, strlen(rows[i].key)};
        size_t number = lookup_text(&names, name);
        if (users[number] > 1)
            name = scope_format(owner, "%s_%04X", name, (unsigned)(span_hash(key) & 0xFFFF));
        if (first_users[number] && clashes++ < MOST_CLASHES_TOLD)
            warn_at(owner, rows[i].first->at,
                    "\"%.50s\" and \"%.50s\" would have one name in C, so each gets a mark, as in "
                    "%s; rename one to keep the plain name",
                    first_users[number], rows[i].key,
                    c_upper(owner, scope_format(owner, "%s_%s", code->name, name)));
        first_users[number] = first_users[number] ? first_users[number] : rows[i].key;
        buffer remark = buffer_in(owner);
        c_comment_text(&remark, rows[i].in[0].text);
        c_add_enumerator(code, name, (unsigned)i, remark.size ? buffer_text(&remark) : "empty");
    }
    if (clashes > MOST_CLASHES_TOLD)
        note(owner, "%zu more keys have such marks", clashes - MOST_CLASHES_TOLD);
    /* A plural has a name without its form too, where that is free. */
    BUFFER_EACH (const plural_string, each, &all->plurals) {
        const char *name = plain_name(owner, &(string_row){.key = each->key});

        size_t taken = lookup_count(&names);
        if (lookup_text(&names, name) == taken)
            c_add_enumerator(code, name, (unsigned)each->rows[first_form(each)] - 1, "a plural");
    }
}

/* Each by its name in the files, and by its tag. */
static void add_languages(c_unit *code, const translations *all)
{
    scope *owner = code->items.owner;
    lookup names = lookup_in(owner);
    for (int by_tag = 0; by_tag <= 1; by_tag++) {
        for (size_t i = 0; i < language_count(all); i++) {
            const char *name = c_name_from(
                owner, by_tag ? language_at(all, i)->tag : language_at(all, i)->name, NULL);
            size_t taken = lookup_count(&names);
            if (lookup_text(&names, c_upper(owner, name)) == taken)
                c_add_constant(code, scope_format(owner, "language_%s", name), (long)i);
        }
    }
}

void c_describe_keys(c_unit *code, const translations *all)
{
    c_add_constant(code, "count", (long)BUFFER_COUNT(&all->rows, string_row));
    c_add_constant(code, "languages", (long)language_count(all));
    add_languages(code, all);
    add_keys(code, all);
    if (all->plurals.size)
        c_describe_plurals(code, all);
}

void c_describe_strings(c_unit *code, const char *summary, const translations *all, span packed)
{
    scope *owner = code->items.owner;
    const char *upper = c_upper(owner, code->name);
    c_add_usage(
        code, scope_format(owner, "%s: %s.", code->name, summary),
        scope_format(owner,
                     "%s_GET(language, id) gives one, as an asset; it needs `lcdpack runtime`.",
                     upper),
        ONLY_FOR_C);
    c_add_constant(code, "size", (long)packed.size);
    c_describe_keys(code, all);
    c_add_macro(
        code, "get", "lcdpack_language, lcdpack_id",
        scope_format(owner, "lcdp_string(%s, (lcdpack_language), (lcdpack_id))", code->name));
    c_add_array(code, (c_array){.suffix = "", .bytes = packed, .is_for_runtime = true});
}

void c_describe_strings_alone(c_unit *code, const char *summary, const translations *all,
                              span packed)
{
    scope *owner = code->items.owner;
    const char *name = code->name;
    const char *upper = c_upper(owner, name);
    c_add_comment(code,
                  scope_format(owner,
                               "%s: %s, for their own font alone. %s_COPY(to, size, language, id) "
                               "gives one in RAM, and %s_GET(language, id) in PROGMEM.",
                               name, summary, upper, upper));
    c_add_constant(code, "size", (long)packed.size);
    c_describe_keys(code, all);
    c_add_array(code, (c_array){.suffix = "", .bytes = packed, .is_for_library = true});
    c_add_function(
        code, "get",
        scope_format(
            owner,
            "static inline const char *%s_get(unsigned language, unsigned id)\n{\n"
            "    const uint8_t *entry = %s + %zu + ((uint32_t)language * %s_COUNT + id) * %d;\n"
            "    uint32_t offset = 0;\n    int at = %d;\n"
            "    while (at--)\n        offset = offset << 8 | LCDPACK_READ(entry + at);\n"
            "    return (const char *)%s + offset;\n}\n\n"
            "/* From PROGMEM. What does not fit is cut. */\n"
            "static inline char *%s_copy(char *to, unsigned size, const char *from)\n{\n"
            "    unsigned at = 0;\n    for (; at + 1 < size && LCDPACK_READ(from + at); at++)\n    "
            "    to[at] = (char)LCDPACK_READ(from + at);\n"
            "    if (size)\n        to[at] = 0;\n    return to;\n}\n",
            name, name, STRINGS_DIRECTIONS + language_count(all), upper,
            packed.bytes[STRINGS_OFFSET_SIZE], packed.bytes[STRINGS_OFFSET_SIZE], name, name));
    c_add_macro(code, "get", "lcdpack_language, lcdpack_id",
                scope_format(owner, "%s_get((lcdpack_language), (lcdpack_id))", name));
    c_add_macro(
        code, "copy", "lcdpack_to, lcdpack_size, lcdpack_language, lcdpack_id",
        scope_format(owner,
                     "%s_copy((lcdpack_to), (lcdpack_size), %s_GET(lcdpack_language, lcdpack_id))",
                     name, upper));
    c_add_macro(code, "is_right_to_left", "lcdpack_language",
                scope_format(owner, "LCDPACK_READ(%s + %d + (lcdpack_language))", name,
                             STRINGS_DIRECTIONS));
}
