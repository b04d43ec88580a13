/* Animated PNG. libpng knows no frames, so it is given each as a PNG of its own. */
#include "formats/pictures/layers.h"
#include "formats/pictures/png_parts.h"

#include <string.h>
#include <zlib.h>

enum { IHDR_SIZE = 13, CONTROL_SIZE = 26, SEQUENCE_SIZE = 4, LONGEST_HEAD = 64 << 20 };

typedef struct apng_reader {
    buffer head;
    uint32_t frames_left;
    bool has_next, still_is_frame;
    layer next;
    layered_screen screen;
} apng_reader;

/* Whether the next chunk is of this type; with a null type, whether there is one. */
static bool chunk_comes(source *in, const char *type)
{
    span head = source_peek(in, CHUNK_HEAD_SIZE);
    return head.size >= CHUNK_HEAD_SIZE && (!type || has_at(head, 4, type, 4));
}

/* Appends the next chunk, whole; or with a null buffer, skips it. */
static bool take_chunk(const picture_file *file, buffer *to, size_t limit)
{
    if (!chunk_comes(file->in, NULL))
        return source_fail_short(file->owner, file->in);
    size_t left = big_endian(source_peek(file->in, 4).bytes, 4);
    if (left > INT32_MAX || (to && to->size + left > limit))
        return picture_damaged(file, "PNG", "a chunk is too long");
    for (left += CHUNK_HEAD_SIZE + CHUNK_CHECK_SIZE; left;) {
        span ready = source_peek(file->in, 1);
        size_t count = ready.size < left ? ready.size : left;
        if (!count)
            return source_fail_short(file->owner, file->in);
        if (to)
            buffer_add(to, ready.bytes, count);
        left -= source_read(file->in, NULL, count);
    }
    return scope_status(file->owner) != LCDP_ERROR_MEMORY;
}

static uint32_t check_of(const uint8_t *chunk)
{
    return (uint32_t)crc32(0, chunk + 4, big_endian(chunk, 4) + 4);
}

static void seal(uint8_t *chunk)
{
    set_big_endian(chunk + CHUNK_HEAD_SIZE + big_endian(chunk, 4), 4, check_of(chunk));
}

/* The next chunk by itself, with its checksum checked and at least `least` bytes of data. */
static bool take_checked(const picture_file *file, buffer *chunk, size_t least)
{
    buffer_truncate(chunk, 0);
    if (!take_chunk(file, chunk, INT32_MAX))
        return false;
    return (big_endian(chunk->bytes, 4) >= least &&
            check_of(chunk->bytes) ==
                big_endian(chunk->bytes + chunk->size - CHUNK_CHECK_SIZE, 4)) ||
           picture_damaged(file, "PNG", "a chunk of its animation has a wrong checksum or length");
}

static bool read_control(scope *work, const picture_file *file, layer *frame)
{
    buffer chunk = buffer_in(work);
    if (!take_checked(file, &chunk, CONTROL_SIZE))
        return false;
    const uint8_t *at = chunk.bytes + CHUNK_HEAD_SIZE + SEQUENCE_SIZE;
    int sizes[4];
    for (size_t i = 0; i < 4; i++)
        sizes[i] = big_endian(at + 4 * i, 4) > LONGEST_SIDE ? LONGEST_SIDE + 1
                                                            : (int)big_endian(at + 4 * i, 4);
    uint32_t denominator = big_endian(at + 18, 2);
    *frame = (layer){{sizes[2], sizes[3], sizes[0], sizes[1]},
                     UINT64_C(1000000) * big_endian(at + 16, 2) / (denominator ? denominator : 100),
                     at[20],
                     at[21]};
    return true;
}

bool apng_open(scope *work, picture_file *file, span *head)
{
    apng_reader apng = {.head = buffer_in(file->owner)};
    uint8_t *magic = buffer_grow(&apng.head, PNG_MAGIC_SIZE);
    buffer chunk = buffer_in(work);
    bool ok = magic && (source_read(file->in, magic, PNG_MAGIC_SIZE) == PNG_MAGIC_SIZE ||
                        source_fail_short(work, file->in));
    /* What does not begin as a PNG should is left for libpng to name. */
    bool is_sound = ok && chunk_comes(file->in, "IHDR") &&
                    big_endian(source_peek(file->in, 4).bytes, 4) == IHDR_SIZE;
    while (ok && is_sound && !chunk_comes(file->in, "IDAT") && !chunk_comes(file->in, "IEND")) {
        if (chunk_comes(file->in, "acTL")) {
            ok = take_checked(file, &chunk, 4);
            apng.frames_left = ok ? big_endian(chunk.bytes + CHUNK_HEAD_SIZE, 4) : 0;
        } else if (chunk_comes(file->in, "fcTL")) {
            ok = apng.still_is_frame = read_control(work, file, &apng.next);
        } else {
            /* Profiles and text are not used, and can be large. */
            bool is_unused = chunk_comes(file->in, "iCCP") || chunk_comes(file->in, "iTXt") ||
                             chunk_comes(file->in, "zTXt") || chunk_comes(file->in, "tEXt");
            ok = take_chunk(file, is_unused ? NULL : &apng.head, LONGEST_HEAD);
        }
    }
    *head = buffer_span(&apng.head);
    if (!ok || !apng.frames_left)
        return ok;
    const uint8_t *size = head->bytes + PNG_MAGIC_SIZE + CHUNK_HEAD_SIZE;
    apng.has_next = true;
    file->state = scope_alloc(file->owner, 1, sizeof apng);
    if (!file->state || !picture_check_size(file, big_endian(size, 4), big_endian(size + 4, 4)) ||
        !bitmap_new(file->owner, (int)big_endian(size, 4), (int)big_endian(size + 4, 4), 4,
                    &apng.screen.pixels))
        return false;
    if (!apng.still_is_frame)
        apng.next = (layer){bitmap_area(&apng.screen.pixels), 0, DISPOSE_BACKGROUND, 0};
    *(apng_reader *)file->state = apng;
    return true;
}

