/* stb_image, for TGA and uncompressed BMP. */
#include "image/picture.h"

#include <stb_image.h>
#include <string.h>

typedef struct stb_input {
    source head;
    source *rest;
    bool starved; /* stb_image goes on with zeros where data are missing, and does not say so */
    bool started;
    int chunk;
} stb_input;

static int read_input(void *context, char *bytes, int size)
{
    stb_input *input = context;
    size_t count = source_read(&input->head, bytes, (size_t)size);
    count += source_read(input->rest, bytes ? bytes + count : NULL, (size_t)size - count);
    /* Its first read fills its own buffer, and only such a read may come up short at the end. */
    if (!input->started)
        input->chunk = size;
    input->started = true;
    input->starved |= count < (size_t)size && (!count || size != input->chunk);
    return (int)count;
}

static void skip_input(void *context, int count)
{
    stb_input *input = context;
    size_t left = count > 0 ? (size_t)count : 0;
    source_skip(input->rest, left - source_read(&input->head, NULL, left));
}

static int at_end(void *context)
{
    stb_input *input = context;
    return !source_peek(&input->head, 1).size && !source_peek(input->rest, 1).size;
}

bool stb_read(scope *work, picture_file *file, span head, const char *kind, picture_sink *sink)
{
    static const stbi_io_callbacks callbacks = {read_input, skip_input, at_end};
    stb_input input = {.head = source_from_memory("", head), .rest = file->in};
    bitmap picture = {.channels = 4};
    int channels_in_file;
    picture.pixels = stbi_load_from_callbacks(&callbacks, &input, &picture.width, &picture.height,
                                              &channels_in_file, 4);
    if (picture.pixels && !scope_defer(work, stbi_image_free, picture.pixels))
        return false;
    const char *cause = picture.pixels ? NULL : stbi_failure_reason();
    if (cause && !strcmp(cause, "outofmem"))
        return fail_memory(work);
    if (input.starved)
        return source_fail_short(work, file->in);
    if (!picture.pixels)
        return picture_damaged(file, kind, cause ? cause : "it cannot be decoded");
    return picture_replay(&picture, (lcdp_rect){0, 0, picture.width, picture.height}, sink);
}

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

const picture_codec tga_codec = {.read = read_tga};
