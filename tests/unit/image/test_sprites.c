/* Packed sprites, drawn again by the runtime; and the pictures that lcdpack draws itself. */
#include "support.h"

#include "formats/fonts/font_file.h"
#include "image/charts.h"
#include "image/sprites.h"

/* A slow gradient with too many colours for a palette, or else a few cells in short runs. */
static sprite sprite_of(scope *owner, sprite_kind kind, int width, int height, bool is_smooth)
{
    sprite made = {.width = width, .height = height, .kind = kind};
    assert_true(bitmap_new(owner, width,
                           sprite_has_pages((uint8_t)kind) ? (height + 7) / 8 : height,
                           SPRITE_CHANNELS, &made.cells));
    for (int at = 0, value = 0; at < width * made.cells.height; at++) {
        value = random_below(3) ? value : random_below(3) * 77;
        for (uint8_t c = 0; c < SPRITE_CHANNELS; c++) {
            int level = is_smooth
                            ? (at % width * (c + 1) + at / width * (3 - c)) / 2 + random_below(2)
                            : value;
            made.cells.pixels[at * SPRITE_CHANNELS + c] =
                (uint8_t)(level & ((1 << sprite_channel_bits((uint8_t)kind, c)) - 1));
        }
        uint8_t *own = bitmap_at(&made.cells, at % width, at / width);
        if (kind >= SPRITE_COLOUR)
            own[CELL_ALPHA] = kind == SPRITE_COLOUR ? SPRITE_OPAQUE : own[CELL_ALPHA] | 1;
    }
    return made;
}

TEST(every_kind_and_coding_draws_what_the_plain_one_does)
{
    static const int sizes[][2] = {{32, 32}, {33, 32}, {32, 33}, {65, 40}, {20, 264}};
    scope owner = heard_scope();
    buffer sprites = buffer_in(&owner);
    for (sprite_kind kind = 0; kind <= SPRITE_TRANSLUCENT; kind++) {
        EACH_CASE (i, sizes) {
            for (int is_smooth = 0; is_smooth <= (kind >= SPRITE_COVERAGE); is_smooth++) {
                sprite made = sprite_of(&owner, kind, sizes[i][0], sizes[i][1], is_smooth);
                buffer_add(&sprites, &made, sizeof made);
            }
        }
    }
    span packed[2];
    assert_true(sprites_pack(&owner, &sprites, false, &packed[0]) &&
                sprites_pack(&owner, &sprites, true, &packed[1]));
    for (size_t index = 0; index < BUFFER_COUNT(&sprites, sprite); index++) {
        const sprite *own = BUFFER_ITEMS(&sprites, sprite) + index;
        bitmap views[2];
        for (int i = 0; i < 2; i++)
            assert_true(sprite_view(&owner, packed[i], index, RED, false, &views[i]));
        assert_true(views[1].width == own->width && views[1].height == own->height);
        assert_memory_equal(views[0].pixels, views[1].pixels, bitmap_size(views));
        assert_true(own->is_compressed || own->kind < SPRITE_COLOUR);
    }
    scope_close(&owner);
}

/* docs/formats.md: 17 bytes of header, and then records that fill whole bytes. */
TEST(records_have_the_fewest_bits)
{
    for (int count = 1; count <= 40; count++) {
        scope owner = heard_scope();
        buffer sprites = buffer_in(&owner);
        size_t data = 0;
        for (int width = 1; width <= count; data += (size_t)width++) {
            sprite made = sprite_of(&owner, SPRITE_MONO, width, 8, false);
            buffer_add(&sprites, &made, sizeof made);
        }
        span packed;
        assert_true(sprites_pack(&owner, &sprites, false, &packed));
        assert_int_equal(packed.bytes[16], bits_for((uint32_t)packed.size));
        assert_int_equal(packed.size,
                         17 + ((size_t)count * (packed.bytes[14] + 5U + packed.bytes[16]) + 7) / 8 +
                             data);
        scope_close(&owner);
    }
}

TEST(squares_show_what_is_transparent)
{
    scope owner = heard_scope();
    sprite clear = {.width = 17, .height = 17, .kind = SPRITE_COVERAGE};
    buffer sprites = buffer_in(&owner);
    span packed;
    bitmap view;
    assert_true(bitmap_new(&owner, 17, 17, SPRITE_CHANNELS, &clear.cells));
    memset(bitmap_at(&clear.cells, 16, 16), SPRITE_OPAQUE, SPRITE_CHANNELS);
    buffer_add(&sprites, &clear, sizeof clear);
    assert_true(sprites_pack(&owner, &sprites, false, &packed) &&
                sprite_view(&owner, packed, 0, RED, false, &view));
    for (int at = 0; at < 17 * 17 - 1; at++)
        assert_int_equal(bitmap_colour(&view, at % 17, at / 17) == bitmap_colour(&view, 0, 0),
                         (at % 17 / 4 + at / 17 / 4) % 2 == 0);
    assert_int_equal(bitmap_colour(&view, 16, 16), RED);
    assert_true(sprite_view(&owner, packed, 0, RED, true, &view));
    assert_int_equal(bitmap_colour(&view, 0, 0), LCDP_WHITE);
    scope_close(&owner);
}

