/* Each shape, dot by dot. */
/* clang-format off */
#include "support.h"

static scope owner;

TEST(lines_have_both_ends_and_even_steps)
{
    easel *on = easel_new(&owner, 16, 7, LCDP_MONO);
    lcdp_canvas_line(&on->canvas, 0, 0, 6, 2, LCDP_BLACK);
    lcdp_canvas_line(&on->canvas, 6, 4, 0, 6, LCDP_BLACK);
    lcdp_canvas_line(&on->canvas, 10, 6, 8, 0, LCDP_BLACK);
    lcdp_canvas_line(&on->canvas, 12, 3, 15, 0, LCDP_BLACK);
    lcdp_canvas_line(&on->canvas, 15, 6, 13, 6, LCDP_BLACK);
    lcdp_canvas_line(&on->canvas, 15, 4, 15, 4, LCDP_BLACK);
    assert_drawn(&on->paper,
                 "##......#......#",
                 "..###...#.....#.",
                 ".....##..#...#..",
                 ".........#..#...",
                 ".....##..#.....#",
                 "..###.....#.....",
                 "##........#..###");
    scope_close(&owner);
}

TEST(a_line_from_far_away_passes_the_same_dots)
{
    easel *on = easel_new(&owner, 7, 3, LCDP_MONO);
    lcdp_canvas_line(&on->canvas, -7500, -2500, 7500, 2500, LCDP_BLACK);
    assert_drawn(&on->paper,
                 "##.....",
                 "..###..",
                 ".....##");
    scope_close(&owner);
}

TEST(a_triangle_is_its_outline_and_what_lies_within)
{
    easel *on = easel_new(&owner, 18, 5, LCDP_MONO);
    lcdp_canvas_triangle(&on->canvas, 4, 0, 8, 4, 0, 4, LCDP_BLACK);
    lcdp_canvas_triangle(&on->canvas, 10, 4, 10, -4, 14, 0, LCDP_BLACK);
    lcdp_canvas_triangle(&on->canvas, 15, 4, 16, 4, 17, 4, LCDP_BLACK);
    assert_drawn(&on->paper,
                 "....#.....#####...",
                 "...###....####....",
                 "..#####...###.....",
                 ".#######..##......",
                 "#########.#....###");
    scope_close(&owner);
}

TEST(boxes_and_frames)
{
    easel *on = easel_new(&owner, 26, 7, LCDP_MONO);
    lcdp_canvas_box(&on->canvas, (lcdp_rect){-1, -1, 3, 3}, 0, LCDP_BLACK);
    lcdp_canvas_frame(&on->canvas, (lcdp_rect){0, 3, 4, 4}, 0, LCDP_BLACK);
    lcdp_canvas_box(&on->canvas, (lcdp_rect){5, 0, 8, 7}, 2, LCDP_BLACK);
    lcdp_canvas_frame(&on->canvas, (lcdp_rect){14, 0, 9, 7}, 99, LCDP_BLACK);
    lcdp_canvas_frame(&on->canvas, (lcdp_rect){24, 1, 1, 3}, 5, LCDP_BLACK);
    lcdp_canvas_box(&on->canvas, (lcdp_rect){24, 5, 0, 2}, 0, LCDP_BLACK);
    assert_drawn(&on->paper,
                 "##....######....#####.....",
                 "##...########..#.....#..#.",
                 ".....########.#.......#.#.",
                 "####.########.#.......#.#.",
                 "#..#.########.#.......#...",
                 "#..#.########..#.....#....",
                 "####..######....#####.....");
    scope_close(&owner);
}

TEST(circles_and_discs)
{
    easel *on = easel_new(&owner, 20, 9, LCDP_MONO);
    lcdp_canvas_circle(&on->canvas, 4, 4, 4, LCDP_BLACK);
    lcdp_canvas_circle(&on->canvas, 4, 4, 0, LCDP_BLACK);
    lcdp_canvas_disc(&on->canvas, 13, 3, 3, LCDP_BLACK);
    lcdp_canvas_disc(&on->canvas, 19, 8, 2, LCDP_BLACK);
    assert_drawn(&on->paper,
                 "..#####.....###.....",
                 ".#.....#...#####....",
                 "#.......#.#######...",
                 "#.......#.#######...",
                 "#...#...#.#######...",
                 "#.......#..#####....",
                 "#.......#...###...##",
                 ".#.....#.........###",
                 "..#####..........###");
    scope_close(&owner);
}

