/* PBM, PGM and PPM, plain and raw. One file or pipe may hold many, one after another. */
#include "formats/pictures/codec.h"

#include "host/words.h"

typedef struct pnm_header {
    bool plain, bilevel;
    int samples; /* in a pixel */
    int64_t width, height, maximum;
} pnm_header;

/* The next byte that is not space or comment, without taking it; -1 at the end. */
static int peek_token(source *in)
{
    for (bool in_comment = false;; source_skip(in, 1)) {
        span ready = source_peek(in, 1);
        if (!ready.size)
            return -1;
        int c = ready.bytes[0];
        in_comment = c == '#' || (in_comment && c != '\n' && c != '\r');
        if (!in_comment && !is_space(c))
            return c;
    }
}

static bool read_number(const picture_file *file, bool one_digit, int64_t *value)
{
    int c = peek_token(file->in);
    if (c < 0)
        return source_fail_short(file->owner, file->in);
    if (!is_digit(c))
        return picture_damaged(file, "picture", "something else stands where a number should");
    *value = 0;
    for (span ready = source_peek(file->in, 1); ready.size && is_digit(ready.bytes[0]);
         ready = source_peek(file->in, 1)) {
        int digit = source_byte(file->in) - '0';
        *value = *value < INT64_MAX / 100 ? *value * 10 + digit : *value;
        if (one_digit)
            break;
    }
    return true;
}

static bool read_header(const picture_file *file, pnm_header *header)
{
    uint8_t magic[2];
    if (source_read(file->in, magic, 2) != 2)
        return source_fail_short(file->owner, file->in);
    int kind = magic[1] - '0';
    if (magic[0] != 'P' || kind < 1 || kind > 6)
        return picture_damaged(file, "picture", "what follows a frame is not PBM, PGM or PPM");
    *header = (pnm_header){
        .plain = kind <= 3, .bilevel = kind % 3 == 1, .samples = kind % 3 ? 1 : 3, .maximum = 1};
    if (!read_number(file, false, &header->width) || !read_number(file, false, &header->height) ||
        !picture_check_size(file, header->width, header->height) ||
        (!header->bilevel && !read_number(file, false, &header->maximum)))
        return false;
    if (header->maximum < 1 || header->maximum > 65535)
        return picture_damaged(file, "picture", "its largest value is not from 1 to 65535");
    return header->plain || source_skip(file->in, 1) || source_fail_short(file->owner, file->in);
}

static size_t raw_row_size(const pnm_header *header)
{
    size_t samples = (size_t)(header->width * header->samples);
    if (header->bilevel)
        return (samples + 7) / 8;
    return header->maximum > 255 ? 2 * samples : samples;
}

static int64_t raw_sample(const pnm_header *header, const uint8_t *raw, size_t index)
{
    if (header->bilevel)
        return raw[index / 8] >> (7 - index % 8) & 1;
    return header->maximum > 255 ? raw[2 * index] << 8 | raw[2 * index + 1] : raw[index];
}

static bool convert_row(const picture_file *file, const pnm_header *header, const uint8_t *raw,
                        uint8_t *rgb)
{
    for (size_t i = 0; i < (size_t)(header->width * header->samples); i++) {
        int64_t value = 0;
        if (!header->plain)
            value = raw_sample(header, raw, i);
        else if (!read_number(file, header->bilevel, &value))
            return false;
        if (value > header->maximum)
            return picture_damaged(file, "picture", "a sample is above the stated largest value");
        if (header->bilevel)
            value = !value;
        uint8_t scaled = (uint8_t)((value * 255 + header->maximum / 2) / header->maximum);
        for (int copies = 3 / header->samples; copies; copies--)
            *rgb++ = scaled;
    }
    return true;
}

static bool read_pnm(scope *work, picture_file *file, picture_sink *sink)
{
    pnm_header header = {0};
    if (!read_header(file, &header))
        return false;
    size_t size = raw_row_size(&header);
    uint8_t *raw = scope_alloc(work, size, 1);
    bool as_is = !header.plain && header.samples == 3 && header.maximum == 255;
    uint8_t *rgb = as_is ? raw : scope_alloc(work, (size_t)header.width, 3);
    if (!raw || !rgb ||
        !sink->begin(sink, &(picture_shape){(int)header.width, (int)header.height, 3, 0}))
        return false;
    for (int64_t y = 0; y < header.height; y++) {
        if (!header.plain && source_read(file->in, raw, size) != size)
            return source_fail_short(file->owner, file->in);
        if (!as_is && !convert_row(file, &header, raw, rgb))
            return false;
        sink->row(sink, rgb);
    }
    return true;
}

static bool pnm_has_more(picture_file *file)
{
    return peek_token(file->in) >= 0;
}

static bool is_pnm(span head)
{
    return head.size == 3 && head.bytes[0] == 'P' && head.bytes[1] >= '1' && head.bytes[1] <= '6' &&
           (is_space(head.bytes[2]) || head.bytes[2] == '#');
}

const picture_codec pnm_codec = {.name = "PBM, PGM, PPM",
                                 .endings = "pbm pgm ppm pnm",
                                 .magic_size = 3,
                                 .recognises = is_pnm,
                                 .read = read_pnm,
                                 .has_more = pnm_has_more};
