/* GIF, one frame in memory at a time. stb_image would hold them all. */
#include "formats/pictures/codec.h"

#include <string.h>

enum { EXTENSION = 0x21, IMAGE = 0x2C, TRAILER = 0x3B, CONTROL = 0xF9, APPLICATION = 0xFF };
enum { RESTORE_BACKGROUND = 2, RESTORE_PREVIOUS = 3, MOST_CODES = 4096, NOT_TRANSPARENT = -1 };

typedef struct colour_table {
    uint8_t rgb[256][3];
    int count;
} colour_table;

typedef struct gif_image {
    lcdp_rect area;
    bool interlaced;
    int disposal, transparent, centiseconds;
    colour_table colours;
} gif_image;

typedef struct gif_reader {
    picture_file *file;
    bitmap screen, saved;
    colour_table global;
    gif_image next; /* whose pixels come next in the file */
    bool has_next, has_image, announces_image, animated;
    lcdp_rect shown;
    int shown_disposal;

    int block_left;
    uint32_t bits;
    int bit_count;
    uint16_t prefix[MOST_CODES];
    uint8_t suffix[MOST_CODES], stack[MOST_CODES + 1];
} gif_reader;

static bool take(const gif_reader *gif, void *bytes, size_t count)
{
    return source_read(gif->file->in, bytes, count) == count ||
           source_fail_short(gif->file->owner, gif->file->in);
}

static bool is_at_end(const gif_reader *gif)
{
    return !source_peek(gif->file->in, 1).size && !gif->file->in->error;
}

static bool read_colours(const gif_reader *gif, unsigned flags, colour_table *table)
{
    if (!(flags & 0x80))
        return true;
    table->count = 2 << (flags & 7);
    return take(gif, table->rgb, (size_t)table->count * 3);
}

static bool skip_blocks(const gif_reader *gif, bool may_end)
{
    uint8_t size = 0;
    do {
        if (!take(gif, NULL, size))
            return false;
        if (may_end && is_at_end(gif))
            return true;
        if (!take(gif, &size, 1))
            return false;
    } while (size);
    return true;
}

static bool read_extension(gif_reader *gif)
{
    uint8_t head[2];
    uint8_t block[256] = {0};
    if (!take(gif, head, 2) || !take(gif, block, head[1]))
        return false;
    if (head[0] == CONTROL) {
        gif->next.disposal = block[0] >> 2 & 7;
        gif->next.centiseconds = (int)little_endian(block + 1, 2);
        gif->next.transparent = block[0] & 1 ? block[3] : NOT_TRANSPARENT;
        gif->animated |= gif->next.centiseconds > 0;
        gif->announces_image = true;
    }
    if (head[0] == APPLICATION && (!memcmp(block, "NETSCAPE", 8) || !memcmp(block, "ANIMEXTS", 8)))
        gif->animated = true;
    return !head[1] || skip_blocks(gif, false);
}

/* Reads up to the pixels of the next image, or to the end. */
static bool find_next_image(gif_reader *gif)
{
    gif->next = (gif_image){.transparent = NOT_TRANSPARENT, .colours = gif->global};
    gif->has_next = gif->announces_image = false;
    for (uint8_t kind = 0; kind != IMAGE;) {
        if (gif->has_image && !gif->announces_image && is_at_end(gif)) {
            picture_lacks_end(gif->file);
            return true;
        }
        if (!take(gif, &kind, 1) || (kind == EXTENSION && !read_extension(gif)))
            return false;
        if (kind == TRAILER)
            return true;
        if (kind && kind != EXTENSION && kind != IMAGE)
            return picture_damaged(gif->file, "GIF", "it holds a block of an unknown kind");
    }
    uint8_t head[9];
    if (!take(gif, head, sizeof head))
        return false;
    gif->next.area = (lcdp_rect){(int)little_endian(head, 2), (int)little_endian(head + 2, 2),
                                 (int)little_endian(head + 4, 2), (int)little_endian(head + 6, 2)};
    gif->next.interlaced = head[8] & 0x40;
    gif->has_next = gif->has_image = true;
    return picture_check_size(gif->file, max_int(gif->next.area.width, 1),
                              max_int(gif->next.area.height, 1)) &&
           read_colours(gif, head[8], &gif->next.colours);
}

