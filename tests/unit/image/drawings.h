/* Small drawings, and what becomes of them when they are turned, sampled and styled. */
#ifndef LCDPACK_TEST_DRAWINGS_H
#define LCDPACK_TEST_DRAWINGS_H

#include "support.h"

#include "core/turn.h"
#include "host/words.h"
#include "image/look.h"

enum { ORIENTATIONS = 8 };

static const picture_settings mono_art = {.look = LOOK_ART, .mono = true, .background = LCDP_WHITE};

/* A digit is so many ninths of white, and a space is transparent. */
static inline bitmap painted(scope *owner, const char *const *rows)
{
    static const char names[] = ".#nmYyw ";
    static const lcdp_colour colours[] = {0xFFFFFF, 0x000000, 0x0000A0, 0x700000,
                                          0xFFFF60, 0xFFE060, 0xFFFFFF, 0};
    int height = 0;
    while (rows[height])
        height++;
    bitmap made;
    assert_true(bitmap_new(owner, (int)strlen(*rows), height, 4, &made));
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < made.width; x++) {
            char dot = rows[y][x];
            lcdp_colour colour = is_digit(dot) ? (unsigned)(dot - '0') * 255 / 9 * 0x010101
                                               : colours[strchr(names, dot) - names];
            for (int c = 0; c < 3; c++)
                bitmap_at(&made, x, y)[c] = colour_channel(colour, c);
            bitmap_at(&made, x, y)[3] = dot == ' ' ? 0 : dot == 'w' ? 100 : 255;
        }
    }
    return made;
}

static inline sampled_picture sampled(scope *owner, const bitmap *original,
                                      picture_settings *settings, orientation turn, int shrink)
{
    bitmap turned;
    sampled_picture picture;
    assert_true(bitmap_orient(owner, original, turn, &turned));
    settings->fit = FIT_STRETCH;
    settings->width = turned.width / shrink;
    settings->height = turned.height / shrink;
    assert_true(sample_bitmap(owner, &turned, settings, &picture));
    return picture;
}

/* The rows, each after a slash. */
static inline const char *dots_of(scope *owner, const lightmap *mono)
{
    buffer text = buffer_in(owner);
    for (size_t i = 0; i < lightmap_samples(mono); i++)
        buffer_printf(&text, "%s%c", i % (size_t)mono->width ? "" : "/",
                      mono->light[i] ? '.' : '#');
    return buffer_text(&text);
}

static inline lightmap styled(scope *owner, const bitmap *original, picture_settings settings,
                              orientation turn, int shrink)
{
    styled_picture result;
    lightmap upright;
    sampled_picture picture = sampled(owner, original, &settings, turn, shrink);
    assert_true(apply_look(owner, &picture, &settings,
                           &(survey){.is_closed = true, .chosen = settings.look}, &result));
    assert_true(lightmap_orient(owner, &result.target, lcdpi_turn_back(turn), &upright));
    return upright;
}

/* Discs of random colours with smoothed edges, on white or on transparency. */
static inline bitmap discs(scope *owner, int count, bool is_on_paper)
{
    enum { WIDTH = 48, HEIGHT = 36, FINER = 4 };
    bitmap made;
    assert_true(bitmap_new(owner, WIDTH, HEIGHT, 4, &made));
    memset(made.pixels, is_on_paper ? 255 : 0, bitmap_size(&made));
    while (count--) {
        lcdp_rect disc = {random_below(WIDTH * FINER), random_below(HEIGHT * FINER),
                          12 + random_below(40), 0};
        const int colour[4] = {random_below(256), random_below(256), random_below(256), 255};
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            int inside = 0;
            for (int part = 0; part < FINER * FINER; part++) {
                int x = i % WIDTH * FINER + part % FINER - disc.x;
                int y = i / WIDTH * FINER + part / FINER - disc.y;
                inside += x * x + y * y < disc.width * disc.width;
            }
            uint8_t *pixel = bitmap_at(&made, i % WIDTH, i / WIDTH);
            bool is_first = !pixel[3];
            for (int c = 0; c < 4; c++)
                pixel[c] = (uint8_t)(is_first && c < 3 ? colour[c]
                                                       : pixel[c] + (colour[c] - pixel[c]) *
                                                                        inside / (FINER * FINER));
        }
    }
    return made;
}

static inline size_t count_apart(const lightmap *first, const lightmap *second, int tolerance)
{
    size_t count = 0;
    for (size_t i = 0; i < lightmap_samples(first); i++)
        count += abs(first->light[i] - second->light[i]) > tolerance;
    return count;
}

#endif
