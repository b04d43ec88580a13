#include "formats/text_file.h"

#include "font/encoding.h"
#include "host/words.h"
#include "system/system.h"

#include <string.h>
#include <utf8proc.h>

enum { INVALID = -1, END_OF_FILE_MARK = 0x1A, REPLACEMENT_CHARACTER = 0xFFFD };

typedef struct strictness {
    int32_t for_legacy_byte; /* INVALID refuses it */
    bool keeps_spaces;       /* no-break and zero-width ones */
} strictness;

text_encoding text_encoding_of(span bytes)
{
    if (bytes.size < 2)
        return UTF8;
    const uint8_t *b = bytes.bytes;
    if ((b[0] == 0xFF && b[1] == 0xFE) || (b[0] && !b[1]))
        return UTF16_LITTLE;
    return (b[0] == 0xFE && b[1] == 0xFF) || (!b[0] && b[1]) ? UTF16_BIG : UTF8;
}

static int32_t take_unit(span *bytes, text_encoding form)
{
    if (bytes->size < 2)
        return INVALID;
    int32_t unit = bytes->bytes[form == UTF16_LITTLE] << 8 | bytes->bytes[form == UTF16_BIG];
    *bytes = (span){bytes->bytes + 2, bytes->size - 2};
    return unit;
}

int32_t text_take_character(span *bytes, text_encoding form)
{
    if (form == UTF8) {
        int32_t code;
        utf8proc_ssize_t length =
            utf8proc_iterate(bytes->bytes, (utf8proc_ssize_t)bytes->size, &code);
        if (length < 1)
            return INVALID;
        *bytes = (span){bytes->bytes + length, bytes->size - (size_t)length};
        return code;
    }
    int32_t first = take_unit(bytes, form);
    if (!is_surrogate((uint32_t)first))
        return first;
    uint32_t joined = join_surrogates((uint32_t)first, (uint32_t)take_unit(bytes, form));
    return joined == NO_CODE_POINT ? INVALID : (int32_t)joined;
}

static void append_character(buffer *to, int32_t code)
{
    if (code == 0xA0 || code == 0x202F || code == 0x2007)
        buffer_byte(to, ' ');
    else if (code < 0x80)
        buffer_byte(to, (unsigned)code);
    else if (code != 0xFEFF && code != 0x200B)
        unicode_append(to, (uint32_t)code);
}

static bool decode(scope *owner, const char *name, span bytes, strictness how, text_file *text)
{
    text_encoding form = text_encoding_of(bytes);
    buffer clean = buffer_in(owner);
    place at = on_line(name, 1);
    for (int32_t last = 0; bytes.size;) {
        unsigned first_byte = bytes.bytes[0];
        int32_t code = text_take_character(&bytes, form);
        if (code == INVALID && form == UTF8) {
            bytes = (span){bytes.bytes + 1, bytes.size - 1};
            code = how.for_legacy_byte;
        }
        if (code == INVALID && form == UTF8)
            return fail_at(owner, at,
                           "byte %02X is not UTF-8, so this may be a legacy code page such as "
                           "Windows-1252; save the file as UTF-8",
                           first_byte);
        if (code <= 0)
            return fail_at(owner, at, "this is not text in UTF-8 or UTF-16");
        if (code == '\r' || (code == '\n' && last != '\r')) {
            buffer_byte(&clean, '\n');
            at.line++;
        } else if (how.keeps_spaces && code > INT8_MAX && code != 0xFEFF) {
            unicode_append(&clean, (uint32_t)code);
        } else if (code != '\n' && (code != END_OF_FILE_MARK || bytes.size)) {
            append_character(&clean, code);
        }
        last = code;
    }
    buffer_add(&clean, "", 0);
    *text = (text_file){in_file(name), (char *)clean.bytes};
    return clean.bytes && scope_status(owner) != LCDP_ERROR_MEMORY;
}

bool text_decode(scope *owner, const char *name, span bytes, text_file *text)
{
    return decode(owner, name, bytes, (strictness){INVALID, false}, text);
}

bool text_decode_loosely(scope *owner, const char *name, span bytes, text_file *text)
{
    return decode(owner, name, bytes, (strictness){'?', false}, text);
}

bool text_decode_exactly(scope *owner, const char *name, span bytes, text_file *text)
{
    return decode(owner, name, bytes, (strictness){INVALID, true}, text);
}

bool text_decode_marking(scope *owner, const char *name, span bytes, text_file *text)
{
    return decode(owner, name, bytes, (strictness){REPLACEMENT_CHARACTER, true}, text);
}

int text_first_line_not_unicode(span bytes)
{
    int line = 1;
    if (text_encoding_of(bytes) != UTF8)
        return 0;
    while (bytes.size) {
        int32_t code = text_take_character(&bytes, UTF8);
        if (code == INVALID)
            return line;
        line += code == '\n';
    }
    return 0;
}

/* The bytes of the character that starts here, or 0. */
static size_t take_legacy(system_charset *charset, span bytes, uint32_t *code)
{
    enum { LONGEST = 4 };
    *code = *bytes.bytes;
    if (*code <= INT8_MAX)
        return 1;
    for (size_t length = 1; length <= LONGEST && length <= bytes.size; length++)
        if (system_charset_decode(charset, (const char *)bytes.bytes, length, code))
            return length;
    return 0;
}

bool text_from_code_page(scope *owner, const char *name, const char *code_page, span *bytes)
{
    system_charset *charset = encoding_open(owner, code_page);
    if (!charset)
        return false;
    buffer utf8 = buffer_in(owner);
    place at = on_line(name, 1);
    span rest = *bytes;
    uint32_t code = 0;
    for (size_t length; rest.size && (length = take_legacy(charset, rest, &code)) != 0;) {
        unicode_append(&utf8, code);
        at.line += code == '\n';
        rest = (span){rest.bytes + length, rest.size - length};
    }
    system_charset_close(charset);
    *bytes = buffer_span(&utf8);
    return !rest.size ||
           fail_at(owner, at, "byte %02X is no character in %s; save the file as UTF-8",
                   *rest.bytes, code_page);
}

const char *text_start(scope *owner, span bytes)
{
    enum { LENGTH = 4096 };
    text_encoding form = text_encoding_of(bytes);
    buffer start = buffer_in(owner);
    while (bytes.size && start.size < LENGTH) {
        int32_t code = text_take_character(&bytes, form);
        if (code == INVALID && form == UTF8)
            bytes = (span){bytes.bytes + 1, bytes.size - 1};
        else if (code < '\t')
            return "";
        append_character(&start, code == INVALID ? '?' : code);
    }
    return buffer_text(&start);
}

char *trim_spaces(char *text)
{
    while (is_space(*text))
        text++;
    size_t length = strlen(text);
    while (length && is_space(text[length - 1]))
        text[--length] = '\0';
    return text;
}

char *text_next_line(text_file *text)
{
    char *line = text->rest;
    if (!*line)
        return NULL;
    text->rest += strcspn(line, "\n");
    if (*text->rest)
        *text->rest++ = '\0';
    text->at.line++;
    return trim_spaces(line);
}
