/* Placing and wrapping text, dot by dot, in a font of two rows. */
/* clang-format off */
#include "support.h"

#define GLYPH(code, advance, box, rows) \
    "STARTCHAR c\nENCODING " #code "\nDWIDTH " #advance " 0\nBBX " box "\nBITMAP\n" rows "ENDCHAR\n"

/* a is a block and b an angle, each with a blank column after it. ' hangs back over the last
 * letter, and _ hangs below the line. */
static const char tiny[] = "STARTFONT 2.1\nFONT_ASCENT 2\nFONT_DESCENT 1\n"
    GLYPH(32, 2, "0 0 0 0", "") GLYPH(39, 0, "1 1 -3 -1", "80\n") GLYPH(95, 3, "2 1 0 -3", "C0\n")
    GLYPH(97, 3, "2 2 0 0", "C0\nC0\n") GLYPH(98, 3, "2 2 0 0", "80\nC0\n") "ENDFONT\n";

static scope owner;
static lcdp_font font;

static const lcdp_text *at(int x, int y, const char *utf8)
{
    static lcdp_text text;
    font = font_from(&owner, tiny, WORDS("range", "all", "emit", "bin"));
    text = (lcdp_text){&font, utf8, x, y, LCDP_BLACK, LCDP_WHITE};
    return &text;
}

TEST(a_line_is_placed_by_its_left_end_middle_or_right_end)
{
    easel *on = easel_new(&owner, 13, 8, LCDP_MONO);
    for (int align = LCDP_ALIGN_LEFT; align <= LCDP_ALIGN_RIGHT; align++)
        lcdp_canvas_text(&on->canvas, at(7, 3 * align, "ab"), (lcdp_align)align);
    assert_drawn(&on->paper,
                 ".......##.#..",
                 ".......##.##.",
                 ".............",
                 "....##.#.....",
                 "....##.##....",
                 ".............",
                 ".##.#........",
                 ".##.##.......");
    scope_close(&owner);
}

TEST(a_line_that_fits_exactly_is_not_wrapped)
{
    easel *on = easel_new(&owner, 22, 5, LCDP_MONO);
    assert_int_equal(lcdp_canvas_text_box(&on->canvas, at(0, 0, "ab b"), 10, 9, LCDP_ALIGN_LEFT), 3);
    assert_int_equal(lcdp_canvas_text_box(&on->canvas, at(12, 0, "ab b"), 9, 9, LCDP_ALIGN_LEFT), 6);
    assert_drawn(&on->paper,
                 "##.#....#...##.#......",
                 "##.##...##..##.##.....",
                 "......................",
                 "............#.........",
                 "............##........");
    scope_close(&owner);
}

TEST(long_words_break_and_line_feeds_count)
{
    easel *on = easel_new(&owner, 7, 14, LCDP_MONO);
    assert_int_equal(lcdp_canvas_text_box(&on->canvas, at(0, 0, "aab   a\n\nb"), 7, 13, LCDP_ALIGN_RIGHT), 15);
    assert_drawn(&on->paper,
                 ".##.##.",
                 ".##.##.",
                 ".......",
                 "....#..",
                 "....##.",
                 ".......",
                 "....##.",
                 "....##.",
                 ".......",
                 ".......",
                 ".......",
                 ".......",
                 "....#..",
                 ".......");
    scope_close(&owner);
}

TEST(line_ends_of_any_system_and_spaces_before_them)
{
    static const char *const texts[] = {"a \nb  ", "a\r\nb", "a \rb"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        easel *on = easel_new(&owner, 9, 5, LCDP_MONO);
        assert_int_equal(lcdp_canvas_text_box(&on->canvas, at(0, 0, texts[i]), 9, 9, LCDP_ALIGN_RIGHT), 6);
        assert_drawn(&on->paper,
                     "......##.",
                     "......##.",
                     ".........",
                     "......#..",
                     "......##.");
    }
    scope_close(&owner);
}

TEST(glyphs_reach_back_and_below_their_line)
{
    easel *on = easel_new(&owner, 5, 4, LCDP_MONO);
    lcdp_canvas_text(&on->canvas, at(3, 0, "a'"), LCDP_ALIGN_LEFT);
    lcdp_canvas_text(&on->canvas, at(0, -4, "_"), LCDP_ALIGN_LEFT);
    assert_drawn(&on->paper,
                 "##.##",
                 "...##",
                 "...#.",
                 ".....");
    on = easel_new(&owner, 5, 4, LCDP_MONO);
    lcdp_text_draw(&on->paper, at(3, 0, "a'"), &(lcdp_rect){0, 1, 4, 3});
    assert_drawn(&on->paper,
                 ".....",
                 "...#.",
                 "...#.",
                 ".....");
    scope_close(&owner);
}

static void copy_screen(const lcdp_sim *sim, const lcdp_surface *to)
{
    for (int y = 0; y < to->height; y++)
        for (int x = 0; x < to->width; x++)
            lcdp_surface_set(to, x, y, lcdp_sim_pixel(sim, x, y));
}