/* -1 after an error. */
static int read_code(gif_reader *gif, int size)
{
    while (gif->bit_count < size) {
        if (!gif->block_left)
            gif->block_left = source_byte(gif->file->in);
        if (!gif->block_left) {
            picture_report_damage(gif->file, "GIF", "an image ends before its last pixel");
            return -1;
        }
        int byte = gif->block_left > 0 ? source_byte(gif->file->in) : -1;
        if (byte < 0) {
            source_fail_short(gif->file->owner, gif->file->in);
            return -1;
        }
        gif->block_left--;
        gif->bits |= (uint32_t)byte << gif->bit_count;
        gif->bit_count += 8;
    }
    int code = (int)(gif->bits & ((1U << size) - 1));
    gif->bits >>= size;
    gif->bit_count -= size;
    return code;
}

typedef struct pen {
    int x, y, pass;
    size_t left;
} pen;

static void put_pixel(gif_reader *gif, pen *at, int index)
{
    static const int starts[] = {0, 4, 2, 1};
    static const int steps[] = {8, 8, 4, 2};
    const gif_image *image = &gif->next;
    int x = image->area.x + at->x;
    int y = image->area.y + at->y;
    if (index != image->transparent && x < gif->screen.width && y < gif->screen.height) {
        uint8_t *pixel = bitmap_at(&gif->screen, x, y);
        memcpy(pixel, image->colours.rgb[index], 3);
        pixel[3] = 0xFF;
    }
    at->left--;
    if (++at->x < image->area.width)
        return;
    at->x = 0;
    at->y += image->interlaced ? steps[at->pass] : 1;
    while (image->interlaced && at->y >= image->area.height && at->pass < 3)
        at->y = starts[++at->pass];
}

/* Puts the string of a code on the stack, last byte first, and returns its length. */
static int spell_code(gif_reader *gif, int code, int clear, int length)
{
    for (; code > clear; code = gif->prefix[code])
        gif->stack[length++] = gif->suffix[code];
    gif->stack[length++] = (uint8_t)code;
    return length;
}

static bool decode_pixels(gif_reader *gif, int least_size)
{
    pen at = {.left = area_of(gif->next.area.width, gif->next.area.height)};
    int clear = 1 << least_size;
    int size = least_size + 1;
    int next_code = clear + 2;
    int previous = -1;
    uint8_t first = 0;
    while (at.left) {
        int code = read_code(gif, size);
        if (code < 0)
            return false;
        if (code == clear) {
            size = least_size + 1;
            next_code = clear + 2;
            previous = -1;
            continue;
        }
        if (code == clear + 1 || code > next_code || (code == next_code && previous < 0))
            return picture_damaged(gif->file, "GIF", "its compressed data are not valid");
        gif->stack[0] = first;
        int length = code == next_code ? spell_code(gif, previous, clear, 1)
                                       : spell_code(gif, code, clear, 0);
        first = gif->stack[length - 1];
        while (length && at.left)
            put_pixel(gif, &at, gif->stack[--length]);
        if (previous >= 0 && next_code < MOST_CODES) {
            gif->prefix[next_code] = (uint16_t)previous;
            gif->suffix[next_code++] = first;
        }
        size += next_code >= 1 << size && size < 12;
        previous = code;
    }
    return true;
}

static void dispose_of_shown_image(gif_reader *gif)
{
    int width = min_int(gif->shown.width, gif->screen.width - gif->shown.x);
    int bottom = min_int(gif->shown.y + gif->shown.height, gif->screen.height);
    for (int y = gif->shown.y; y < bottom && width > 0; y++) {
        uint8_t *row = bitmap_at(&gif->screen, gif->shown.x, y);
        if (gif->shown_disposal == RESTORE_BACKGROUND)
            memset(row, 0, area_of(width, 4));
        else if (gif->shown_disposal == RESTORE_PREVIOUS)
            memcpy(row, bitmap_at(&gif->saved, gif->shown.x, y), area_of(width, 4));
    }
}

