#include "formats/c_reader/guess.h"

#include "formats/c_reader/colours.h"
#include "host/bitmap.h"
#include "host/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_GUESSED_SIDE = 4096, LARGEST_ICON = 48, LOST_BIT = 100 };

/* 1 more than the length of NAME in such as NAME_width or NAME_W; 0 if it has no such ending. */
static size_t stem_length(const char *name, const char *ending)
{
    const char *const endings[] = {ending, (const char[]){'_', *ending, '\0'}};
    size_t length = strlen(name);
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (length >= strlen(endings[i]) &&
            same_word(name + length - strlen(endings[i]), endings[i]))
            return length - strlen(endings[i]) + 1;
    return 0;
}

static size_t shared_start(const char *a, const char *b)
{
    size_t length = 0;
    while (a[length] && lower_case(a[length]) == lower_case(b[length]))
        length++;
    return length;
}

/* Of the constants for a width, the one whose name is most like the array's; null if another
 * array's is more like it. */
static const c_constant *width_of(const c_file *file, const found_array *array)
{
    enum { BY_CHANCE = 2 };
    const c_constant *found = NULL;
    size_t best = 0;
    BUFFER_EACH (const c_constant, constant, &file->constants.items) {
        size_t likeness = shared_start(constant->name, array->name);
        size_t stem = constant->is_number ? stem_length(constant->name, "width") : 0;
        /* To icon1, icon1_width is nearer than icon10_width. */
        bool is_nearer = !found || likeness > best ||
                         (likeness == best && stem <= stem_length(found->name, "width"));
        if (stem && is_nearer) {
            found = constant;
            best = likeness;
        }
    }
    BUFFER_EACH (const found_array, other, &file->arrays) {
        size_t likeness = found ? shared_start(found->name, other->name) : 0;
        /* Beyond its stem, a name's likeness is chance too. */
        if (likeness > BY_CHANCE && likeness > best && best < stem_length(found->name, "width") - 1)
            return NULL;
    }
    return found;
}

/* Marlin gives a width alone. */
static lcdp_rect size_in_constants(const c_file *file, const found_array *array)
{
    const c_constant *width = width_of(file, array);
    if (!width)
        return (lcdp_rect){0};
    lcdp_rect size = {.width = (int)(width->value & INT32_MAX)};
    size_t stem = stem_length(width->name, "width");
    BUFFER_EACH (const c_constant, height, &file->constants.items)
        if (height->is_number && stem_length(height->name, "height") == stem &&
            shared_start(height->name, width->name) >= stem - 1)
            size.height = (int)(height->value & INT32_MAX);
    return size;
}

static bool is_ink_at(const bitmap *dots, int x, int y, bool paper_is_dark)
{
    bool is_inside = x >= 0 && y >= 0 && x < dots->width && y < dots->height;
    return is_inside && !*bitmap_at(dots, x, y) != paper_is_dark;
}

static bool is_loose_end(const bitmap *dots, int x, int y, bool paper_is_dark)
{
    int around = 0;
    for (int i = 0; i < 9; i++)
        around += is_ink_at(dots, x - 1 + i % 3, y - 1 + i / 3, paper_is_dark);
    return around <= 2;
}

/* From 0 in the middle to nearly 1 at either end. */
static double outwardness(int at, int length)
{
    double offset = (2.0 * at + 1 - length) / length;
    return offset * offset;
}

/* Bytes that are read the wrong way cut strokes apart, which makes edges, corners and loose ends,
 * and they move ink into the picture's corners. The costs were fitted to two sets of icons. */
