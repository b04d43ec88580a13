/* BDF as people write it, which FreeType refuses: counts are ignored, and what is missing is worked
 * out. */
#include "formats/fonts/readers.h"

#include "formats/text_file.h"
#include "host/bitmap.h"
#include "host/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct bdf_reader {
    dot_font *font;
    text_file text;
    int box[4], own_box[4]; /* width, height, left and bottom: of all glyphs, and of this one */
    int depth, code, advance, usual_advance;
    int points, decipoints, resolution;
    bool has_ascent, has_descent;
    uint8_t *ink; /* while its rows are being read */
    int row;
} bdf_reader;

enum { UNSTATED = INT32_MIN, FARTHEST = 1 << 22 };

bool is_bdf(scope *owner, span bytes)
{
    const char *start = text_start(owner, bytes);
    const char *found = strstr(start, "STARTFONT");
    return found && (found == start || is_space(found[-1])) && !strstr(start, "{\n");
}

/* Returns how many there were; the others keep their values. */
static int take_numbers(const char *text, int *numbers, int most)
{
    int count = 0;
    for (char *end = NULL; count < most; text = end + strspn(end, ".0123456789")) {
        long number = strtol(text + strspn(text, " \t\""), &end, 10);
        if (end == text + strspn(text, " \t\""))
            break;
        numbers[count++] = (int)(number > FARTHEST    ? FARTHEST
                                 : number < -FARTHEST ? -FARTHEST
                                                      : number);
    }
    return count;
}

static const char *unquoted(scope *owner, const char *text)
{
    text += strspn(text, " \t\"");
    return scope_copy(owner, text, strcspn(text, "\""));
}

static void read_property(bdf_reader *bdf, const char *key, const char *value)
{
    dot_font *font = bdf->font;
    int size[4] = {0, 0, 0, 1};
    if (same_word(key, "SIZE") && take_numbers(value, size, 4)) {
        bdf->points = size[0];
        bdf->resolution = size[2];
        bdf->depth = size[3] == 2 || size[3] == 4 || size[3] == 8 ? size[3] : 1;
    } else if (same_word(key, "FONTBOUNDINGBOX")) {
        take_numbers(value, bdf->box, 4);
    } else if (same_word(key, "FONT_ASCENT")) {
        bdf->has_ascent = take_numbers(value, &font->ascent, 1);
    } else if (same_word(key, "FONT_DESCENT")) {
        bdf->has_descent = take_numbers(value, &font->descent, 1);
    } else if (same_word(key, "PIXEL_SIZE")) {
        take_numbers(value, &font->size, 1);
    } else if (same_word(key, "POINT_SIZE")) {
        take_numbers(value, &bdf->decipoints, 1);
    } else if (same_word(key, "CHARSET_REGISTRY")) {
        font->registry = unquoted(font->glyphs.owner, value);
    } else if (same_word(key, "CHARSET_ENCODING")) {
        font->encoding = unquoted(font->glyphs.owner, value);
    }
}

static bool begin_bitmap(bdf_reader *bdf)
{
    const int *box = bdf->own_box;
    int advance = bdf->advance != UNSTATED ? bdf->advance : box[0];
    bdf->row = 0;
    bdf->ink =
        dot_font_add(bdf->font, bdf->text.at,
                     (raster_glyph){bdf->code < 0 ? NO_CODE_POINT : (uint32_t)bdf->code, box[0],
                                    box[1], box[2], box[1] + box[3], advance, .ink = NULL});
    return bdf->ink;
}

/* A row that is too long or too short, or one too many, is taken as far as it goes. */
static bool read_row(bdf_reader *bdf, const char *digits)
{
    size_t length = strspn(digits, "0123456789ABCDEFabcdef");
    if (digits[length])
        return fail_at(bdf->font->glyphs.owner, bdf->text.at,
                       "expected a row of hex digits or ENDCHAR, not \"%.40s\"", digits);
    int full = (1 << bdf->depth) - 1;
    for (int x = 0; bdf->row < bdf->own_box[1] && x < bdf->own_box[0]; x++) {
        int level = 0;
        for (size_t bit = area_of(x, bdf->depth); bit < area_of(x + 1, bdf->depth); bit++)
            level = level << 1 |
                    (bit / 4 < length ? hex_digit(digits[bit / 4]) >> (3 - bit % 4) & 1 : 0);
        bdf->ink[cell_at(x, bdf->row, bdf->own_box[0])] = (uint8_t)(level * 255 / full);
    }
    bdf->row += bdf->row < FARTHEST;
    return true;
}

