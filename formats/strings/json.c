/* JSON, flat or nested, through jsmn. As in ARB, "@key" describes a key and "@@locale" the file. */
#include "formats/strings/catalogue.h"

#if __has_include(<jsmn.h>)

#include "font/unicode.h"
#include "host/words.h"

#include <string.h>

#define JSMN_STATIC
#define JSMN_STRICT
#define JSMN_PARENT_LINKS
#include <jsmn.h>

enum { DEEPEST = 32 };

typedef struct json_reader {
    scope *owner;
    const char *text;
    const jsmntok_t *next, *end;
    place at;
    int counted; /* the offset up to which `at` has counted lines */
    const char *language;
    buffer *messages;
} json_reader;

static void move_to(json_reader *json, int offset)
{
    for (; json->counted < offset; json->counted++)
        json->at.line += json->text[json->counted] == '\n';
}

/* jsmn looks only at the first character of what has no quotes. */
static const char *bare_value(const json_reader *json, const jsmntok_t *token)
{
    static const char *const words[] = {"true", "false", "null", NULL};
    const char *text =
        scope_copy(json->owner, json->text + token->start, (size_t)(token->end - token->start));
    if (!text[strspn(text, "0123456789+-.eE")] || find_word(text, words) >= 0)
        return text;
    (void)fail_at(json->owner, json->at, "%.40s is no value of JSON; put a text in double quotes",
                  text);
    return NULL;
}

/* Null after an error. */
static const char *unquoted(const json_reader *json, const jsmntok_t *token)
{
    if (token->type == JSMN_PRIMITIVE)
        return bare_value(json, token);
    static const char letters[] = "b\bf\fn\nr\rt\t";
    scope work = scope_child(json->owner);
    buffer plain = buffer_in(&work);
    bool ok = true;
    for (const char *at = json->text + token->start; ok && at < json->text + token->end;) {
        if (*at != '\\')
            buffer_byte(&plain, (uint8_t)*at++);
        else if (*++at == 'u')
            ok = take_unicode_escape(&at, &plain) ||
                 fail_at(json->owner, json->at, "a \\u escape here is no character");
        else
            buffer_byte(&plain, (uint8_t)(is_letter(*at) ? strchr(letters, *at++)[1] : *at++));
    }
    const char *text = scope_copy(json->owner, buffer_text(&plain), plain.size);
    scope_close(&work);
    return ok ? text : NULL;
}

static const char *joined(const json_reader *json, const char *path, const char *name)
{
    return *path ? scope_format(json->owner, "%s.%s", path, name) : name;
}

static void skip_value(json_reader *json)
{
    for (int end = json->next->end; json->next < json->end && json->next->start < end;)
        json->next++;
}

/* jsmn lets a missing comma or colon pass, but then a key has not exactly one value. */
static const char *take_key(json_reader *json)
{
    const jsmntok_t *key = json->next;
    if (key < json->end)
        move_to(json, key->start);
    if (key + 1 < json->end && key->type == JSMN_STRING && key->size == 1)
        return unquoted(json, json->next++);
    (void)fail_at(json->owner, json->at, "a comma or colon is missing here or on the next line");
    return NULL;
}

static bool read_description(json_reader *json, const char *key)
{
    catalogue_entry limits = {.key = key, .language = json->language, .at = json->at};
    for (int members = json->next++->size; members; members--) {
        const char *name = take_key(json);
        const char *value =
            name && json->next->type >= JSMN_STRING ? unquoted(json, json->next) : "";
        if (!name || !value || !message_take_limit(json->owner, &limits, name, value))
            return false;
        skip_value(json);
    }
    if (limits.width || limits.lines)
        buffer_add(json->messages, &limits, sizeof limits);
    return true;
}

/* NOLINTBEGIN(misc-no-recursion): the depth is counted */
static bool read_value(json_reader *json, const char *key, int depth);

