/* XBM: two #defines and a C array of rows, bit 0 on the left, 1 dark. */
#include "image/picture.h"

#include "host/words.h"

#include <string.h>

enum { LONGEST_TOKEN = 256 };

static void skip_comment(source *in)
{
    span ready = source_peek(in, 1);
    int kind = ready.size ? ready.bytes[0] : 0;
    if (kind != '*' && kind != '/')
        return;
    source_skip(in, 1);
    for (int last = 0, c = source_byte(in); c >= 0; last = c, c = source_byte(in))
        if (kind == '*' ? last == '*' && c == '/' : c == '\n' || c == '\r')
            return;
}

/* A word, a number or a brace; false at the end. */
static bool next_token(source *in, char token[LONGEST_TOKEN])
{
    int c = source_byte(in);
    for (; c >= 0 && !is_word_character(c) && c != '{' && c != '}'; c = source_byte(in))
        if (c == '/')
            skip_comment(in);
    size_t length = 0;
    token[length++] = (char)c;
    for (span ready = source_peek(in, 1);
         is_word_character(c) && ready.size && is_word_character(ready.bytes[0]);
         ready = source_peek(in, 1)) {
        token[length] = (char)source_byte(in);
        length += length < LONGEST_TOKEN - 1;
    }
    token[length] = '\0';
    return c >= 0;
}

static bool ends_with(const char *text, const char *end)
{
    return strlen(text) >= strlen(end) && same_word(text + strlen(text) - strlen(end), end);
}

static bool read_xbm(scope *work, picture_file *file, picture_sink *sink)
{
    char token[LONGEST_TOKEN] = "";
    long width = 0;
    long height = 0;
    int bits = 8;
    while (token[0] != '{') {
        long *size = ends_with(token, "width") ? &width : NULL;
        size = ends_with(token, "height") ? &height : size;
        if (!next_token(file->in, token))
            return source_fail_short(work, file->in);
        if (size && !*size)
            parse_integer(token, size, NULL);
        bits = same_word(token, "short") ? 16 : bits;
    }
    if (!picture_check_size(file, width, height))
        return false;
    uint8_t *row = scope_alloc(work, (size_t)width, 3);
    if (!row || !sink->begin(sink, &(picture_shape){(int)width, (int)height, 3, 0}))
        return false;
    for (long y = 0; y < height; y++) {
        long value = 0;
        for (long x = 0; x < width; x++) {
            if (x % bits == 0 && !next_token(file->in, token))
                return source_fail_short(work, file->in);
            if (x % bits == 0 && (!parse_integer(token, &value, NULL) || value >> bits))
                return picture_damaged(file, "XBM", "its array has too few bytes for its size");
            memset(row + 3 * x, value >> x % bits & 1 ? 0x00 : 0xFF, 3);
        }
        sink->row(sink, row);
    }
    if (!next_token(file->in, token))
        return source_fail_short(work, file->in);
    /* This also keeps out C arrays in other layouts, which have the same #defines. */
    return token[0] == '}' ||
           picture_damaged(file, "XBM", "its array has more bytes than its size");
}

const picture_codec xbm_codec = {.read = read_xbm};