static lcdp_rect extent_of(const bitmap *picture, lcdp_rect area, lcdp_colour colour)
{
    lcdp_rect found = {0};
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            found = bitmap_colour(picture, x, y) == colour
                        ? rect_union(found, (lcdp_rect){x, y, 1, 1})
                        : found;
    return found;
}

#define assert_extent(picture, area, colour, ...)                               \
    do {                                                                        \
        lcdp_rect found = extent_of(picture, area, colour);                     \
        assert_memory_equal(&found, &((lcdp_rect){__VA_ARGS__}), sizeof found); \
    } while (0)

/* Seven bars of 11 dots leave 3 on each side, and each letter of 5 is in the middle of its bar. */
TEST(the_test_pattern_is_centred)
{
    scope owner = heard_scope();
    lcdp_font font;
    bitmap rgb;
    assert_true(label_font(&owner, &font) &&
                draw_test_pattern(&owner, &font, (lcdp_rect){0, 0, 83, 60}, false, &rgb));
    assert_extent(&rgb, bitmap_area(&rgb), RED, 3, 19, 11, 22);
    assert_extent(&rgb, bitmap_area(&rgb), 0xFFFF00, 58, 19, 11, 22);
    assert_extent(&rgb, ((lcdp_rect){58, 41, 11, 10}), LCDP_BLACK, 61, 43, 5, 7);
    assert_extent(&rgb, ((lcdp_rect){9, 8, 65, 10}), LCDP_BLACK, 26, 9, 29, 7);
    assert_true(draw_test_pattern(&owner, &font, (lcdp_rect){0, 0, 83, 60}, true, &rgb));
    assert_int_equal(extent_of(&rgb, bitmap_area(&rgb), RED).width, 0);
    assert_true(draw_test_pattern(&owner, &font, (lcdp_rect){0, 0, 83, 38}, false, &rgb));
    assert_int_equal(extent_of(&rgb, (lcdp_rect){1, 19, 81, 9}, LCDP_BLACK).width, 0);
    scope_close(&owner);
}

/* There are 8 dots around each tile, and 22 below it for its labels. */
TEST(a_contact_sheet_is_a_grid)
{
    scope owner = heard_scope();
    lcdp_font font;
    bitmap rgb;
    buffer tiles = buffer_in(&owner);
    for (int i = 0; i < 3; i++) {
        tile made = {.labels = {i ? "" : "H", i ? "" : "HH"}};
        assert_true(bitmap_new_filled(&owner, 20, 5 + i, 1 + (unsigned)i, &made.picture));
        buffer_add(&tiles, &made, sizeof made);
    }
    assert_true(label_font(&owner, &font));
    assert_true(draw_contact_sheet(&owner, &font, &tiles, 2, &rgb));
    assert_true(rgb.width == 64 && rgb.height == 8 + 36 + 37);
    assert_extent(&rgb, bitmap_area(&rgb), 2, 36, 8, 20, 6);
    assert_extent(&rgb, bitmap_area(&rgb), 3, 8, 44, 20, 7);
    assert_extent(&rgb, bitmap_area(&rgb), LCDP_BLACK, 8, 16, 11, 16);
    scope_close(&owner);
}

TEST(alpha_is_rounded_to_the_nearest_of_16_levels)
{
    scope owner = heard_scope();
    picture_pipeline pipeline = {.owner = &owner, .dither.method = DITHER_NONE};
    styled_picture picture = {.look = LOOK_PLAIN};
    sprite made;
    assert_true(pipeline_set_format(&pipeline, LCDP_RGB565, false));
    assert_true(lightmap_new(&owner, 256, 256, 3, &picture.target));
    assert_true(lightmap_new(&owner, 256, 256, 1, &picture.alpha));
    for (int i = 0; i <= FULL_LIGHT; i++)
        picture.alpha.light[i] = (uint16_t)i;
    assert_true(sprite_from(&owner, &pipeline, &picture, &made));
    for (int i = 0; i <= FULL_LIGHT; i++)
        assert_int_equal(bitmap_at(&made.cells, i % 256, i / 256)[CELL_ALPHA],
                         (int)(i * 15.0 / FULL_LIGHT + 0.5));
    scope_close(&owner);
}

TEST(equal_sprites_share_their_data)
{
    scope owner = heard_scope();
    buffer sprites = buffer_in(&owner);
    sprite made = sprite_of(&owner, SPRITE_MONO, 99, 8, false);
    span packed;
    buffer_add(&sprites, (sprite[]){made, made}, 2 * sizeof made);
    assert_true(sprites_pack(&owner, &sprites, false, &packed));
    assert_in_range(packed.size, 99, 2 * 99 - 1);
    scope_close(&owner);
}

RUN_TESTS(WITH(every_kind_and_coding_draws_what_the_plain_one_does),
          WITH(records_have_the_fewest_bits), WITH(squares_show_what_is_transparent),
          WITH(the_test_pattern_is_centred), WITH(a_contact_sheet_is_a_grid),
          WITH(alpha_is_rounded_to_the_nearest_of_16_levels), WITH(equal_sprites_share_their_data))
