/* stb_image, for TGA and uncompressed BMP. */
#include "formats/pictures/codec.h"

#include <string.h>

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_BMP
#define STBI_ONLY_TGA
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb_image.h>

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
