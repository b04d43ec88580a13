#include "font/unicode.h"

#include "host/words.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

bool unicode_decode(scope *owner, const char *utf8, buffer *code_points)
{
    const utf8proc_option_t options =
        UTF8PROC_NULLTERM | UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_IGNORE;
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)utf8;
    utf8proc_ssize_t count = utf8proc_decompose(bytes, 0, NULL, 0, options);
    if (count < 0)
        return fail(owner, "the text is not valid UTF-8; check the terminal's or file's encoding");
    size_t start = code_points->size;
    utf8proc_int32_t *added = buffer_grow(code_points, (size_t)count * sizeof *added);
    if (!added)
        return false;
    utf8proc_decompose(bytes, 0, added, count, options);
    count = utf8proc_normalize_utf32(added, count, options);
    buffer_truncate(code_points, start + (size_t)count * sizeof *added);
    return true;
}

const char *unicode_composed(scope *owner, const char *text)
{
    utf8proc_uint8_t *composed = NULL;
    if (utf8proc_map((const utf8proc_uint8_t *)text, 0, &composed,
                     UTF8PROC_NULLTERM | UTF8PROC_STABLE | UTF8PROC_COMPOSE) ==
        UTF8PROC_ERROR_NOMEM)
        (void)fail_memory(owner);
    if (composed && strcmp(text, (char *)composed) != 0)
        text = scope_format(owner, "%s", (char *)composed);
    free(composed);
    return text;
}

void unicode_append(buffer *to, uint32_t code_point)
{
    utf8proc_uint8_t bytes[4];
    buffer_add(to, bytes, (size_t)utf8proc_encode_char((utf8proc_int32_t)code_point, bytes));
}

const char *unicode_label(scope *owner, uint32_t code_point)
{
    buffer label = buffer_in(owner);
    buffer_printf(&label, "U+%04X", code_point);
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code_point);
    if (category != UTF8PROC_CATEGORY_CN && category <= UTF8PROC_CATEGORY_SO) {
        buffer_puts(&label, " (");
        unicode_append(&label, code_point);
        buffer_puts(&label, ")");
    }
    return buffer_text(&label);
}

bool parse_code_point(const char *text, bool decimal, uint32_t *code_point, const char **end)
{
    bool hex = starts_with_word(text, "u+") || starts_with_word(text, "0x");
    if (!hex && !decimal)
        return false;
    const char *digits = hex ? text + 2 : text;
    uint32_t base = hex ? 16 : 10;
    *code_point = 0;
    for (*end = digits; hex_digit(**end) >= 0 && (uint32_t)hex_digit(**end) < base; ++*end) {
        *code_point = *code_point * base + (uint32_t)hex_digit(**end);
        if (*code_point >= CODE_POINTS)
            return false;
    }
    return *end != digits;
}

static bool take_hex(const char **at, uint32_t *code)
{
    int digits = *(*at)++ == 'U' ? 8 : 4;
    for (*code = 0; digits && hex_digit(**at) >= 0; digits--)
        *code = *code << 4 | (uint32_t)hex_digit(*(*at)++);
    return !digits;
}

uint32_t join_surrogates(uint32_t high, uint32_t low)
{
    enum { FIRST_HIGH = 0xD800, FIRST_LOW = 0xDC00, HALVES = 0x400 };
    if (high - FIRST_HIGH >= HALVES || low - FIRST_LOW >= HALVES)
        return NO_CODE_POINT;
    return 0x10000 + (high - FIRST_HIGH) * HALVES + (low - FIRST_LOW);
}

bool take_unicode_escape(const char **at, buffer *to)
{
    uint32_t code;
    uint32_t low;
    if (!take_hex(at, &code))
        return false;
    if (is_surrogate(code) && !strncmp(*at, "\\u", 2)) {
        ++*at;
        code = take_hex(at, &low) ? join_surrogates(code, low) : NO_CODE_POINT;
    }
    if (!code || code >= CODE_POINTS || is_surrogate(code))
        return false;
    unicode_append(to, code);
    return true;
}

bool is_mark(uint32_t code_point)
{
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code_point);
    return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME;
}
