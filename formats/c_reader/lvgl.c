#include "formats/c_reader/lvgl.h"

#include "core/core.h"
#include "formats/c_reader/colours.h"
#include "host/bitmap.h"
#include "host/words.h"

#include <string.h>

enum { LONGEST_LVGL_SIDE = 65535 };

void assume_lvgls_settings(const char *text, c_file *file)
{
    if (!strstr(text, "LV_COLOR_DEPTH"))
        return;
    c_define(&file->constants,
             (c_constant){"LV_COLOR_DEPTH", strstr(text, "LV_COLOR_DEPTH == 32") ? 32 : 16,
                          .is_number = true});
    c_define(&file->constants, (c_constant){"LV_COLOR_16_SWAP", 0, .is_number = true});
}

typedef struct lvgl_picture {
    const char *format, *data;
    int64_t width, height, stride;
    bool is_compressed;
} lvgl_picture;

/* A palette has blue, green, red and alpha for each entry, and comes before the pixels. */
typedef enum colour_coding {
    ALL_BLACK,
    GREY,
    BITS_565,
    SWAPPED_565,
    BLUE_FIRST,
    PALETTE
} colour_coding;
typedef enum alpha_place { OPAQUE, WHOLE_PIXEL, LAST_BYTE, AFTER_PLANE, PURE_GREEN } alpha_place;
enum { PALETTE_ENTRY = 4 };

typedef struct lvgl_format {
    const char *name, *other_name; /* mostly that of version 8; it may be null */
    unsigned bits;                 /* with the alpha that is a part of the pixel */
    colour_coding colour;
    alpha_place alpha;
} lvgl_format;

/* Some have a branch for each colour depth, which only the number of bytes tells. */
static const lvgl_format lvgl_formats[] = {
    {"RGB565", NULL, 16, BITS_565, OPAQUE},
    {"RGB565_SWAPPED", NULL, 16, SWAPPED_565, OPAQUE},
    {"RGB565A8", "NATIVE_WITH_ALPHA", 16, BITS_565, AFTER_PLANE},
    {"RGB888", NULL, 24, BLUE_FIRST, OPAQUE},
    {"XRGB8888", NULL, 32, BLUE_FIRST, OPAQUE},
    {"NATIVE", "TRUE_COLOR", 16, BITS_565, OPAQUE},
    {"NATIVE", NULL, 24, BLUE_FIRST, OPAQUE},
    {"NATIVE", "TRUE_COLOR", 32, BLUE_FIRST, OPAQUE},
    {"ARGB8565", "TRUE_COLOR_ALPHA", 24, BITS_565, LAST_BYTE},
    {"ARGB8888", "TRUE_COLOR_ALPHA", 32, BLUE_FIRST, LAST_BYTE},
    {"NATIVE_WITH_ALPHA", NULL, 32, BLUE_FIRST, LAST_BYTE},
    {"TRUE_COLOR_CHROMA_KEYED", NULL, 16, BITS_565, PURE_GREEN},
    {"TRUE_COLOR_CHROMA_KEYED", NULL, 32, BLUE_FIRST, PURE_GREEN},
    {"L8", NULL, 8, GREY, OPAQUE},
    {"AL88", NULL, 16, GREY, LAST_BYTE},
    {"A1", "ALPHA_1BIT", 1, ALL_BLACK, WHOLE_PIXEL},
    {"A2", "ALPHA_2BIT", 2, ALL_BLACK, WHOLE_PIXEL},
    {"A4", "ALPHA_4BIT", 4, ALL_BLACK, WHOLE_PIXEL},
    {"A8", "ALPHA_8BIT", 8, ALL_BLACK, WHOLE_PIXEL},
    {"I1", "INDEXED_1BIT", 1, PALETTE, OPAQUE},
    {"I2", "INDEXED_2BIT", 2, PALETTE, OPAQUE},
    {"I4", "INDEXED_4BIT", 4, PALETTE, OPAQUE},
    {"I8", "INDEXED_8BIT", 8, PALETTE, OPAQUE}};

static lcdp_colour lvgl_colour(const uint8_t *at, colour_coding coding)
{
    if (coding == ALL_BLACK)
        return LCDP_BLACK;
    if (coding == GREY)
        return colour_of(*at, *at, *at);
    if (coding == BLUE_FIRST)
        return little_endian(at, 3);
    uint8_t high_first[] = {at[coding == BITS_565], at[coding == SWAPPED_565]};
    uint8_t rgb[3];
    lcdp_surface_unpack(&(lcdp_surface){high_first, 1, 1, LCDP_RGB565, 0}, rgb, sizeof rgb);
    return colour_of(rgb[0], rgb[1], rgb[2]);
}

