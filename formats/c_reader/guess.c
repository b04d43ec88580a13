#include "formats/c_reader/guess.h"

#include "host/bitmap.h"
#include "host/words.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_GUESSED_SIDE = 4096 };

/* For NAME_width or NAME_W, the same name for the height; else null. */
static const char *name_for_height(scope *owner, const char *name)
{
    static const char *const pairs[][2] = {{"width", "height"}, {"_w", "_h"}};
    size_t length = strlen(name);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        size_t ending = strlen(pairs[i][0]);
        if (length >= ending && same_word(name + length - ending, pairs[i][0]))
            return scope_format(owner, "%.*s%s", (int)(length - ending), name, pairs[i][1]);
    }
    return NULL;
}

static size_t shared_start(const char *a, const char *b)
{
    size_t length = 0;
    while (a[length] && lower_case(a[length]) == lower_case(b[length]))
        length++;
    return length;
}

/* Of several pairs of constants, the one whose name is most like the array's. */
static lcdp_rect size_in_constants(scope *owner, const c_file *file, const found_array *array)
{
    lcdp_rect size = {0};
    size_t best = 0;
    BUFFER_EACH (const c_constant, width, &file->constants) {
        const char *wanted = name_for_height(owner, width->name);
        size_t likeness = shared_start(width->name, array->name);
        if (!wanted || !width->is_number || likeness < best)
            continue;
        BUFFER_EACH (const c_constant, height, &file->constants) {
            if (height->is_number && same_word(height->name, wanted)) {
                size = (lcdp_rect){0, 0, (int)(width->value & INT32_MAX),
                                   (int)(height->value & INT32_MAX)};
                best = likeness;
            }
        }
    }
    return size;
}

/* Bytes that are read the wrong way give a picture with more edges. */
static size_t count_edges(scope *owner, lcdp_surface surface)
{
    scope work = scope_child(owner);
    bitmap dots;
    size_t edges = 0;
    if (bitmap_new(&work, surface.width, surface.height, 1, &dots)) {
        lcdp_surface_unpack(&surface, dots.pixels, bitmap_stride(&dots));
        for (size_t i = 1, width = (size_t)dots.width; i < bitmap_size(&dots); i++)
            edges += (size_t)(i % width && dots.pixels[i] != dots.pixels[i - 1]) +
                     (i >= width && dots.pixels[i] != dots.pixels[i - width]);
    }
    scope_close(&work);
    return edges;
}

static bool is_plausible(const found_array *array, lcdp_format format)
{
    if (array->element_size == 2 || strstr(array->name, "_bits"))
        return format == (array->element_size == 2 ? LCDP_RGB565 : LCDP_MONO_LSB);
    return format != LCDP_RGB444 && format != LCDP_RGB444B && format != LCDP_RGB666;
}

/* One picture is likelier than frames, unless those are the array's rows. */
static bool guess_format(scope *owner, const found_array *array, const lcdp_format *given,
                         guessed_picture *guess)
{
    lcdp_rect size = guess->size;
    size_t whole =
        array->row_size ? array->row_size * (size_t)array->element_size : guess->bytes.size;
    size_t best = SIZE_MAX;
    if (min_int(size.width, size.height) < 1 ||
        max_int(size.width, size.height) > LONGEST_GUESSED_SIDE)
        return false;
    for (lcdp_format format = 0; format <= LCDP_RGB888; format++) {
        lcdp_surface surface = {(uint8_t *)guess->bytes.bytes, size.width, size.height, format, 0};
        size_t frame = lcdp_surface_size(&surface);
        if (!guess->bytes.size || guess->bytes.size % frame ||
            (given ? format != *given : !is_plausible(array, format)))
            continue;
        size_t doubt = frame == whole || frame == guess->bytes.size ? 0 : SIZE_MAX / 4;
        doubt += lcdp_format_is_mono(format) ? count_edges(owner, surface) : SIZE_MAX / 8;
        guess->format = doubt < best ? format : guess->format;
        best = doubt < best ? doubt : best;
    }
    return best < SIZE_MAX;
}

bool guess_picture(scope *owner, const c_file *file, const found_array *array, lcdp_rect size,
                   const lcdp_format *format, guessed_picture *guess)
{
    const lcdp_rect stated[] = {size, size_in_text(array->name, strlen(array->name)),
                                array->remarked_size, size_in_constants(owner, file, array)};
    for (size_t i = 0; i < (size.width ? 1 : COUNT_OF(stated)); i++) {
        *guess = (guessed_picture){stated[i], LCDP_MONO, array->bytes};
        if (guess_format(owner, array, format, guess))
            return true;
    }
    /* Arduboy's sprites begin with their size. */
    const uint8_t *bytes = array->bytes.bytes;
    if (array->bytes.size < 3 || array->element_size > 1 || (format && *format != LCDP_MONO) ||
        (size.width && (size.width != bytes[0] || size.height != bytes[1])))
        return false;
    *guess = (guessed_picture){
        {0, 0, bytes[0], bytes[1]}, LCDP_MONO, {bytes + 2, array->bytes.size - 2}};
    return guess_format(owner, array, &(lcdp_format){LCDP_MONO}, guess);
}