static size_t roughness(const bitmap *dots, bool paper_is_dark)
{
    enum { EDGE = 1, OUTER_CORNER = 16, INNER_CORNER = 8, LOOSE_END = 54, OUTERMOST_INK = 7 };
    /* By how many of the four dots around a point are ink. */
    static const int costs[] = {0, OUTER_CORNER, EDGE, INNER_CORNER, 0};
    double sum = 0;
    for (int y = -1; y < dots->height; y++) {
        for (int x = -1; x < dots->width; x++) {
            bool own = is_ink_at(dots, x, y, paper_is_dark);
            bool across = is_ink_at(dots, x + 1, y + 1, paper_is_dark);
            int count = own + across + is_ink_at(dots, x + 1, y, paper_is_dark) +
                        is_ink_at(dots, x, y + 1, paper_is_dark);
            sum += count == 2 && own == across ? 2 * INNER_CORNER : costs[count];
            if (own)
                sum += LOOSE_END * is_loose_end(dots, x, y, paper_is_dark) +
                       OUTERMOST_INK * outwardness(x, dots->width) * outwardness(y, dots->height);
        }
    }
    return (size_t)sum;
}

/* A larger picture may be dithered, and so rough in any layout. But in the right one each dot is
 * best foretold by those before it: this is the bits that they then take. */
static size_t surprise(const bitmap *dots)
{
    static const int neighbours[][2] = {{-1, 0}, {0, -1}, {-1, -1}, {1, -1},
                                        {-2, 0}, {0, -2}, {2, -1},  {-2, -1}};
    uint32_t seen[1 << COUNT_OF(neighbours)][2] = {{0}};
    double bits = 0;
    for (int y = 0; y < dots->height; y++) {
        for (int x = 0; x < dots->width; x++) {
            unsigned context = 0;
            for (size_t i = 0; i < COUNT_OF(neighbours); i++)
                context = context << 1 |
                          is_ink_at(dots, x + neighbours[i][0], y + neighbours[i][1], false);
            uint32_t *counts = seen[context];
            double both = counts[0] + counts[1] + 1.0;
            bits += log2(both / (counts[is_ink_at(dots, x, y, false)]++ + 0.5));
        }
    }
    return (size_t)bits;
}

static size_t doubt_of(const bitmap *dots)
{
    if (bitmap_size(dots) > area_of(LARGEST_ICON, LARGEST_ICON))
        return 4 * surprise(dots);
    size_t on_light = roughness(dots, false);
    /* Dark paper is the less likely. */
    size_t on_dark = roughness(dots, true) * 3 / 2;
    return on_light < on_dark ? on_light : on_dark;
}

typedef struct candidate {
    lcdp_surface surface;
    bitmap dots; /* of the first frame, if it is mono */
    size_t doubt;
} candidate;

static bool is_plausible(const found_array *array, lcdp_format format)
{
    if (array->element_size == 2 || strstr(array->name, "_bits"))
        return format == (array->element_size == 2 ? LCDP_RGB565 : LCDP_MONO_LSB);
    return format != LCDP_RGB444 && format != LCDP_RGB444B && format != LCDP_RGB666;
}

/* Those that are set, and no part of the picture. */
static size_t bits_in_padding(const candidate *tried)
{
    size_t bits = 0;
    for (size_t i = 0; i < (size_t)8 * lcdp_surface_size(&tried->surface); i++)
        bits += tried->surface.bytes[i / 8] >> i % 8 & 1;
    for (size_t i = 0; i < bitmap_size(&tried->dots); i++)
        bits -= !tried->dots.pixels[i];
    return bits;
}

/* With no height, the bytes are one picture. False if they do not fit. */
static bool try_format(scope *work, const found_array *array, const guessed_picture *guess,
                       lcdp_format format, candidate *made)
{
    lcdp_surface surface = {(uint8_t *)guess->bytes.bytes, guess->size.width, guess->size.height,
                            format, 0};
    if (!surface.height) {
        int rows = surface.height = format == LCDP_MONO ? 8 : 1;
        size_t count = guess->bytes.size / lcdp_surface_size(&surface);
        surface.height = count <= LONGEST_GUESSED_SIDE ? (int)count * rows : 0;
    }
    size_t frame = lcdp_surface_size(&surface);
    if (!frame || !guess->bytes.size || guess->bytes.size % frame)
        return false;
    /* One picture is likelier than frames, unless those are the array's rows. */
    bool is_whole =
        frame == guess->bytes.size || frame == array->row_size * (size_t)array->element_size;
    *made = (candidate){surface, {0}, is_whole ? 0 : SIZE_MAX / 4};
    if (!lcdp_format_is_mono(format) ||
        !bitmap_new(work, surface.width, surface.height, 1, &made->dots)) {
        made->doubt += SIZE_MAX / 8;
        return true;
    }
    lcdp_surface_unpack(&surface, made->dots.pixels, bitmap_stride(&made->dots));
    made->doubt += doubt_of(&made->dots) + LOST_BIT * bits_in_padding(made);
    return true;
}

