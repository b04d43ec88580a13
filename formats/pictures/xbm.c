/* XBM: two #defines and a C array of rows, bit 0 on the left, 1 dark. */
#include "formats/pictures/codec.h"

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

typedef struct xbm_header {
    long width, height;
    int bits; /* of an element */
} xbm_header;

static bool read_header(const picture_file *file, xbm_header *header)
{
    *header = (xbm_header){.bits = 8};
    for (char token[LONGEST_TOKEN] = ""; token[0] != '{';) {
        long *size = ends_with(token, "width") ? &header->width : NULL;
        size = ends_with(token, "height") ? &header->height : size;
        if (!next_token(file->in, token))
            return source_fail_short(file->owner, file->in);
        if (size && !*size)
            parse_integer(token, size, NULL);
        header->bits = same_word(token, "short") ? 16 : header->bits;
    }
    return picture_check_size(file, header->width, header->height);
}

static bool read_row(const picture_file *file, const xbm_header *header, uint8_t *row)
{
    char token[LONGEST_TOKEN];
    long value = 0;
    for (long x = 0; x < header->width; x++) {
        long bit = x % header->bits;
        if (!bit && !next_token(file->in, token))
            return source_fail_short(file->owner, file->in);
        if (!bit && (!parse_integer(token, &value, NULL) || value >> header->bits))
            return picture_damaged(file, "XBM", "its array has too few bytes for its size");
        memset(row + 3 * x, value >> bit & 1 ? 0x00 : 0xFF, 3);
    }
    return true;
}

static bool read_xbm(scope *work, picture_file *file, picture_sink *sink)
{
    xbm_header header;
    uint8_t *row = read_header(file, &header) ? scope_alloc(work, (size_t)header.width, 3) : NULL;
    if (!row || !sink->begin(sink, &(picture_shape){(int)header.width, (int)header.height, 3, 0}))
        return false;
    for (long y = 0; y < header.height; y++) {
        if (!read_row(file, &header, row))
            return false;
        sink->row(sink, row);
    }
    char token[LONGEST_TOKEN];
    /* With nothing at all after it, the last number may have lost a digit. */
    if (!source_peek(file->in, 1).size)
        return source_fail_short(work, file->in);
    if (!next_token(file->in, token)) {
        picture_lacks_end(file);
        return true;
    }
    return token[0] == '}' ||
           picture_damaged(file, "XBM", "its array has more bytes than its size");
}

/* Arrays for drawBitmap() have the same #defines, and their bits the other way round. */
static bool is_xbm(span head)
{
    if (!contains_text(head, "#define") || !contains_text(head, "width"))
        return false;
    for (size_t at = 0; at < head.size; at++) {
        size_t end = at + strlen("_bits");
        if (end > head.size || !starts_with_word((const char *)head.bytes + at, "_bits"))
            continue;
        while (end < head.size && is_space(head.bytes[end]))
            end++;
        if (HAS_AT(head, end, "["))
            return true;
    }
    return false;
}

const picture_codec xbm_codec = {
    .name = "XBM", .endings = "xbm", .magic_size = 4096, .recognises = is_xbm, .read = read_xbm};
