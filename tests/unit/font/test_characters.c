/* What Unicode says of characters, and the lists of them that users type and read. */
#include "support.h"

#include "font/bidi.h"
#include "font/breaks.h"
#include "font/choice.h"
#include "font/encoding.h"
#include "font/placeholder.h"
#include "font/unicode.h"
#include "system/system.h"

/* A space between the two is one in the text. */
TEST(line_breaks_of_uax_14)
{
    static const char *const allowed[] = {"日本", "日a", "a日", "ｦｦ",    "ﾝﾝ",   "-a", "- 1",
                                          "/a",   "。a", "a（", "日 ッ", "日ア", "ｱｱ"};
    static const char *const refused[] = {"ab",  "日ッ",  "日っ", "日ㇰ", "日ㇿ", "日ｧ",
                                          "日ｰ", "한글",  "ᄀᄀ", "ㄱㄱ", "가가", "¿ 日",
                                          "日ा", "日»",   "»日",  "+日",  "$日",  "-0",
                                          "-9",  "日 。", "aｰ",   "ﾞa",   "･a"};
    scope owner = heard_scope();
    for (size_t i = 0; i < COUNT_OF(allowed) + COUNT_OF(refused); i++) {
        const char *pair = i < COUNT_OF(allowed) ? allowed[i] : refused[i - COUNT_OF(allowed)];
        buffer decoded = buffer_in(&owner);
        assert_true(unicode_decode(&owner, pair, &decoded));
        const uint32_t *codes = BUFFER_ITEMS(&decoded, uint32_t);
        size_t count = BUFFER_COUNT(&decoded, uint32_t);
        assert_case(
            pair, may_break_between(codes[0], count == 3, codes[count - 1]) ? "allowed" : "refused",
            i < COUNT_OF(allowed) ? "allowed" : "refused");
    }
    scope_close(&owner);
}

/* Each of Unicode's blocks, from its first code point to its last. */
TEST(blocks)
{
    static const uint32_t arabic[][2] = {{0x600, 0x6FF}, {0x750, 0x77F}, {0x870, 0x8FF}};
    static const uint32_t unspaced[][2] = {{0xE00, 0xEFF}, {0x1000, 0x109F}, {0x1780, 0x17FF}};
    for (uint32_t code = 0; code < 0x2000; code++) {
        bool is_in[2] = {false, false};
        EACH_CASE (i, arabic) {
            is_in[0] |= code >= arabic[i][0] && code <= arabic[i][1];
            is_in[1] |= code >= unspaced[i][0] && code <= unspaced[i][1];
        }
        assert_true(is_arabic(code) == is_in[0] && has_no_spaces(code) == is_in[1]);
        assert_int_equal(shaped_script_of(code) != 0,
                         (code >= 0x590 && code <= 0x109F) || is_in[1]);
    }
    static const uint32_t scripts[][2] = {
        {0x900, 0x97F}, {0x980, 0x9FF}, {0xF00, 0xFFF}, {0x1000, 0x109F}};
    EACH_CASE (i, scripts)
        assert_true(shaped_script_of(scripts[i][0]) == scripts[i][0] &&
                    shaped_script_of(scripts[i][1]) == scripts[i][0]);
    assert_true(is_mark(0x20DD) && join_surrogates(0xDC00, 0xDC00) == NO_CODE_POINT);
}

static const char *listed(scope *owner, character_choice *choice)
{
    buffer codes = buffer_in(owner);
    BUFFER_EACH (const wanted_glyph, each, &choice->wanted)
        buffer_add(&codes, &each->code_point, sizeof each->code_point);
    return list_code_points(owner, &codes);
}