static bool is_close_call(const candidate *best, const candidate *other)
{
    enum { CLEAR_MARGIN = 60 /* about one loose end */ };
    return best->dots.pixels && other->dots.pixels && other->doubt - best->doubt <= CLEAR_MARGIN &&
           (bitmap_size(&best->dots) != bitmap_size(&other->dots) ||
            memcmp(best->dots.pixels, other->dots.pixels, bitmap_size(&best->dots)) != 0);
}

/* Of equals, the first is taken. Rows of one byte are mirror images in the next two. */
static bool guess_format(scope *owner, const found_array *array, const lcdp_format *given,
                         guessed_picture *guess)
{
    static const lcdp_format order[] = {LCDP_MONO_MSB, LCDP_MONO,   LCDP_MONO_LSB,
                                        LCDP_RGB332,   LCDP_RGB444, LCDP_RGB444B,
                                        LCDP_RGB565,   LCDP_RGB666, LCDP_RGB888};
    if (guess->size.width < 1 ||
        max_int(guess->size.width, guess->size.height) > LONGEST_GUESSED_SIDE)
        return false;
    scope work = scope_child(owner);
    candidate best = {.doubt = SIZE_MAX};
    candidate second = best;
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        candidate next;
        if ((given ? order[i] != *given : !is_plausible(array, order[i])) ||
            !try_format(&work, array, guess, order[i], &next) || next.doubt >= second.doubt)
            continue;
        second = next.doubt < best.doubt ? best : next;
        best = next.doubt < best.doubt ? next : best;
    }
    guess->size.height = best.surface.height;
    guess->format = best.surface.format;
    guess->rival = is_close_call(&best, &second) ? second.surface.format : guess->format;
    scope_close(&work);
    return best.doubt < SIZE_MAX;
}

bool guess_picture(scope *owner, const c_file *file, const found_array *array, lcdp_rect size,
                   const lcdp_format *format, guessed_picture *guess)
{
    const lcdp_rect in_constants = size_in_constants(file, array);
    const lcdp_rect stated[] = {size, size_in_text(array->name, strlen(array->name)),
                                array->remarked_size, in_constants};
    for (size_t i = 0; i < (size.width ? 1 : COUNT_OF(stated)); i++) {
        *guess = (guessed_picture){.size = stated[i], .bytes = array->bytes};
        if (!stated[i].width || !stated[i].height)
            continue;
        if ((!format && take_32_bit_pixels(owner, file, array, guess)) ||
            guess_format(owner, array, format, guess))
            return true;
    }
    /* Arduboy's sprites begin with their size. */
    const uint8_t *bytes = array->bytes.bytes;
    if (array->bytes.size > 2 && array->element_size == 1 && bytes[1] &&
        (!format || *format == LCDP_MONO) &&
        (!size.width || (size.width == bytes[0] && size.height == bytes[1]))) {
        *guess = (guessed_picture){.size = {0, 0, bytes[0], bytes[1]},
                                   .bytes = {bytes + 2, array->bytes.size - 2}};
        if (guess_format(owner, array, &(lcdp_format){LCDP_MONO}, guess))
            return true;
    }
    *guess = (guessed_picture){.size.width = in_constants.width, .bytes = array->bytes};
    return !size.width && guess_format(owner, array, format, guess);
}
