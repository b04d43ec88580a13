/* BMP: run-length coding is decoded here, and the rest is made acceptable to stb_image. */
#include "formats/pictures/codec.h"

#include <string.h>

enum {
    FILE_HEADER = 14,
    OS2_HEADER = 12,
    WINDOWS_HEADER = 40,
    ALPHA_HEADER = 56,
    V4_HEADER = 108,
    LONGEST_PREAMBLE = 1 << 20
};
enum { RLE8 = 1, RLE4 = 2, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6 };
enum { END_OF_LINE, END_OF_PICTURE, MOVE };

typedef struct bmp_header {
    uint8_t *bytes; /* all that comes before the pixels */
    uint32_t size, info_size, compression, depth;
    int64_t width, height;
} bmp_header;

static bool read_header(scope *work, picture_file *file, bmp_header *header)
{
    span head = source_peek(file->in, FILE_HEADER + WINDOWS_HEADER);
    if (head.size < FILE_HEADER + OS2_HEADER)
        return source_fail_short(work, file->in);
    const uint8_t *info = head.bytes + FILE_HEADER;
    header->size = little_endian(head.bytes + 10, 4);
    header->info_size = little_endian(info, 4);
    bool os2 = header->info_size == OS2_HEADER;
    if (!os2 && head.size < FILE_HEADER + WINDOWS_HEADER)
        return source_fail_short(work, file->in);
    header->width = os2 ? (int64_t)little_endian(info + 4, 2) : (int32_t)little_endian(info + 4, 4);
    header->height =
        os2 ? (int64_t)little_endian(info + 6, 2) : (int32_t)little_endian(info + 8, 4);
    header->depth = little_endian(info + (os2 ? 10 : 14), 2);
    header->compression = os2 ? 0 : little_endian(info + 16, 4);
    if (!picture_check_size(file, header->width,
                            header->height < 0 ? -header->height : header->height))
        return false;
    if (header->size > LONGEST_PREAMBLE || header->size < FILE_HEADER ||
        header->info_size > header->size - FILE_HEADER ||
        header->info_size < (os2 ? OS2_HEADER : WINDOWS_HEADER))
        return picture_damaged(file, "BMP", "its header is not valid");
    /* The spare bytes stand for a palette that is shorter than the pixels need. */
    header->bytes = scope_alloc(work, header->size + 1024, 1);
    return header->bytes && (source_read(file->in, header->bytes, header->size) == header->size ||
                             source_fail_short(work, file->in));
}

static bool uses_palette(const bmp_header *header)
{
    return header->depth == 1 || header->depth == 2 || header->depth == 4 || header->depth == 8;
}

static void put_index(const bmp_header *header, const bitmap *picture, int64_t x, int64_t y,
                      unsigned index)
{
    if (x >= picture->width || y >= picture->height)
        return;
    size_t entry = header->info_size == OS2_HEADER ? 3 : 4;
    const uint8_t *bgr = header->bytes + FILE_HEADER + header->info_size + entry * index;
    uint8_t *pixel =
        bitmap_at(picture, (int)x, (int)(header->height < 0 ? y : picture->height - 1 - y));
    memcpy(pixel, (const uint8_t[]){bgr[2], bgr[1], bgr[0], 0xFF}, 4);
}

/* Pixel `i` of packed indices. */
static unsigned index_at(const bmp_header *header, const uint8_t *bytes, size_t i)
{
    size_t bit = i * header->depth;
    return (unsigned)bytes[bit / 8] >> (8 - header->depth - bit % 8) & ((1U << header->depth) - 1);
}

static bool ends_early(picture_file *file, const bitmap *picture, int64_t x, int64_t y)
{
    if (y + (x >= picture->width) < picture->height)
        return source_fail_short(file->owner, file->in);
    picture_lacks_end(file);
    return true;
}