static bool read_line(bdf_reader *bdf, char *key)
{
    char *value = key + strcspn(key, " \t");
    if (*value)
        *value++ = '\0';
    if (!*key || same_word(key, "COMMENT"))
        return true;
    if (same_word(key, "STARTCHAR") || starts_with_word(key, "END")) {
        memcpy(bdf->own_box, bdf->box, sizeof bdf->box);
        bdf->code = -1;
        bdf->advance = bdf->usual_advance;
        bdf->ink = NULL;
    } else if (bdf->ink) {
        return read_row(bdf, key);
    } else if (same_word(key, "ENCODING")) {
        int codes[2] = {-1, -1};
        take_numbers(value, codes, 2);
        bdf->code = codes[0] < 0 ? codes[1] : codes[0];
    } else if (same_word(key, "DWIDTH")) {
        take_numbers(value, &bdf->advance, 1);
        bdf->usual_advance =
            bdf->code < 0 && !bdf->font->glyphs.size ? bdf->advance : bdf->usual_advance;
    } else if (same_word(key, "BBX")) {
        return take_numbers(value, bdf->own_box, 4) == 4 ||
               fail_at(bdf->font->glyphs.owner, bdf->text.at, "BBX needs four numbers");
    } else if (same_word(key, "BITMAP")) {
        return begin_bitmap(bdf);
    } else {
        read_property(bdf, key, value);
    }
    return true;
}

bool bdf_read(span bytes, dot_font *font)
{
    scope *owner = font->glyphs.owner;
    bdf_reader bdf = {
        .font = font, .depth = 1, .code = -1, .advance = UNSTATED, .usual_advance = UNSTATED};
    if (!text_decode_loosely(owner, font->name, bytes, &bdf.text))
        return false;
    for (char *line; (line = text_next_line(&bdf.text)) != NULL;)
        if (!read_line(&bdf, line))
            return false;
    if (bdf.ink ? bdf.row < bdf.own_box[1] : bdf.code >= 0)
        return fail_at(owner, bdf.text.at,
                       "the file is truncated: it ends in the middle of a glyph");
    font->ascent =
        clamp_int(bdf.has_ascent ? font->ascent : bdf.box[1] + bdf.box[3], 0, LARGEST_FONT_SIZE);
    font->descent = clamp_int(abs(bdf.has_descent ? font->descent : min_int(bdf.box[3], 0)), 0,
                              LARGEST_FONT_SIZE);
    double points = bdf.decipoints ? bdf.decipoints / 10.0 : bdf.points;
    font->size = font->size > 0
                     ? font->size
                     : (int)fmin(fmax(round(points * bdf.resolution / 72.27), 0), FARTHEST);
    return font->glyphs.size || fail_at(owner, in_file(font->name), "the font has no glyphs");
}

static void write_glyph(const raster_glyph *glyph, int size, buffer *to)
{
    buffer_printf(
        to, "STARTCHAR u%04X\nENCODING %u\nSWIDTH %d 0\nDWIDTH %d 0\nBBX %d %d %d %d\nBITMAP\n",
        glyph->code_point, glyph->code_point, glyph->advance * 1000 / size, glyph->advance,
        glyph->width, glyph->height, glyph->left, glyph->top - glyph->height);
    for (int y = 0; y < glyph->height; y++) {
        for (int start = 0; start < glyph->width; start += 8) {
            unsigned byte = 0;
            for (int x = start; x < min_int(start + 8, glyph->width); x++)
                byte |= glyph->ink[cell_at(x, y, glyph->width)] ? 0x80U >> (x - start) : 0;
            buffer_printf(to, "%02X", byte);
        }
        buffer_byte(to, '\n');
    }
    buffer_puts(to, "ENDCHAR\n");
}

/* At 72 dots an inch, so that a point is a pixel. */
void bdf_write(const char *name, const raster_font *font, buffer *to)
{
    int size = max_int(font->ascent + font->descent, 1);
    lcdp_rect box = font_ink_box(font);
    buffer_printf(
        to,
        "STARTFONT 2.1\nFONT -lcdpack-%s-Medium-R-Normal--%d-%d-72-72-P-0-ISO10646-1\nSIZE %d 72 "
        "72\nFONTBOUNDINGBOX %d %d %d %d\n",
        name, size, 10 * size, size, box.width, box.height, box.x, box.y);
    buffer_printf(
        to,
        "STARTPROPERTIES 6\nFAMILY_NAME \"%s\"\nPIXEL_SIZE %d\nFONT_ASCENT %d\nFONT_DESCENT "
        "%d\nCHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\nCHARS %zu\n",
        name, size, font->ascent, font->descent, BUFFER_COUNT(&font->glyphs, raster_glyph));
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs)
        write_glyph(glyph, size, to);
    buffer_puts(to, "ENDFONT\n");
}