/* Reads a frame's data, which go to `png` as plain pixel chunks, and the next frame's control. */
static bool take_frame(scope *work, picture_file *file, buffer *png)
{
    apng_reader *apng = file->state;
    buffer chunk = buffer_in(work);
    apng->frames_left -= apng->still_is_frame;
    apng->still_is_frame = true;
    while (chunk_comes(file->in, NULL) && !chunk_comes(file->in, "fcTL") &&
           !chunk_comes(file->in, "IEND")) {
        size_t skipped = chunk_comes(file->in, "fdAT") ? SEQUENCE_SIZE : 0;
        bool is_data = skipped || chunk_comes(file->in, "IDAT");
        if (!(is_data ? take_checked(file, &chunk, skipped) : take_chunk(file, NULL, 0)))
            return false;
        if (!is_data || !png)
            continue;
        uint8_t *start = chunk.bytes + skipped;
        set_big_endian(start, 4, big_endian(chunk.bytes, 4) - skipped);
        memcpy(start + 4, (const uint8_t[]){'I', 'D', 'A', 'T'}, 4);
        seal(start);
        buffer_add(png, start, chunk.size - skipped);
    }
    apng->has_next = apng->frames_left > 0;
    if (!chunk_comes(file->in, NULL) && !apng->has_next)
        picture_lacks_end(file);
    if (apng->has_next && chunk_comes(file->in, "IEND"))
        return picture_damaged(file, "PNG", "it has fewer frames than it announces");
    return !apng->has_next || read_control(work, file, &apng->next);
}

static bool draw_next_frame(scope *work, picture_file *file)
{
    apng_reader *apng = file->state;
    layer frame = apng->next;
    lcdp_rect area = frame.area;
    if (!layer_fits(&apng->screen, &frame))
        return picture_damaged(file, "PNG", "a frame lies outside the picture");
    buffer png = buffer_in(work);
    buffer_add(&png, apng->head.bytes, apng->head.size);
    if (!png.bytes || !take_frame(work, file, &png))
        return false;
    set_big_endian(png.bytes + PNG_MAGIC_SIZE + CHUNK_HEAD_SIZE, 4, (size_t)area.width);
    set_big_endian(png.bytes + PNG_MAGIC_SIZE + CHUNK_HEAD_SIZE + 4, 4, (size_t)area.height);
    seal(png.bytes + PNG_MAGIC_SIZE);
    static const char end[] = "\0\0\0\0IEND\xAE\x42\x60\x82";
    source rest = source_from_memory("", (span){(const uint8_t *)end, sizeof end - 1});
    collector part = collector_make(work);
    return png_decode(work, file, buffer_span(&png), &rest, &part.sink) &&
           layer_show(file->owner, &apng->screen, &frame, &part.picture);
}

/* A still picture that is no part of the animation is for those who want no frames. */
bool apng_read(scope *work, picture_file *file, picture_sink *sink)
{
    apng_reader *apng = file->state;
    if ((!apng->still_is_frame && file->wants_frames && !take_frame(work, file, NULL)) ||
        !draw_next_frame(work, file))
        return false;
    picture_set_delay(file, apng->screen.shown.delay_us);
    return picture_replay(&apng->screen.pixels, bitmap_area(&apng->screen.pixels), sink);
}

bool apng_has_more(picture_file *file)
{
    return file->state && ((const apng_reader *)file->state)->has_next;
}

bool apng_finish(picture_file *file)
{
    bool ok = true;
    for (; ok && apng_has_more(file); file->frames_skipped++) {
        scope work = scope_child(file->owner);
        ok = take_frame(&work, file, NULL);
        scope_close(&work);
    }
    return ok;
}

size_t apng_count_frames(picture_file *file)
{
    span head;
    bool is_animated = apng_open(file->owner, file, &head) && file->state;
    return is_animated ? ((const apng_reader *)file->state)->frames_left : 1;
}