TEST(ranges)
{
    static const char *const cases[][2] = {{"a-d,a-a,z-z", "U+0061-U+0064, U+007A (z)"},
                                           {"1-3,5-8", "U+0001, U+0002, U+0003, U+0005-U+0008"},
                                           {"7-7,9", "U+0007, U+0009"},
                                           {"0x2122,0xA0", "U+2122 (™), U+00A0"},
                                           {"0x10FFFF", "U+10FFFF"},
                                           {"0x110000", NULL},
                                           {"d-a", NULL},
                                           {"7-6", NULL},
                                           {"12a", NULL},
                                           {"5x", NULL},
                                           {"1-2=0x10FFFE", "U+10FFFE, U+10FFFF"},
                                           {"1-2=0x10FFFF", NULL},
                                           {"digits=5", NULL},
                                           {"all", "U+0020-U+10FFFF"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        character_choice choice;
        bool ok = choice_open(&owner, &choice) &&
                  choice_add_ranges(&choice, cases[i][0], strchr(cases[i][0], '='));
        assert_case(cases[i][0], ok ? listed(&owner, &choice) : "refused",
                    cases[i][1] ? cases[i][1] : "refused");
        assert_int_equal(choice.everything, !strcmp(cases[i][0], "all"));
        scope_close(&owner);
    }
}

TEST(texts_and_long_lists)
{
    scope owner = heard_scope();
    character_choice choice;
    assert_true(choice_open(&owner, &choice) && choice_add_text(&choice, " \x1F\x7F "));
    assert_string_equal(listed(&owner, &choice), "U+0020");
    assert_true(choice_open(&owner, &choice));
    choice_add_as_written(&choice, "\x1F \x7F\xC2\x80\u200D");
    assert_string_equal(listed(&owner, &choice), "U+0020, U+0080");
    buffer codes = buffer_in(&owner);
    for (uint32_t i = 0; i < 54; i++)
        buffer_add(&codes, &(uint32_t){0xE000 + 2 * (i * 5 % 27)}, sizeof i);
    sort_code_points(&codes);
    assert_case_has("27 of them", list_code_points(&owner, &codes), "U+E02C, U+E02E and 3 more");
    scope_close(&owner);
}

TEST(names_of_code_pages)
{
    static const char *const of_fonts[][2] = {{"8859-2", "iso8859 2"},
                                              {"iso-8859-1", " "},
                                              {"KOI8-R", "koi8 R"},
                                              {"windows-1251", " cp1251"},
                                              {"x", "error: the code page \"x\""}};
    static const char *const of_files[] = {"cp1252", "windows-1252", "latin-1", "sjis", "koi8-r"};
    scope owner = heard_scope();
    EACH_CASE (i, of_files) {
        system_charset *charset = encoding_open(&owner, of_files[i]);
        assert_non_null(charset);
        system_charset_close(charset);
    }
    assert_null(encoding_open(&owner, "x"));
    EACH_CASE (i, of_fonts) {
        const char *registry;
        const char *encoding;
        listen();
        if (encoding_named(&owner, of_fonts[i][0], &registry, &encoding))
            assert_case(of_fonts[i][0], scope_format(&owner, "%s %s", registry, encoding),
                        of_fonts[i][1]);
        else
            assert_case_has(of_fonts[i][0], heard(), of_fonts[i][1]);
    }
    buffer glyphs = buffer_in(&owner);
    buffer_add(&glyphs, (coded_glyph[]){{66, 3}, {66, 2}, {65, 4}, {66, 1}},
               4 * sizeof(coded_glyph));
    assert_true(encoding_apply(in_file("a"), "fontspecific", "cpx", &glyphs));
    assert_true(encoding_find(&glyphs, 66) == 1 && encoding_find(&glyphs, 65) == 4);
    scope_close(&owner);
}

TEST(placeholders)
{
    scope owner = heard_scope();
    assert_string_equal(conversions_in(&owner, "%%s %<PRIx32> %d%d%d%d%d%d%d%s%f"), "xddddddds");
    assert_int_equal(placeholder_at("%999d").digits, 99);
    assert_int_equal(placeholder_at("%100d").digits, 10);
    scope_close(&owner);
}

RUN_TESTS(WITH(line_breaks_of_uax_14), WITH(blocks), WITH(ranges), WITH(texts_and_long_lists),
          WITH(names_of_code_pages), WITH(placeholders))