static bool read_member(json_reader *json, const char *path, int depth)
{
    const char *name = take_key(json);
    if (!name || *name != '@')
        return name && read_value(json, joined(json, path, name), depth);
    if (json->next->type == JSMN_OBJECT)
        return read_description(json, joined(json, path, name + 1));
    if (!strcmp(name, "@@locale") && json->next->type == JSMN_STRING)
        json->language = unquoted(json, json->next);
    skip_value(json);
    return json->language;
}

static bool read_value(json_reader *json, const char *key, int depth)
{
    if (depth == DEEPEST || json->next == json->end)
        return fail_at(json->owner, json->at,
                       "this is nested more than %d deep, or a value is missing", DEEPEST);
    const jsmntok_t *token = json->next++;
    move_to(json, token->start);
    if (token->type == JSMN_OBJECT || token->type == JSMN_ARRAY) {
        for (int i = 0; i < token->size; i++)
            if (!(token->type == JSMN_OBJECT
                      ? read_member(json, key, depth + 1)
                      : read_value(json, joined(json, key, scope_format(json->owner, "%d", i)),
                                   depth + 1)))
                return false;
        return true;
    }
    catalogue_entry made = {key, json->language, unquoted(json, token), .at = json->at};
    if (!made.text)
        return false;
    if (!*made.text || (token->type == JSMN_PRIMITIVE && *made.text == 'n'))
        made.text = NULL;
    buffer_add(json->messages, &made, sizeof made);
    return true;
}
/* NOLINTEND(misc-no-recursion) */

/* As in {"en": {...}, "de": {...}}. A file that is named after a language may have a key "ui". */
static bool has_languages_on_top(json_reader json)
{
    bool is_named = is_language_tag(json.language);
    int members = json.next++->size;
    for (int i = 0; i < members; i++) {
        if (json.next + 1 >= json.end || json.next[1].type != JSMN_OBJECT)
            return false;
        const char *name = scope_copy(json.owner, json.text + json.next->start,
                                      (size_t)(json.next->end - json.next->start));
        if (is_named ? strcmp(name, json.language) != 0 : !is_language_tag(name))
            return false;
        json.next++;
        skip_value(&json);
    }
    return members;
}

static bool read_top(json_reader *json)
{
    if (!has_languages_on_top(*json))
        return read_value(json, "", 0);
    for (int members = json->next++->size; members; members--) {
        json->language = take_key(json);
        if (!json->language || !read_value(json, "", 1))
            return false;
    }
    return true;
}

bool json_read(place at, const char *text, const char *language, buffer *messages)
{
    json_reader json = {messages->owner, text, .at = at, .language = language,
                        .messages = messages};
    jsmn_parser parser;
    jsmn_init(&parser);
    int count = jsmn_parse(&parser, text, strlen(text), NULL, 0);
    jsmntok_t *tokens = scope_alloc(json.owner, (size_t)max_int(count, 0) + 1, sizeof *tokens);
    if (!tokens)
        return false;
    if (count > 0) {
        jsmn_init(&parser);
        count = jsmn_parse(&parser, text, strlen(text), tokens, (unsigned)count);
    }
    if (count < 0)
        move_to(&json, (int)parser.pos);
    if (count < 1 || tokens->type > JSMN_ARRAY)
        return fail_at(json.owner, json.at, "this is not JSON: %s",
                       count == JSMN_ERROR_PART
                           ? "a quote or a bracket is not closed"
                           : "expected \"key\": \"text\" in braces, with no comments");
    json.next = tokens;
    json.end = tokens + count;
    bool ok = read_top(&json) && (json.next == json.end ||
                                  fail_at(json.owner, json.at, "more follows the closing brace"));
    scope_free(json.owner, tokens);
    return ok;
}

#else

bool json_read(place at, const char *text, const char *language, buffer *messages)
{
    (void)text;
    (void)language;
    return fail_at(messages->owner, at,
                   "this lcdpack was built without jsmn.h, and so reads no JSON");
}

#endif
