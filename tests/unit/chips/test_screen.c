#include "support.h"

enum { CELLS = 32, DDRAM_SECOND_LINE = 0x40 };

/* Passes a stream on to a virtual panel, and follows the addresses as the datasheet gives them. */
typedef struct bench {
    scope owner;
    lcdp_panel panel;
    lcdp_screen screen;
    lcdp_sim *sim;
    lcdp_stream out;
    uint8_t ddram[0x80], cgram[64];
    unsigned address;
    bool in_cgram;
    int cells_sent, rows_sent;
} bench;

static void follow_data(bench *at, uint8_t byte)
{
    if (!at->in_cgram) {
        at->cells_sent++;
        at->ddram[at->address++] = byte;
        return;
    }
    for (int i = 0; i < CELLS; i++)
        assert_int_not_equal(at->ddram[i / 16 * DDRAM_SECOND_LINE + i % 16], at->address / 8);
    at->rows_sent++;
    at->cgram[at->address++] = byte;
}

static lcdp_status follow(void *context, const lcdp_item *item)
{
    bench *at = context;
    for (size_t i = 0; i < item->count; i++) {
        uint8_t byte = item->bytes[i];
        if (item->kind == LCDP_ITEM_DATA) {
            follow_data(at, byte);
        } else if (byte >= 0x40) {
            at->in_cgram = byte < 0x80;
            at->address = byte & (at->in_cgram ? 0x3F : 0x7F);
        }
    }
    return lcdp_stream_put(lcdp_sim_stream(at->sim), item);
}

static void open_bench(bench *at, const char *settings, const char *const *words)
{
    *at = (bench){.owner = scope_root((lcdp_reporter){0}),
                  .panel = panel_named("st7032", settings),
                  .out = {follow, at, LCDP_OK}};
    memset(at->ddram, ' ', sizeof at->ddram);
    at->sim = lit_sim(&at->panel);
    span packed = job_output(&at->owner, "glyphs", words);
    assert_int_equal(lcdp_screen_open(&at->screen, &at->panel, packed.bytes, packed.size), LCDP_OK);
}

#define CHARSET(...) WORDS("charset", "on", "emit", "bin", __VA_ARGS__)
#define EVERYTHING CHARSET("range", "all")

static void close_bench(bench *at)
{
    assert_no_findings(at->sim);
    scope_close(&at->owner);
}

static lcdp_status flush(bench *at)
{
    at->cells_sent = at->rows_sent = 0;
    lcdp_status status = lcdp_screen_flush(&at->screen, &at->out);
    assert_false(at->in_cgram);
    return status;
}

static void assert_shows_as_text(bench *at, const char *const *words)
{
    span lcs = job_output(&at->owner, "text", words);
    lcdp_sim *expected = lit_sim(&at->panel);
    assert_int_equal(lcdp_play(lcdp_sim_stream(expected), lcs.bytes, lcs.size), LCDP_OK);
    for (int i = 0; i < CELLS * 40; i++)
        assert_int_equal(lcdp_sim_pixel(at->sim, i % 80, i / 80),
                         lcdp_sim_pixel(expected, i % 80, i / 80));
    assert_no_findings(expected);
}

#define TEXT(...) WORDS("panel", "st7032", "emit", "lcs", __VA_ARGS__)

static void assert_lines(bench *at, const char *first, const char *second)
{
    assert_shows_as_text(at, TEXT("line", first, "line", second));
}

