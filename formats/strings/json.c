/* JSON, through jsmn. */
#include "formats/strings/tree.h"

#if __has_include(<jsmn.h>)

#include "font/unicode.h"
#include "host/words.h"

#include <string.h>

#define JSMN_STATIC
#define JSMN_STRICT
#define JSMN_PARENT_LINKS
#include <jsmn.h>

typedef struct json_reader {
    scope *owner;
    const char *text;
    const jsmntok_t *next, *end;
    place at;
    int counted; /* the offset up to which `at` has counted lines */
    buffer *tree;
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

/* NOLINTNEXTLINE(misc-no-recursion): the depth is counted */
static bool read_value(json_reader *json, const char *name, int depth)
{
    if (depth == DEEPEST_TREE || json->next == json->end)
        return fail_at(json->owner, json->at,
                       "this is nested more than %d deep, or a value is missing", DEEPEST_TREE);
    const jsmntok_t *token = json->next++;
    move_to(json, token->start);
    tree_node made = {name, NULL, token->type == JSMN_OBJECT || token->type == JSMN_ARRAY, 1,
                      json->at};
    const char *text = made.is_group ? "" : unquoted(json, token);
    if (!text)
        return false;
    made.text = !*text || (token->type == JSMN_PRIMITIVE && *text == 'n') ? NULL : text;
    size_t index = BUFFER_COUNT(json->tree, tree_node);
    buffer_add(json->tree, &made, sizeof made);
    for (int i = 0; made.is_group && i < token->size; i++) {
        const char *key =
            token->type == JSMN_OBJECT ? take_key(json) : scope_format(json->owner, "%d", i);
        if (!key || !read_value(json, key, depth + 1))
            return false;
    }
    return tree_end_node(json->tree, index);
}

bool json_read(place at, const char *text, buffer *tree)
{
    json_reader json = {tree->owner, text, .at = at, .tree = tree};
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
    bool ok =
        read_value(&json, "", 0) &&
        (json.next == json.end || fail_at(json.owner, json.at, "more follows the closing brace"));
    scope_free(json.owner, tokens);
    return ok;
}

#else

bool json_read(place at, const char *text, buffer *tree)
{
    (void)text;
    return fail_at(tree->owner, at, "this lcdpack was built without jsmn.h, and so reads no JSON");
}

#endif