/* Of a pixel of up to 8 bits. The leftmost is highest in its byte. */
static unsigned small_pixel(const uint8_t *row, size_t x, unsigned bits)
{
    return (unsigned)row[x * bits / 8] >> (8 - bits - x * bits % 8) & ((1U << bits) - 1);
}

static void add_lvgl_row(buffer *rgba, const lvgl_format *format, const uint8_t *palette,
                         const uint8_t *row, const uint8_t *alphas, size_t width)
{
    for (size_t x = 0; x < width; x++) {
        if (format->colour == PALETTE) {
            const uint8_t *entry =
                palette + (size_t)small_pixel(row, x, format->bits) * PALETTE_ENTRY;
            add_rgba(rgba, lvgl_colour(entry, BLUE_FIRST), entry[PALETTE_ENTRY - 1]);
            continue;
        }
        const uint8_t *at = row + x * format->bits / 8;
        lcdp_colour colour = lvgl_colour(at, format->colour);
        unsigned alpha = format->alpha == PURE_GREEN && colour == 0x00FF00 ? 0 : UINT8_MAX;
        if (format->alpha == WHOLE_PIXEL)
            alpha = small_pixel(row, x, format->bits) * UINT8_MAX / ((1U << format->bits) - 1);
        else if (format->alpha == LAST_BYTE)
            alpha = at[format->bits / 8 - 1];
        else if (format->alpha == AFTER_PLANE)
            alpha = alphas[x];
        add_rgba(rgba, colour, alpha);
    }
}

static bool convert_lvgl(const c_scanner *scan, const lvgl_picture *picture, lvgl_format format,
                         found_array *array)
{
    static const char swap_name[] = "LV_COLOR_16_SWAP";
    const c_constant *swap = c_find_constant(scan->constants, swap_name, strlen(swap_name));
    if (swap && swap->value && format.colour == BITS_565)
        format.colour = SWAPPED_565;
    size_t width = (size_t)picture->width;
    size_t height = (size_t)picture->height;
    size_t row_size = (width * format.bits + 7) / 8;
    /* A native picture's stride would let a deep pixel pass for a shallow one with padding. */
    bool has_stride = picture->stride > 0 && !starts_with_word(picture->format, "NATIVE");
    size_t stride = has_stride ? (size_t)picture->stride : row_size;
    size_t palette_size = format.colour == PALETTE ? (size_t)PALETTE_ENTRY << format.bits : 0;
    size_t alpha_stride = format.alpha == AFTER_PLANE ? stride / 2 : 0;
    if (stride < row_size ||
        array->bytes.size != palette_size + (uint64_t)(stride + alpha_stride) * height)
        return false;
    const uint8_t *pixels = array->bytes.bytes + palette_size;
    buffer rgba = buffer_in(scan->owner);
    for (size_t y = 0; y < height; y++)
        add_lvgl_row(&rgba, &format, array->bytes.bytes, pixels + y * stride,
                     pixels + height * stride + y * alpha_stride, width);
    array->rgba = buffer_span(&rgba);
    array->bytes = over_white(scan->owner, array->rgba);
    array->layout = scope_format(scan->owner, "size=%zux%zu format=rgb888", width, height);
    return true;
}

static bool is_called(const lvgl_format *format, const char *name)
{
    return !strcmp(format->name, name) || (format->other_name && !strcmp(format->other_name, name));
}

static void describe_array(const c_scanner *scan, const lvgl_picture *picture, found_array *array)
{
    const char *fault = picture->is_compressed ? "and compressed, which lcdpack does not read"
                                               : "which lcdpack does not read";
    for (size_t i = 0; i < COUNT_OF(lvgl_formats) && !picture->is_compressed; i++) {
        if (!is_called(&lvgl_formats[i], picture->format))
            continue;
        fault = "but its bytes are not as many as its size takes";
        if (convert_lvgl(scan, picture, lvgl_formats[i], array))
            return;
    }
    array->fault_at = array->at;
    array->fault = scope_format(
        scan->owner,
        "this is an LVGL picture in %s, %s; start from the picture that it was made of, "
        "or export it again as plain RGB565",
        picture->format, fault);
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
    lvgl_picture picture = {.format = "no format", .data = ""};
    for (c_scanner field = *scan; scan->length && !c_token_is(scan, ";");) {
        if (!c_token_is(scan, "=")) {
            picture.is_compressed |= c_token_is(scan, "LV_IMAGE_FLAGS_COMPRESSED");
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