TEST(seeded_prints_show_what_text_shows)
{
    /* Each takes one cell, and the first of each pair is as firmware may get it. */
    static const char *const letters[][2] = {
        {"a", "a"}, {" ", " "},       {"7", "7"}, {"é", "é"},       {"е", "е"},   {"Т", "Т"},
        {"ｱ", "ｱ"}, {"ア", "ア"},     {"°", "°"}, {"Ω", "Ω"},       {"x", "x"},   {"e\u0301", "é"},
        {"ż", "ż"}, {"ł", "ł"},       {"ę", "ę"}, {"ж", "ж"},       {"\\", "\\"}, {"ț", "ț"},
        {"й", "й"}, {"и\u0306", "й"}, {"λ", "λ"}, {"♥\uFE0F", "♥"}, {"Č", "Č"},   {"←", "←"}};
    enum { IN_ROM = 12 };
    bench at;
    open_bench(&at, "", EVERYTHING);
    const char *model[CELLS];
    for (int i = 0; i < CELLS; i++)
        model[i] = " ";
    int compared = 0;
    for (int round = 0; round < 600; round++) {
        buffer text = buffer_in(&at.owner);
        int column = random_below(20) - 2;
        int line = random_below(2);
        int end = column + 1 + random_below(12);
        for (int x = column; x < end; x++) {
            const char *const *letter =
                letters[random_below(random_below(2) ? IN_ROM : (int)COUNT_OF(letters))];
            buffer_puts(&text, letter[0]);
            if (x >= 0 && x < 16)
                model[line * 16 + x] = letter[1];
        }
        assert_int_equal(lcdp_screen_print(&at.screen, column, line, buffer_text(&text)), end);
        if (flush(&at) != LCDP_OK) {
            assert_true(at.screen.bare_letters + at.screen.signs > 0);
            continue;
        }
        buffer lines[2] = {buffer_in(&at.owner), buffer_in(&at.owner)};
        for (int i = 0; i < CELLS; i++)
            buffer_puts(&lines[i / 16], model[i]);
        assert_lines(&at, buffer_text(&lines[0]), buffer_text(&lines[1]));
        compared++;
    }
    assert_in_range(compared, 300, 599);
    close_bench(&at);
}

TEST(characters_of_several_cells)
{
    bench at;
    open_bench(&at, "", CHARSET("input", "battery"));
    assert_int_equal(lcdp_screen_print(&at.screen, 0, 0, "ガパカ\u3099ｶﾞ゛5℃"), 12);
    assert_int_equal(lcdp_screen_print(&at.screen, 0, 1, "\uFEFFa\tb\r\n\U000F0001"), 4);
    flush(&at);
    assert_memory_equal(at.ddram,
                        "\xB6\xDE\xCA\xDF\xB6\xDE\xB6\xDE\xDE"
                        "5\xF2"
                        "C ",
                        13);
    assert_shows_as_text(
        &at, TEXT("glyphs", "battery", "line", "ガパガｶﾞ゛5℃", "line", "a b{battery_1}"));
    close_bench(&at);
}

TEST(only_changes_are_sent)
{
    bench at;
    open_bench(&at, "", EVERYTHING);
    lcdp_screen_print(&at.screen, 0, 0, "żółw 10");
    flush(&at);
    assert_int_equal(at.rows_sent, 16);
    assert_sends(lcdp_screen_flush(&at.screen, listen()), "");
    lcdp_screen_clear(&at.screen);
    lcdp_screen_print(&at.screen, 0, 0, "żółw 11");
    assert_sends(lcdp_screen_flush(&at.screen, listen()), "86:31");
    lcdp_screen_clear(&at.screen);
    flush(&at);
    lcdp_screen_print(&at.screen, 3, 1, "łż");
    flush(&at);
    assert_int_equal(at.rows_sent, 0);
    assert_int_equal(at.cells_sent, 2);
    lcdp_screen_forget(&at.screen);
    flush(&at);
    assert_int_equal(at.rows_sent, 16);
    assert_lines(&at, " ", "   łż");
    close_bench(&at);
}

TEST(out_of_slots_a_bare_letter_then_the_sign)
{
    bench at;
    open_bench(&at, "", EVERYTHING);
    lcdp_screen_print(&at.screen, 0, 0, "ęłм");
    assert_int_equal(flush(&at), LCDP_OK);
    at.screen.sign = '*';
    lcdp_screen_print(&at.screen, 0, 1, "джзийлцчшя猫\xFF");
    assert_int_equal(flush(&at), LCDP_ERROR_FULL);
    assert_int_equal(at.out.status, LCDP_OK);
    assert_lines(&at, "elM", "дж3ийлцчш***");
    assert_int_equal(at.screen.bare_letters, 4);
    assert_int_equal(at.screen.signs, 3);
    lcdp_screen_print(&at.screen, 0, 1, "                ");
    assert_int_equal(flush(&at), LCDP_OK);
    assert_lines(&at, "ęłм", " ");
    close_bench(&at);
}

TEST(slots_that_are_absent_or_the_callers)
{
    bench at;
    open_bench(&at, "slots=6", EVERYTHING);
    at.screen.own_slots = 0x1F;
    lcdp_st7032_cgram_ram(&at.out, &at.panel, 3, 1, (const uint8_t[8]){0x1F});
    lcdp_screen_print(&at.screen, 0, 0, "ęą");
    lcdp_screen_put(&at.screen, 2, 0, 3);
    assert_int_equal(flush(&at), LCDP_ERROR_FULL);
    assert_memory_equal(at.ddram, "\5a\3 ", 4);
    at.screen.own_slots = 0x3F;
    flush(&at);
    assert_memory_equal(at.ddram, "ea\3 ", 4);
    close_bench(&at);
}

