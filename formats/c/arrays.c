/* Finds arrays of numbers in C source, ours or another tool's. */
#include "formats/c/source.h"

#include "formats/text_file.h"
#include "host/files.h"
#include "host/words.h"

#include <string.h>

typedef struct scanner {
    scope *owner;
    const char *at;
    place where;
    const char *token;
    size_t length;
    const char *layout; /* from the last comment of ours */
} scanner;

static void advance(scanner *scan, size_t count)
{
    for (; count && *scan->at; count--)
        scan->where.line += *scan->at++ == '\n';
}

static void skip_block_comment(scanner *scan)
{
    static const char mark[] = "/* layout: ";
    const char *end = strstr(scan->at + 2, "*/");
    size_t length = end ? (size_t)(end - scan->at) : strlen(scan->at);
    if (!strncmp(scan->at, mark, strlen(mark)) && length > strlen(mark))
        scan->layout = scope_copy(scan->owner, scan->at + strlen(mark), length - strlen(mark));
    advance(scan, length + 2);
}

static size_t quoted_length(const char *text)
{
    size_t length = 1;
    while (text[length] && text[length] != *text && text[length] != '\n')
        length += text[length] == '\\' && text[length + 1] ? 2 : 1;
    return length + (text[length] == *text);
}

static bool next_token(scanner *scan)
{
    for (;;) {
        if (is_space(*scan->at))
            advance(scan, 1);
        else if (!strncmp(scan->at, "/*", 2))
            skip_block_comment(scan);
        else if (!strncmp(scan->at, "//", 2) || *scan->at == '#')
            advance(scan, strcspn(scan->at, "\n"));
        else
            break;
    }
    scan->token = scan->at;
    scan->length = 0;
    while (is_word_character(scan->token[scan->length]))
        scan->length++;
    if (!scan->length && *scan->at)
        scan->length = *scan->at == '"' || *scan->at == '\'' ? quoted_length(scan->at) : 1;
    advance(scan, scan->length);
    return scan->length > 0;
}

static bool token_is(const scanner *scan, const char *text)
{
    return scan->length == strlen(text) && !memcmp(scan->token, text, scan->length);
}

/* 0x1F, 0b101, B101, 017 or 31, with any of C's suffixes. */
static bool parse_literal(const char *text, size_t length, uint32_t *value)
{
    while (length && strchr("uUlL", text[length - 1]))
        length--;
    unsigned base = *text == '0' ? 8 : 10;
    size_t start = 0;
    if (starts_with_word(text, "0x") || starts_with_word(text, "0b")) {
        base = lower_case(text[1]) == 'x' ? 16 : 2;
        start = 2;
    } else if (lower_case(*text) == 'b') {
        base = 2;
        start = 1;
    }
    uint64_t number = 0;
    for (size_t i = start; i < length; i++) {
        int digit = hex_digit(text[i]);
        number = number * base + (unsigned)digit;
        if (digit < 0 || (unsigned)digit >= base || number > UINT32_MAX)
            return false;
    }
    *value = (uint32_t)number;
    return length > start;
}

static int element_size(const scanner *scan, int otherwise)
{
    static const char *const words[] = {"uint16_t", "int16_t", "short",        "u16",
                                        "word",     "WORD",    "prog_uint16_t"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (token_is(scan, words[i]))
            return 2;
    return token_is(scan, "uint32_t") || token_is(scan, "u32") ? 4 : otherwise;
}

/* After the opening brace. An array of anything but numbers is passed over, unless it starts with
 * one: then a number that was left out would shift all that follow. */
static bool read_elements(scanner *scan, int size, found_array *array)
{
    buffer bytes = buffer_in(scan->owner);
    bool foreign = false;
    bool separated = true;
    for (int depth = 1; depth;) {
        uint32_t value;
        if (!next_token(scan))
            return fail_at(scan->owner, array->at,
                           "the file is truncated: the array %s has no closing brace", array->name);
        if (token_is(scan, "{") || token_is(scan, "}") || token_is(scan, ",")) {
            depth += token_is(scan, "{") - token_is(scan, "}");
            separated = true;
        } else if (foreign || !separated || !parse_literal(scan->token, scan->length, &value)) {
            if (bytes.size)
                return fail_at(scan->owner, scan->where,
                               "expected a number or a comma, not \"%.*s\"",
                               min_int((int)scan->length, 40), scan->token);
            foreign = true;
        } else if (size < 4 && value >> 8 * size) {
            return fail_at(scan->owner, scan->where, "%.*s does not fit the %d-bit elements of %s",
                           min_int((int)scan->length, 40), scan->token, 8 * size, array->name);
        } else {
            for (int shift = 8 * (size - 1); shift >= 0; shift -= 8)
                buffer_byte(&bytes, value >> shift & 0xFF);
            separated = false;
        }
    }
    array->bytes = buffer_span(&bytes);
    return true;
}

bool c_read_arrays(scope *owner, const char *name, span bytes, buffer *arrays)
{
    text_file text;
    if (!text_decode(owner, name, bytes, &text))
        return false;
    scanner scan = {.owner = owner, .at = text.rest, .where = {name, 1}};
    scanner last = scan;
    const char *array_name = NULL;
    int size = 1;
    for (; next_token(&scan); last = scan) {
        size = element_size(&scan, size);
        if (token_is(&scan, "[") && !array_name && last.length)
            array_name = scope_copy(owner, last.token, last.length);
        /* A pasted list may have only its braces. */
        if (token_is(&scan, "{") && ((array_name && token_is(&last, "=")) || !last.length)) {
            found_array array = {array_name ? array_name : "array", scan.layout, {0}, scan.where};
            if (!read_elements(&scan, size, &array))
                return false;
            if (array.bytes.size)
                buffer_add(arrays, &array, sizeof array);
            scan.layout = NULL;
        }
        if (token_is(&scan, ";") || token_is(&scan, "}") || token_is(&scan, "{")) {
            array_name = NULL;
            size = 1;
        }
    }
    return scope_status(owner) != LCDP_ERROR_MEMORY;
}

bool is_source_code(const char *name, span bytes)
{
    static const char *const endings[] = {"h",   "c",   "cpp", "hpp", "cc",
                                          "ino", "inc", "xbm", "txt", NULL};
    if (find_word(path_extension(name), endings) >= 0)
        return true;
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.bytes[i] < '\t')
            return false;
    return !same_word(path_extension(name), "bin") && memchr(bytes.bytes, '{', bytes.size) &&
           memchr(bytes.bytes, '}', bytes.size);
}