TEST(sent_text_paints_its_whole_area)
{
    lcdp_panel panel = panel_named("st7576", "");
    lcdp_sim *sim = lit_sim(&panel);
    lcdp_text text = *at(2, 1, "ba'");
    text.foreground = LCDP_WHITE;
    text.background = LCDP_BLACK;
    lcdp_text_send_mono(lcdp_sim_stream(sim), &panel, &text, &(lcdp_rect){1, 0, 5, 8});
    easel *on = easel_new(&owner, 7, 9, LCDP_MONO);
    copy_screen(sim, &on->paper);
    assert_drawn(&on->paper,
                 ".#####.",
                 ".#.##..",
                 ".#..#..",
                 ".####..",
                 ".#####.",
                 ".#####.",
                 ".#####.",
                 ".#####.",
                 ".......");
    assert_no_findings(sim);
    scope_close(&owner);
}

TEST(sent_text_reads_right_on_mirrored_glass)
{
    static const char *const wirings[] = {"mirror_x=on", "mirror_y=on height=64", "mirror_x=on mirror_y=on height=48 width=84"};
    for (size_t i = 0; i < 2 * COUNT_OF(wirings); i++) {
        lcdp_panel panel = panel_named(i % 2 ? "st7598" : "st7576", wirings[i / 2]);
        lcdp_sim *sim = lit_sim(&panel);
        lcdp_text_send_mono(lcdp_sim_stream(sim), &panel, at(1, 7, "ba"), &(lcdp_rect){0, 0, 80, 16});
        easel *on = easel_new(&owner, 7, 10, LCDP_MONO);
        copy_screen(sim, &on->paper);
        assert_drawn(&on->paper, "", "", "", "", "", "",
                     ".......",
                     ".#..##.",
                     ".##.##.",
                     ".......");
        assert_no_findings(sim);
    }
    lcdp_panel uneven = panel_named("st7576", "mirror_y=on");
    assert_refuses(lcdp_text_send_mono(listen(), &uneven, at(0, 0, "a"), &(lcdp_rect){0, 0, 8, 8}), LCDP_ERROR_UNSUPPORTED);
    scope_close(&owner);
}

TEST(a_sent_area_may_have_128_rows)
{
    lcdp_panel tall = {.chip = &lcdp_st7598, .width = 8, .height = 128};
    lcdp_text_send_mono(listen(), &tall, at(0, 120, "b"), &(lcdp_rect){0, 0, 2, 128});
    assert_heard_part("B1:0F 13:00:00 1D:03:02");
    scope_close(&owner);
}

/* Kerning pulls the A under the T, although the pen has left the clip. */
TEST(a_kerned_glyph_reaches_back)
{
    span packed = job_output(&owner, "font", WORDS("input", "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "size",
                                                   "40", "kerning", "on", "chars", "TA", "emit", "bin"));
    lcdp_font_open(&font, packed.bytes, packed.size);
    const lcdp_text text = {&font, "TA", 0, 0, LCDP_BLACK, 0};
    const lcdp_surface *whole = &easel_new(&owner, 60, 48, LCDP_MONO)->paper;
    const lcdp_surface *by_columns = &easel_new(&owner, 60, 48, LCDP_MONO)->paper;
    lcdp_text_draw(whole, &text, NULL);
    for (int x = 0; x < 60; x++)
        lcdp_text_draw(by_columns, &text, &(lcdp_rect){x, 0, 1, 48});
    assert_memory_equal(whole->bytes, by_columns->bytes, lcdp_surface_size(whole));
    scope_close(&owner);
}

/* A combining stroke through an O. */
TEST(where_sent_glyphs_overlap_the_stronger_ink_stays)
{
    enum { SIDE = 24 };
    span packed = job_output(&owner, "font", WORDS("input", "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "size",
                                                   "18", "bpp", "4", "chars", "O\xCC\xB8", "emit", "bin"));
    lcdp_font_open(&font, packed.bytes, packed.size);
    lcdp_panel panel = panel_named("st7628", "");
    const lcdp_surface *shown[3];
    for (int i = 0; i < 3; i++) {
        lcdp_sim *sim = lit_sim(&panel);
        lcdp_text text = {&font, WORDS("O", "\xCC\xB8", "O\xCC\xB8")[i], i == 1 ? lcdp_text_width(&font, "O") : 0, 0,
                          LCDP_BLACK, LCDP_WHITE};
        lcdp_text_send_colour(lcdp_sim_stream(sim), &panel, LCDP_RGB565, &text, &(lcdp_rect){0, 0, SIDE, SIDE});
        shown[i] = &easel_new(&owner, SIDE, SIDE, LCDP_RGB888)->paper;
        copy_screen(sim, shown[i]);
        assert_no_findings(sim);
    }
    int weaker_over_stronger = 0;
    for (int i = 0; i < 3 * SIDE * SIDE; i++) {
        assert_int_equal(shown[2]->bytes[i], min_int(shown[0]->bytes[i], shown[1]->bytes[i]));
        weaker_over_stronger += shown[1]->bytes[i] < 255 && shown[1]->bytes[i] > shown[0]->bytes[i];
    }
    assert_true(weaker_over_stronger > 0);
    scope_close(&owner);
}

RUN_TESTS(WITH(line_ends_of_any_system_and_spaces_before_them), WITH(sent_text_reads_right_on_mirrored_glass),
          WITH(a_sent_area_may_have_128_rows), WITH(a_kerned_glyph_reaches_back),
          WITH(a_line_is_placed_by_its_left_end_middle_or_right_end), WITH(a_line_that_fits_exactly_is_not_wrapped),
          WITH(long_words_break_and_line_feeds_count), WITH(glyphs_reach_back_and_below_their_line),
          WITH(sent_text_paints_its_whole_area), WITH(where_sent_glyphs_overlap_the_stronger_ink_stays))