TEST(inverting_clipping_and_single_dots)
{
    easel *on = easel_new(&owner, 8, 4, LCDP_MONO);
    lcdp_canvas_box(&on->canvas, (lcdp_rect){0, 0, 3, 3}, 0, LCDP_BLACK);
    lcdp_canvas_pixel(&on->canvas, 0, 0, LCDP_WHITE);
    lcdp_canvas_clip(&on->canvas, &(lcdp_rect){1, 1, 4, 9});
    lcdp_canvas_invert(&on->canvas, (lcdp_rect){2, 0, 6, 3});
    lcdp_canvas_pixel(&on->canvas, 5, 3, LCDP_BLACK);
    lcdp_canvas_clip(&on->canvas, NULL);
    lcdp_canvas_pixel(&on->canvas, 7, 3, LCDP_BLACK);
    assert_drawn(&on->paper,
                 ".##.....",
                 "##.##...",
                 "##.##...",
                 ".......#");
    scope_close(&owner);
}

TEST(pictures_in_each_mono_layout_cover_what_is_under_them)
{
    for (lcdp_format format = LCDP_MONO; format <= LCDP_RGB565; format += LCDP_RGB565) {
        easel *on = easel_new(&owner, 11, 3, format);
        lcdp_canvas_line(&on->canvas, 0, 1, 10, 1, LCDP_BLACK);
        lcdp_canvas_picture(&on->canvas, 0, 0, 3, 2, LCDP_MONO, (const uint8_t[]){3, 1, 1});
        lcdp_canvas_picture(&on->canvas, 4, 0, 3, 2, LCDP_MONO_MSB, (const uint8_t[]){0xE0, 0x80});
        lcdp_canvas_picture(&on->canvas, 8, 0, 3, 2, LCDP_MONO_LSB, (const uint8_t[]){7, 1});
        assert_drawn(&on->paper,
                     "###.###.###",
                     "#..##..##..",
                     "...........");
    }
    scope_close(&owner);
}

static span two_sprites(void)
{
    static const char sheet[] = "P1 6 2  111 010  100 111";
    return job_output_from(&owner, "sprites", (span){(const uint8_t *)sheet, sizeof sheet - 1},
                           WORDS("format", "mono", "sprite", "3x2", "emit", "bin"));
}

TEST(sprites_by_their_index)
{
    span packed = two_sprites();
    lcdp_sprites sprites;
    lcdp_sprites_open(&sprites, packed.bytes, packed.size);
    easel *on = easel_new(&owner, 11, 3, LCDP_MONO);
    for (size_t index = 0; index < 3; index++)
        lcdp_canvas_sprite(&on->canvas, &sprites, index, 4 * (int)index, (int)index % 2, LCDP_BLACK);
    assert_drawn(&on->paper,
                 "###........",
                 "#....#.....",
                 "....###....");
    assert_int_equal(lcdp_sprite_size(&sprites, 1).width, 3);
    assert_int_equal(lcdp_sprite_size(&sprites, 2).width, 0);
    scope_close(&owner);
}

TEST(a_sprite_that_leaves_its_asset_is_not_read)
{
    span packed = two_sprites();
    for (size_t cut = 1; cut <= 4; cut += 3) {
        lcdp_sprites sprites;
        ((uint8_t *)packed.bytes)[4] = (uint8_t)(packed.size - cut); /* its stated size */
        assert_int_equal(lcdp_sprites_open(&sprites, packed.bytes, packed.size - cut), LCDP_OK);
        easel *on = easel_new(&owner, 3, 2, LCDP_MONO);
        lcdp_canvas_sprite(&on->canvas, &sprites, 1, 0, 0, LCDP_BLACK);
        assert_drawn(&on->paper, "...", "...");
    }
    scope_close(&owner);
}

RUN_TESTS(WITH(lines_have_both_ends_and_even_steps), WITH(a_line_from_far_away_passes_the_same_dots),
          WITH(a_triangle_is_its_outline_and_what_lies_within),
          WITH(boxes_and_frames), WITH(circles_and_discs), WITH(inverting_clipping_and_single_dots),
          WITH(pictures_in_each_mono_layout_cover_what_is_under_them), WITH(sprites_by_their_index),
          WITH(a_sprite_that_leaves_its_asset_is_not_read))
