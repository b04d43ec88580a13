#include "formats/c_reader/colours.h"

#include "core/core.h"
#include "host/bitmap.h"
#include "host/words.h"

#include <string.h>

enum { LONGEST_LVGL_SIDE = 65535 };

span over_white(scope *owner, span rgba)
{
    buffer rgb = buffer_in(owner);
    for (const uint8_t *at = rgba.bytes; at < rgba.bytes + rgba.size; at += 4) {
        lcdp_colour shown = lcdpi_blend(LCDP_WHITE, colour_of(at[0], at[1], at[2]), at[3]);
        for (int c = 0; c < 3; c++)
            buffer_byte(&rgb, colour_channel(shown, c));
    }
    return buffer_span(&rgb);
}

static void add_pixel(buffer *rgba, lcdp_colour colour, unsigned alpha)
{
    buffer_add(rgba,
               (uint8_t[]){colour_channel(colour, 0), colour_channel(colour, 1),
                           colour_channel(colour, 2), (uint8_t)alpha},
               4);
}

void assume_lvgls_settings(const char *text, c_file *file)
{
    if (!strstr(text, "LV_COLOR_DEPTH"))
        return;
    c_define(&file->constants,
             (c_constant){"LV_COLOR_DEPTH", strstr(text, "LV_COLOR_DEPTH == 32") ? 32 : 16,
                          .is_number = true});
    c_define(&file->constants, (c_constant){"LV_COLOR_16_SWAP", 0, .is_number = true});
}

static bool is_from_piskel(const c_file *file)
{
    BUFFER_EACH (const c_constant, constant, &file->constants.items)
        if (strstr(constant->name, "_FRAME_COUNT"))
            return true;
    return false;
}

/* Alpha is at the end whose byte is full more often. */
bool take_32_bit_pixels(scope *owner, const c_file *file, const found_array *array,
                        guessed_picture *guess)
{
    size_t count = array->bytes.size / 4;
    if (array->element_size != 4 || !count ||
        count % area_of(guess->size.width, guess->size.height))
        return false;
    size_t full_first = 0;
    size_t full_last = 0;
    bool uses_first = false;
    for (const uint8_t *at = array->bytes.bytes, *end = at + 4 * count; at < end; at += 4) {
        uses_first |= at[0];
        full_first += at[0] == UINT8_MAX;
        full_last += at[3] == UINT8_MAX;
    }
    const char *order = is_from_piskel(file)     ? "ABGR"
                        : !uses_first            ? "XRGB"
                        : full_last > full_first ? "RGBA"
                                                 : "ARGB";
    buffer rgba = buffer_in(owner);
    for (const uint8_t *at = array->bytes.bytes, *end = at + 4 * count; at < end; at += 4)
        add_pixel(
            &rgba,
            colour_of(at[strcspn(order, "R")], at[strcspn(order, "G")], at[strcspn(order, "B")]),
            *order == 'X' ? UINT8_MAX : at[strcspn(order, "A")]);
    guess->format = guess->rival = LCDP_RGB888;
    guess->meaning = order;
    guess->rgba = buffer_span(&rgba);
    guess->bytes = over_white(owner, guess->rgba);
    return true;
}

typedef struct lvgl_picture {
    const char *format, *data;
    int64_t width, height, stride;
} lvgl_picture;

typedef enum alpha_place { OPAQUE, AFTER_PIXEL, AFTER_PLANE, PURE_GREEN } alpha_place;

typedef struct lvgl_format {
    const char *name;
    size_t pixel_size; /* with the alpha that is a part of it */
    size_t colour_size;
    alpha_place alpha;
} lvgl_format;

/* Version 8 has a branch for each colour depth, which only the number of bytes tells. */
static const lvgl_format lvgl_formats[] = {{"RGB565", 2, 2, OPAQUE},
                                           {"RGB565A8", 2, 2, AFTER_PLANE},
                                           {"RGB888", 3, 3, OPAQUE},
                                           {"XRGB8888", 4, 3, OPAQUE},
                                           {"ARGB8888", 4, 3, AFTER_PIXEL},
                                           {"A8", 1, 0, AFTER_PIXEL},
                                           {"ALPHA_8BIT", 1, 0, AFTER_PIXEL},
                                           {"TRUE_COLOR", 2, 2, OPAQUE},
                                           {"TRUE_COLOR", 4, 3, OPAQUE},
                                           {"TRUE_COLOR_CHROMA_KEYED", 2, 2, PURE_GREEN},
                                           {"TRUE_COLOR_CHROMA_KEYED", 4, 3, PURE_GREEN},
                                           {"TRUE_COLOR_ALPHA", 3, 2, AFTER_PIXEL},
                                           {"TRUE_COLOR_ALPHA", 4, 3, AFTER_PIXEL}};