TEST(a_marquee_comes_round)
{
    bench at;
    open_bench(&at, "", EVERYTHING);
    lcdp_screen_print(&at.screen, 0, 0, "[......]");
    static const char *const windows[] = {"[Gęślą ]", "[ęślą j]", "[ślą ja]", "[lą ja ]",
                                          "[ą ja  ]", "[ ja   ]", "[ja   G]", "[a   Gę]",
                                          "[   Gęś]", "[  Gęśl]", "[ Gęślą]"};
    for (unsigned step = 0; step < 24; step++) {
        assert_int_equal(lcdp_screen_marquee(&at.screen, 1, 0, 6, "Gęślą ja", step), 11);
        flush(&at);
        assert_lines(&at, windows[step % 11], " ");
    }
    assert_int_equal(lcdp_screen_marquee(&at.screen, 1, 0, 6, "ガ", 5), 1);
    flush(&at);
    assert_lines(&at, "[ガ    ]", " ");
    close_bench(&at);
}

TEST(a_bar_is_right_to_the_dot)
{
    bench at;
    open_bench(&at, "", EVERYTHING);
    for (int dots = -1; dots < 53; dots++) {
        lcdp_screen_bar(&at.screen, 2, 1, 10, dots);
        assert_int_equal(flush(&at), LCDP_OK);
        for (int x = 0; x < 80; x++)
            assert_int_equal(lcdp_sim_pixel(at.sim, x, 11) == LCDP_BLACK,
                             x >= 10 && x < 10 + min_int(dots, 50));
    }
    close_bench(&at);
}

TEST(big_digits_and_tall_fonts)
{
    static const char *const numbers[] = {"2048", "12345", "67C", "9"};
    bench at;
    open_bench(&at, "", EVERYTHING);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        lcdp_screen_clear(&at.screen);
        lcdp_screen_print_big(&at.screen, 0, numbers[i]);
        assert_int_equal(flush(&at), LCDP_OK);
        assert_shows_as_text(&at, TEXT("font", "big-digits", "line", numbers[i]));
    }
    close_bench(&at);
    open_bench(&at, "", CHARSET("font", "5x16", "chars", "É"));
    assert_int_equal(lcdp_screen_print_big(&at.screen, 0, "E\u0301te"), 3);
    flush(&at);
    assert_shows_as_text(&at, TEXT("font", "5x16", "line", "Éte"));
    close_bench(&at);
}

TEST(after_a_bus_error_everything_is_sent)
{
    bench at;
    open_bench(&at, "", EVERYTHING);
    flush(&at);
    lcdp_screen_print(&at.screen, 0, 0, "żuk");
    at.out.status = LCDP_ERROR_BUS;
    assert_int_equal(flush(&at), LCDP_ERROR_BUS);
    at.out.status = LCDP_OK;
    assert_int_equal(flush(&at), LCDP_OK);
    assert_lines(&at, "żuk", " ");
    close_bench(&at);
}

TEST(foreign_assets_are_refused)
{
    lcdp_panel panel = panel_named("st7032", "");
    lcdp_screen screen;
    assert_int_equal(lcdp_screen_open(&screen, &panel, (const uint8_t *)"LCF\1\6", 6),
                     LCDP_ERROR_FORMAT);
    assert_int_equal(lcdp_screen_open(&screen, &panel, (const uint8_t *)"LCC\2\6", 6),
                     LCDP_ERROR_VERSION);
    assert_int_equal(lcdp_screen_open(&screen, &panel, (const uint8_t *)"LCC\1\7", 6),
                     LCDP_ERROR_TRUNCATED);
}

RUN_TESTS(WITH(seeded_prints_show_what_text_shows), WITH(characters_of_several_cells),
          WITH(only_changes_are_sent), WITH(out_of_slots_a_bare_letter_then_the_sign),
          WITH(slots_that_are_absent_or_the_callers), WITH(a_marquee_comes_round),
          WITH(a_bar_is_right_to_the_dot), WITH(big_digits_and_tall_fonts),
          WITH(after_a_bus_error_everything_is_sent), WITH(foreign_assets_are_refused))