/* Pixels that the runs skip stay transparent. */
static bool read_runs(picture_file *file, const bmp_header *header, const bitmap *picture)
{
    int64_t x = 0;
    int64_t y = 0;
    for (uint8_t pair[2]; source_read(file->in, pair, 2) == 2;) {
        uint8_t literal[256];
        if (pair[0]) {
            for (size_t i = 0; i < pair[0]; i++)
                put_index(header, picture, x++, y,
                          index_at(header, pair + 1, i % (8 / header->depth)));
        } else if (pair[1] == END_OF_PICTURE) {
            return true;
        } else if (pair[1] == END_OF_LINE) {
            x = 0;
            y++;
        } else {
            size_t size = pair[1] == MOVE ? 2 : (pair[1] * header->depth + 15) / 16 * 2;
            if (source_read(file->in, literal, size) != size)
                break;
            x += pair[1] == MOVE ? literal[0] : 0;
            y += pair[1] == MOVE ? literal[1] : 0;
            for (size_t i = 0; pair[1] != MOVE && i < pair[1]; i++)
                put_index(header, picture, x++, y, index_at(header, literal, i));
        }
    }
    return ends_early(file, picture, x, y);
}

static bool read_indexed_rows(scope *work, const picture_file *file, const bmp_header *header,
                              const bitmap *picture)
{
    size_t stride = ((size_t)picture->width * header->depth + 31) / 32 * 4;
    uint8_t *row = scope_alloc(work, stride, 1);
    for (int y = 0; row && y < picture->height; y++) {
        if (source_read(file->in, row, stride) != stride)
            return source_fail_short(work, file->in);
        for (int x = 0; x < picture->width; x++)
            put_index(header, picture, x, y, index_at(header, row, (size_t)x));
    }
    return row;
}

/* stb_image takes no palette in a true-colour file, and only some kinds of header; so it gets none,
 * and one of those. In every kind the masks lie in the same place. Returns the new size. */
static uint32_t simplify_header(const bmp_header *header)
{
    uint8_t *info = header->bytes + FILE_HEADER;
    uint32_t size = header->info_size == OS2_HEADER ? OS2_HEADER : WINDOWS_HEADER;
    if (header->compression == BIT_FIELDS || header->compression == ALPHA_BIT_FIELDS) {
        if (header->compression == BIT_FIELDS && header->info_size < ALPHA_HEADER)
            set_little_endian(info + ALPHA_HEADER - 4, 4, 0);
        set_little_endian(info + 16, 4, BIT_FIELDS);
        size = V4_HEADER;
    }
    set_little_endian(info, 4, size);
    set_little_endian(header->bytes + 10, 4, FILE_HEADER + size);
    return FILE_HEADER + size;
}

static bool read_true_colour(scope *work, picture_file *file, const bmp_header *header,
                             picture_sink *sink)
{
    uint32_t size = simplify_header(header);
    span pixels;
    if (!source_read_all(work, file->in, (size_t)5 * MOST_PIXELS, "a picture", &pixels))
        return false;
    int64_t rows = header->height < 0 ? -header->height : header->height;
    if ((int64_t)pixels.size < header->width * rows * (header->depth / 8))
        return source_fail_short(work, file->in);
    *file->in = source_from_memory(file->in->name, pixels);
    bool ok = stb_read(work, file, (span){header->bytes, size}, "BMP", sink);
    *file->in = source_from_memory(file->in->name, (span){(const uint8_t *)"", 0});
    return ok;
}

static bool read_bmp(scope *work, picture_file *file, picture_sink *sink)
{
    bmp_header header = {0};
    if (!read_header(work, file, &header))
        return false;
    bool runs = (header.compression == RLE8 && header.depth == 8) ||
                (header.compression == RLE4 && header.depth == 4);
    if (!uses_palette(&header) && header.depth != 16 && header.depth != 24 && header.depth != 32)
        return picture_damaged(file, "BMP", "its bits per pixel are not valid");
    if (!uses_palette(&header))
        return read_true_colour(work, file, &header, sink);
    if (header.compression && !runs)
        return picture_damaged(file, "BMP", "its compression does not suit its depth");

    bitmap picture;
    int height = (int)(header.height < 0 ? -header.height : header.height);
    return bitmap_new(work, (int)header.width, height, 4, &picture) &&
           (runs ? read_runs(file, &header, &picture)
                 : read_indexed_rows(work, file, &header, &picture)) &&
           picture_replay(&picture, (lcdp_rect){0, 0, picture.width, height}, sink);
}

static bool is_bmp(span head)
{
    return HAS_AT(head, 0, "BM");
}

const picture_codec bmp_codec = {
    .name = "BMP", .endings = "bmp", .recognises = is_bmp, .read = read_bmp};