static lcdp_colour lvgl_colour(const uint8_t *at, size_t size, bool is_swapped)
{
    if (size != 2)
        return little_endian(at, (int)size);
    uint8_t high_first[] = {at[!is_swapped], at[is_swapped]};
    uint8_t rgb[3];
    lcdp_surface_unpack(&(lcdp_surface){high_first, 1, 1, LCDP_RGB565, 0}, rgb, sizeof rgb);
    return colour_of(rgb[0], rgb[1], rgb[2]);
}

static bool convert_lvgl(const c_scanner *scan, const lvgl_picture *picture,
                         const lvgl_format *format, found_array *array)
{
    static const char swap_name[] = "LV_COLOR_16_SWAP";
    const c_constant *swap = c_find_constant(scan->constants, swap_name, strlen(swap_name));
    size_t width = (size_t)picture->width;
    size_t height = (size_t)picture->height;
    size_t stride = picture->stride > 0 ? (size_t)picture->stride : width * format->pixel_size;
    size_t plane = stride * height;
    if (stride < width * format->pixel_size ||
        array->bytes.size != plane + (format->alpha == AFTER_PLANE ? stride / 2 * height : 0))
        return false;
    buffer rgba = buffer_in(scan->owner);
    for (size_t y = 0; y < height; y++) {
        for (size_t x = 0; x < width; x++) {
            const uint8_t *at = array->bytes.bytes + y * stride + x * format->pixel_size;
            lcdp_colour colour = lvgl_colour(at, format->colour_size, swap && swap->value);
            unsigned alpha = format->alpha == PURE_GREEN && colour == 0x00FF00 ? 0 : UINT8_MAX;
            if (format->alpha == AFTER_PIXEL)
                alpha = at[format->colour_size];
            else if (format->alpha == AFTER_PLANE)
                alpha = array->bytes.bytes[plane + y * (stride / 2) + x];
            add_pixel(&rgba, colour, alpha);
        }
    }
    array->rgba = buffer_span(&rgba);
    array->bytes = over_white(scan->owner, array->rgba);
    array->layout = scope_format(scan->owner, "size=%zux%zu format=rgb888", width, height);
    return true;
}

static void describe_array(const c_scanner *scan, const lvgl_picture *picture, found_array *array)
{
    bool is_known = false;
    for (size_t i = 0; i < COUNT_OF(lvgl_formats); i++) {
        if (strcmp(lvgl_formats[i].name, picture->format) != 0)
            continue;
        is_known = true;
        if (convert_lvgl(scan, picture, &lvgl_formats[i], array))
            return;
    }
    array->fault_at = array->at;
    array->fault = scope_format(
        scan->owner,
        "this is an LVGL picture in %s, %s; start from the picture that it was made of, "
        "or export it again as RGB565",
        picture->format,
        is_known ? "but its bytes are not as many as that takes in 16 or 32 bits"
                 : "which lcdpack does not read");
}

static const char *without_prefix(const char *name)
{
    static const char *const prefixes[] = {"LV_COLOR_FORMAT_", "LV_IMG_CF_"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (starts_with_word(name, prefixes[i]))
            return name + strlen(prefixes[i]);
    return name;
}

void read_lvgl_descriptor(c_scanner *scan, const c_file *file)
{
    lvgl_picture picture = {"no format", "", 0, 0, 0};
    for (c_scanner field = *scan; scan->length && !c_token_is(scan, ";");) {
        if (!c_token_is(scan, "=")) {
            field = *scan;
            c_next_token(scan);
            continue;
        }
        c_next_token(scan);
        const char *word = scope_copy(scan->owner, scan->token, scan->length);
        picture.format = c_token_is(&field, "cf") ? without_prefix(word) : picture.format;
        picture.data = c_token_is(&field, "data") ? word : picture.data;
        int64_t *number = c_token_is(&field, "w")        ? &picture.width
                          : c_token_is(&field, "h")      ? &picture.height
                          : c_token_is(&field, "stride") ? &picture.stride
                                                         : NULL;
        if (number &&
            (!c_evaluate(scan, number) || *number < 0 || *number > 4 * (int64_t)LONGEST_LVGL_SIDE))
            *number = 0;
    }
    found_array *array = c_find_array(file, picture.data, strlen(picture.data));
    if (array && !array->fault && !array->layout && picture.width && picture.height)
        describe_array(scan, &picture, array);
}
