#include "formats/pictures/codec.h"

#include <string.h>

enum { TGA_HEADER_SIZE = 18, TGA_RUN_LENGTH = 8, TGA_RIGHT_TO_LEFT = 0x10 };

typedef struct mirroring_sink {
    picture_sink sink;
    picture_sink *next;
} mirroring_sink;

static bool begin_mirrored(picture_sink *sink, const picture_shape *shape)
{
    picture_sink *next = ((mirroring_sink *)sink)->next;
    return next->begin(next,
                       &(picture_shape){shape->width, shape->height, shape->channels, FLIP_X});
}

static void pass_row(picture_sink *sink, const uint8_t *pixels)
{
    picture_sink *next = ((mirroring_sink *)sink)->next;
    next->row(next, pixels);
}

static bool read_tga(scope *work, picture_file *file, picture_sink *sink)
{
    uint8_t head[TGA_HEADER_SIZE];
    memcpy(head, source_peek(file->in, sizeof head).bytes, sizeof head);
    size_t width = little_endian(head + 12, 2);
    size_t height = little_endian(head + 14, 2);
    span whole;
    if (!picture_check_size(file, (int64_t)width, (int64_t)height) ||
        !source_read_all(work, file->in, (size_t)5 * MOST_PIXELS, "a picture", &whole))
        return false;
    /* Checked here, since stb_image would first allocate and fill the whole stated size. */
    size_t pixels = head[2] & TGA_RUN_LENGTH ? width * height / 128 : width * height;
    if (whole.size < sizeof head + head[0] + pixels * ((head[16] + 7U) / 8))
        return source_fail_short(work, file->in);
    /* stb_image ignores this bit. */
    mirroring_sink mirrored = {{begin_mirrored, pass_row}, sink};
    return stb_read(work, file, whole, "TGA", head[17] & TGA_RIGHT_TO_LEFT ? &mirrored.sink : sink);
}

/* TGA has no magic number, so go by a header that makes sense. */
static bool is_tga(span head)
{
    if (head.size < 18)
        return false;
    int type = head.bytes[2] & ~8;
    int depth = head.bytes[16];
    return head.bytes[1] <= 1 && type >= 1 && type <= 3 && (type != 1 || head.bytes[1]) &&
           (depth == 8 || depth == 15 || depth == 16 || depth == 24 || depth == 32);
}

const picture_codec tga_codec = {
    .name = "TGA", .endings = "tga", .recognises = is_tga, .read = read_tga};