static bool draw_next_image(gif_reader *gif)
{
    dispose_of_shown_image(gif);
    gif->shown = gif->next.area;
    gif->shown_disposal = gif->next.disposal;
    if (gif->shown_disposal == RESTORE_PREVIOUS) {
        if (!gif->saved.pixels &&
            !bitmap_new(gif->file->owner, gif->screen.width, gif->screen.height, 4, &gif->saved))
            return false;
        memcpy(gif->saved.pixels, gif->screen.pixels, bitmap_size(&gif->screen));
    }
    uint8_t least_size;
    if (!take(gif, &least_size, 1))
        return false;
    if (least_size < 1 || least_size > 11 || !gif->next.colours.count)
        return picture_damaged(gif->file, "GIF", "an image has no colours or no valid code size");
    gif->block_left = gif->bit_count = 0;
    gif->bits = 0;
    return decode_pixels(gif, least_size) && take(gif, NULL, (size_t)gif->block_left) &&
           skip_blocks(gif, true);
}

static bool open_gif(picture_file *file)
{
    gif_reader *gif = file->state = scope_alloc(file->owner, 1, sizeof *gif);
    uint8_t head[13];
    if (!gif)
        return false;
    gif->file = file;
    if (!take(gif, head, sizeof head))
        return false;
    int width = (int)little_endian(head + 6, 2);
    int height = (int)little_endian(head + 8, 2);
    /* GIF87a has no way to mark an animation, and no other use for several images. */
    gif->animated = head[4] == '7';
    return picture_check_size(file, width, height) && read_colours(gif, head[10], &gif->global) &&
           find_next_image(gif) &&
           (gif->has_next || picture_damaged(file, "GIF", "it holds no image")) &&
           bitmap_new(file->owner, width, height, 4, &gif->screen);
}

/* In an animation each image is a frame; else they are the parts of one picture. Where nothing
 * marks an animation, the caller's wish for one does, if the images fill the screen. */
static bool next_image_adds_to_frame(const gif_reader *gif)
{
    bool fills =
        gif->next.area.width >= gif->screen.width && gif->next.area.height >= gif->screen.height;
    return !(gif->animated || (gif->file->wants_frames && fills));
}

static bool read_gif(scope *work, picture_file *file, picture_sink *sink)
{
    (void)work;
    if (!file->state && !open_gif(file))
        return false;
    gif_reader *gif = file->state;
    gif->file = file;

    int centiseconds = 0;
    do {
        centiseconds = gif->next.centiseconds;
        if (!draw_next_image(gif) || !find_next_image(gif))
            return false;
    } while (gif->has_next && next_image_adds_to_frame(gif));
    if (gif->animated || gif->has_next || file->frames_read)
        picture_set_delay(file, (uint64_t)centiseconds * 10000);
    return picture_replay(&gif->screen, (lcdp_rect){0, 0, gif->screen.width, gif->screen.height},
                          sink);
}

static bool gif_has_more(picture_file *file)
{
    return ((const gif_reader *)file->state)->has_next;
}

static bool finish_gif(picture_file *file)
{
    if (!file->state && !open_gif(file))
        return false;
    gif_reader *gif = file->state;
    for (; gif->has_next; file->frames_skipped++)
        if (!take(gif, NULL, 1) || !skip_blocks(gif, true) || !find_next_image(gif))
            return false;
    return true;
}

static bool is_gif(span head)
{
    return HAS_AT(head, 0, "GIF87a") || HAS_AT(head, 0, "GIF89a");
}

const picture_codec gif_codec = {.name = "GIF",
                                 .endings = "gif",
                                 .recognises = is_gif,
                                 .read = read_gif,
                                 .has_more = gif_has_more,
                                 .finish = finish_gif};
