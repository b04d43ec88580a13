/* The expected values are what a C compiler makes of the same text. */
#include "support.h"

#include "formats/c_reader/guess.h"
#include "host/catalogue.h"

/* As "name:0102 other:03", or else the error. */
static const char *arrays_in(scope *owner, const char *source)
{
    c_file file;
    buffer found = buffer_in(owner);
    if (!c_read_file(owner, "a.h", span_of(source), &file))
        return heard();
    BUFFER_EACH (const found_array, array, &file.arrays) {
        if (!c_array_is_sound(owner, array))
            return heard();
        buffer_printf(&found, found.size ? " %s:" : "%s:", array->name);
        for (size_t i = 0; i < array->bytes.size; i++)
            buffer_printf(&found, "%02X", array->bytes.bytes[i]);
        if (array->layout)
            buffer_printf(&found, " (%s)", array->layout);
    }
    return buffer_text(&found);
}

#define AS_COMPILED(expression)   \
    {                             \
#expression, (expression) \
    }

TEST(expressions)
{
    /* NOLINTBEGIN(misc-redundant-expression) */
    static const struct {
        const char *text;
        long value;
    } cases[] = {AS_COMPILED(8 - 2 - 1),
                 AS_COMPILED(64 / 4 / 2),
                 AS_COMPILED(2 + 3L * 4),
                 AS_COMPILED((2 + 3L) * 4),
                 AS_COMPILED(1 << 2 << 3),
                 AS_COMPILED(96 >> 2 >> 1),
                 AS_COMPILED(-7 / 2),
                 AS_COMPILED(~5),
                 AS_COMPILED(+5),
                 AS_COMPILED(- -5),
                 AS_COMPILED(!5),
                 AS_COMPILED(!0),
                 AS_COMPILED(017),
                 AS_COMPILED(0x1fUL),
                 AS_COMPILED('A'),
                 AS_COMPILED((unsigned char)7),
                 AS_COMPILED(3 < 3),
                 AS_COMPILED(2 < 3),
                 AS_COMPILED(3 <= 3),
                 AS_COMPILED(4 <= 3),
                 AS_COMPILED(3 > 3),
                 AS_COMPILED(4 > 3),
                 AS_COMPILED(3 >= 3),
                 AS_COMPILED(2 >= 3),
                 AS_COMPILED(3 != 3),
                 AS_COMPILED(3 == 3),
                 AS_COMPILED(2 && 0),
                 AS_COMPILED(2 && 4),
                 AS_COMPILED(0 || 4),
                 AS_COMPILED(0 || 0),
                 AS_COMPILED(6 ^ 3),
                 AS_COMPILED(5 >> 0),
                 {"1 << 1 + 2", 8},
                 {"1 | 2 ^ 3 & 6", 1},
                 {"1 || 0 && 0", 1},
                 {"4 & 4 == 4", 0},
                 {"1 == 3 > 2", 1},
                 {"0b101", 5},
                 {"B110", 6},
                 {"1 << 31", 0x80000000},
                 {"4294967295", 0xFFFFFFFF},
                 {"-2147483647 - 1", INT32_MIN}};
    /* NOLINTEND(misc-redundant-expression) */
    static const char *const refused[] = {"1 / 0",
                                          "1 << 32",
                                          "1 >> -1",
                                          "4294967296",
                                          "4294967295 + 1",
                                          "-2147483647 - 2",
                                          "65536 * 65536",
                                          "08",
                                          "0b2",
                                          "0x",
                                          "(1",
                                          "1 +",
                                          "UNKNOWN",
                                          "65536 * -2147483647 * 65536",
                                          "4294967295 * 4294967295",
                                          "-2147483647 * 4294967295",
                                          "'ab'",
                                          "defined(",
                                          "defined X"};
    c_constants constants = {0};
    int64_t value;
    EACH_CASE (i, cases) {
        c_scanner scan = {.at = cases[i].text, .constants = &constants};
        if (!c_next_token(&scan) || !c_evaluate(&scan, &value) || value != cases[i].value ||
            scan.length)
            fail_msg("%s is not %ld", cases[i].text, cases[i].value);
    }
    EACH_CASE (i, refused) {
        c_scanner scan = {.at = refused[i], .constants = &constants};
        if (c_next_token(&scan) && c_evaluate(&scan, &value))
            fail_msg("%s is taken", refused[i]);
    }
}

TEST(quoted_text)
{
    static const char *const cases[][2] = {
        {"\"a\\n\\t\\a\\r\"", "a\n\t\a\r"}, {"\"\\\"\\\\\\'\"", "\"\\'"},
        {"\"\\1011\\18\"", "A1\0018"},      {"\"\\x41g\\x0042\"", "AgB"},
        {"\"\\u00e9\\U0001F600\"", "é😀"},   {"'\"'", "\""}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        buffer text = buffer_in(&owner);
        c_scanner scan = {.at = cases[i][0]};
        c_next_token(&scan);
        c_unquote(&scan, &text);
        assert_case(cases[i][0], buffer_text(&text), cases[i][1]);
        scope_close(&owner);
    }
}

#define LVGL(format, size, bytes) \
    "char m[] = {" bytes "}; lv_image_dsc_t d = {.header.cf = " format ", " size ", .data = m};"
#define ONE_DOT ".header.w = 1, .header.h = 1"
#define IN_RGB(bytes) "m:" bytes " (size=1x1 format=rgb888)"

TEST(arrays)
{
    static const char *const cases[][2] = {
        {"static const unsigned char PROGMEM a[] = {1, 2,};", "a:0102"},
        {"uint8_t a[] PROGMEM = {1}, b[] = {2};", "a:01 b:02"},
        {"uint16_t a[] = {1, 0x1234};", "a:00011234"},
        {"uint32_t a[] = {1};", "a:00000001"},
        {"int a[] = {255, 1};", "a:FF01"},
        {"int a[] = {256, 1};", "a:01000001"},
        {"int a[] = {65535};", "a:FFFF"},
        {"int a[] = {65536};", "a:00010000"},
        {"char a[] = {-128, 255};", "a:80FF"},
        {"char a[4] = {1};", "a:01000000"},
        {"char a[65] = {1};", "a:01"},
        {"char a[2][3] = {{1}, {2, 3}};", "a:010000020300"},
        {"char a[][2] = {{1}, {2}};", "a:01000200"},
        {"char a[] = {1, /* 2, */ 3, // 4,\n5};", "a:010305"},
        {"char a[] = {1, \\\n2};", "a:0102"},
        {"const int N = 3; char a[N] = {N};", "a:030000"},
        {"#define A 2\n#define B (A * 3)\nchar a[] = {B};", "a:06"},
        {"#define A 2\n#undef A\n#define A 4\nchar a[] = {A};", "a:04"},
        {"#define A 2\n#define A 2\nchar a[] = {A};", "a:02"},
        {"char a[] = {\n#if 0\n1\n#elif 2 > 1\n2\n#else\n3\n#endif\n};", "a:02"},
        {"char a[] = {\n#if 1\n1\n#elif 1\n2\n#else\n3\n#endif\n};", "a:01"},
        {"char a[] = {\n#if 0\n#if 1\n1,\n#else\n2,\n#endif\n#define X 9\n#endif\n4};", "a:04"},
        {"#define X\nchar a[] = {\n#ifdef X\n1,\n#endif\n#ifndef X\n2,\n#endif\n#if defined(X) && "
         "defined X\n3\n#endif\n};",
         "a:0103"},
        {"#undef X\nchar a[] = {\n#ifdef X\n1,\n#endif\n#if !defined(X)\n2\n#endif\n};", "a:02"},
        {"#ifndef X\n#define X 5\n#endif\nchar a[] = {X};", "a:05"},
        {"#ifdef BIG\nchar a[] = {1};\n#else\nchar b[] = {2};\n#endif", "a:01 b:02"},
        {"char *names[] = {A, B}; struct p q = {1, 2}; char a[] = {7};", "a:07"},
        {"void f(void) { int x = 1; } char a[] = {x};", "a:01"},
        {"0x01, 0x02", "array:0102"},
        {"{B1, B10}", "array:0102"},
        {"B1, B10", "array:0102"},
        {"0a 1B\nff", "array:0A1BFF"},
        {"/* layout: size=1x1*/ char a[] = {1}; char b[] = {2};", "a:01 (size=1x1) b:02"},
        {"struct {int w;} g = {1, 1, 3, \"note\" \"\\1\\2\\3\"};",
         "g:010203 (size=1x1 format=rgb888)"},
        {"struct {int w;} g = {1, 1, 2, \"\\1\\2\"};",
         "g:0102 (size=1x1 format=rgb565 swap-bytes=on)"},
        /* A fifth of black over white is 204. */
        {"struct {int w;} g = {2, 1, 4, \"\\0\\0\\0\\063\\1\\2\\3\\377\"};",
         "g:CCCCCC010203 (size=2x1 format=rgb888)"},
        {"#define G_WIDTH 1\n#define G_HEIGHT 1\n#define G_BYTES_PER_PIXEL 3\nchar G_pixel_data[4] "
         "= (\"abc\");",
         "G_pixel_data:616263 (size=1x1 format=rgb888)"},
        {LVGL("LV_COLOR_FORMAT_RGB565", ONE_DOT, "0x00, 0xF8"), IN_RGB("FF0000")},
        {"#define LV_COLOR_16_SWAP 0\n" LVGL("LV_IMG_CF_TRUE_COLOR", ONE_DOT, "0x00, 0xF8"),
         IN_RGB("FF0000")},
        {"#define LV_COLOR_16_SWAP 1\n" LVGL("LV_IMG_CF_TRUE_COLOR", ONE_DOT, "0xF8, 0x00"),
         IN_RGB("FF0000")},
        {LVGL("LV_COLOR_FORMAT_RGB888", ONE_DOT, "1, 2, 3"), IN_RGB("030201")},
        {LVGL("LV_COLOR_FORMAT_XRGB8888", ONE_DOT, "1, 2, 3, 0"), IN_RGB("030201")},
        {LVGL("LV_COLOR_FORMAT_RGB888", ".header.w = 1, .header.h = 2, .header.stride = 4",
              "1, 2, 3, 9, 4, 5, 6, 9"),
         "m:030201060504 (size=1x2 format=rgb888)"},
        {"char a[] = {{{{{{{{{{1}}}}}}}}}, 2};", "a:0102"},
        {"char a[1][1][1][1][1][1][2][2] = {{{{{{{{1}, {2}}}}}}}};", "a:01000200"},
        {"char a[0] = {1}, b[-1] = {2};", "a:01 b:02"},
        {"char a[2][4294967295] = {{1}, {2}};", "a:0102"},
        {"char a[] = {X, 1}; char b[] = {2};", "b:02"},
        {"char größe[] = {1};", "größe:01"},
        {"char *s = \"a\\\"{\", *t = \"\\\\\"; char a[] = {1};", "a:01"},
        {"#error don't\nchar a[] = {1};", "a:01"},
        {"#define A \\\n 7\nchar a[] = {A};", "a:07"},
        {"#pragma A 1\n#include A\n#define B 2\n#line B 3\nchar a[] = {B};", "a:02"},
        {"#ifndef X\n// why\n#define X 5\n#endif\nchar a[] = {X};", "a:05"},
        {"#if 1\nchar a[] = {1};\n#endif\n#if 1\nchar a[] = {2};\n#endif", "a:01 a:02"},
        {"const int W = 2, H = 3; char a[] = {W, H};", "a:0203"},
        {"short a[] = {1}, b[] = {2}; char c[] = {3};", "a:0001 b:0002 c:03"},
        {"lv_imp_t a[] = {1};", "a:01"},
        {"Byte a[] = {1};", "a:01"},
        {"/* layout: */ char a[] = {1};", "a:01"},
        {"10 1x", "1: error: expected a number or a comma, not \"1x\"\n"},
        {"10 10", "array:1010"},
        {"struct {int w;} g = {1, 1, 5, \"12345\"};", ""},
        {"struct {int w;} g = {65536, 1, 3, \"123\"};", ""},
        {"struct {int w;} g = {1, 65536, 3, \"123\"};", ""},
        {"char G_pixel_data[4] = (\"abc\");", ""},
        {LVGL("LV_COLOR_FORMAT_RGB565A8", ".header.w = 1, .header.h = 2, .header.stride = 4",
              "0, 0, 9, 9, 0, 0, 9, 9, 255, 9, 51, 9"),
         "m:000000CCCCCC (size=1x2 format=rgb888)"},
        {LVGL("LV_COLOR_FORMAT_RGB888", ".header.w = 1", "1, 2, 3"), "m:010203"},
        {LVGL("LV_COLOR_FORMAT_RGB888", ".header.w = 1, .header.h = 262141", "1, 2, 3"),
         "m:010203"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        assert_case(cases[i][0], arrays_in(&owner, cases[i][0]), cases[i][1]);
        scope_close(&owner);
    }
}

TEST(faults_and_their_lines)
{
    static const char *const cases[][2] = {
        {"char a[] = {\n256};", "2: error: 256 does not fit the 8-bit elements of a"},
        {"char a[] = {-129};", "-129 does not fit"},
        {"short a[] = {65536};", "16-bit"},
        {"/*\n*/ char a[] = {1,\n2 3};", "3: error: expected a number or a comma, not \"3\""},
        {"char a[] = {1, X};", "not \"X\""},
        {"#define F(x) 1\nchar a[] = {1, F};", "not \"F\""},
        {"#ifdef Q\n#define X 1\n#else\n#define X 2\n#endif\nchar a[] = {1, X};", "not \"X\""},
        {"char a[] = {1, 2", "truncated"},
        {"char a[] = {\n#if Q // why\n1\n#endif\n};", "a depends on #if Q  on line 2"},
        {"#ifndef Q\nchar a[] = {1};\n#else\nchar a[] = {2};\n#endif",
         "a depends on #ifndef Q on line 1"},
        {"struct {int w;} g = {2, 1, 3, \"12345\"};", "too few pixels"},
        {LVGL("LV_COLOR_FORMAT_RGB888", ONE_DOT, "1, 2"), "not as many"},
        {LVGL("LV_COLOR_FORMAT_RAW", ONE_DOT, "1"), "in RAW, which lcdpack does not read"},
        {"struct {int w;} g = {65535, 65535, 3, \"123\"};", "too few pixels"},
        {"#define G_WIDTH 2\n#define G_HEIGHT 1\n#define G_BYTES_PER_PIXEL 3\nchar "
         "G_rle_pixel_data[5] = (\"\\202abc\");",
         "without run-length"},
        {"\n\n" LVGL("LV_COLOR_FORMAT_I2", ONE_DOT, "1"), "3: error"},
        {LVGL("LV_COLOR_FORMAT_RGB888", ONE_DOT ", .header.stride = 2", "1, 2"), "not as many"},
        {LVGL("LV_COLOR_FORMAT_RGB888", ".header.w = 1, .header.h = 262140", "1"), "not as many"},
        {"#define A 1 /*\n*/\nchar a[] = {256};", "3: error"},
        {"char a[] = {\n#if 1 2\n1\n#endif\n};", "depends on #if 1 2"},
        {"const int N = M; char a[] = {1, N};", "not \"N\""},
        {"char a[] = {\n#ifdef Q\n{1\n#else\n{2\n#endif\n}};", "depends on #ifdef Q"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        assert_case_has(cases[i][0], arrays_in(&owner, cases[i][0]), cases[i][1]);
        scope_close(&owner);
    }
}

TEST(sizes_that_a_file_states)
{
    static const char *const cases[][2] = {
        {"short icon_3x2[6] = {1};", "3x2 rgb565"},
        {"// 2 X 3 dots\nshort a[6] = {1};", "2x3 rgb565"},
        {"short a[6] = {\n// 'a', 6x1px\n1};", "6x1 rgb565"},
        {"// 12345x1\n#define A_W 1\n#define A_H 6\nshort a[6] = {1};", "1x6 rgb565"},
        {"#define ab_width 2\n#define ab_height 3\n#define ac_width 3\n#define ac_height 2\nshort "
         "ab[6] = {1};",
         "2x3 rgb565"},
        {"#define a_width 16\nchar a_bits[6] = {1};", "16x3 mono-lsb"},
        {"char a_2x1[6] = {1};", "2x1 rgb888"},
        {"char a[5] = {3, 8, 1};", "3x8 mono"},
        {"uint32_t a_1x1[] = {0x00010203};", "1x1 rgb888 XRGB"},
        {"uint32_t a_1x1[] = {0xFF010203};", "1x1 rgb888 ARGB"},
        {"uint32_t a_1x1[] = {0x010203FF};", "1x1 rgb888 RGBA"},
        {"#define A_FRAME_COUNT 1\nuint32_t a_1x1[] = {0xFF010203};", "1x1 rgb888 ABGR"},
        {"char a[5] = {3, 0, 1};", "nothing"},
        {"#define width 2\n#define height 3\nshort a[6] = {1};", "2x3 rgb565"},
        {"#define a_width 2\n#define a_height 3\n#define b_height 1\nshort a[6] = {1};",
         "2x3 rgb565"},
        {"#define i10_width 6\n#define i10_height 1\n#define i1_width 2\n#define i1_height "
         "3\nshort i1[6] = {1};",
         "2x3 rgb565"},
        {"#define i1_width 2\n#define i1_height 3\n#define i10_width 6\n#define i10_height "
         "1\nshort i1[6] = {1};",
         "2x3 rgb565"},
        {"#define sun_width 2\n#define sun_height 3\nshort su[6] = {1}, sun[6] = {1};", "nothing"},
        {"#define ab_width 2\n#define ab_height 3\nshort c[6] = {1}, ab[6] = {1};", "2x3 rgb565"},
        {"// 3+2 is 1x6\nshort a[6] = {1};", "1x6 rgb565"},
        {"// 2x0, no: 3x2\nshort a[6] = {1};", "3x2 rgb565"},
        {"// 3 x 2\nshort a[6] = {// 6x1\n1};", "3x2 rgb565"},
        {"// 00006x1\nshort a[6] = {1};", "nothing"},
        {"// 0006x1\nshort a[6] = {1};", "6x1 rgb565"},
        {"#define a_width 3\nchar a[6] = {9, 9, 9, 128, 128, 128};", "3x16 mono"},
        {"char a_2x1[2][6] = {{1}, {1}};", "2x1 rgb888"},
        {"uint32_t a_1x1[] = {0xFF0102FF};", "1x1 rgb888 ARGB"},
        {"uint32_t a_2x1[] = {0, 0, 0};", "2x1 mono-msb"},
        {"char a[2] = {1, 8};", "nothing"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        c_file file;
        guessed_picture guess;
        assert_true(c_read_file(&owner, "a.h", span_of(cases[i][0]), &file));
        const char *found = "nothing";
        if (guess_picture(&owner, &file, BUFFER_ITEMS(&file.arrays, found_array), (lcdp_rect){0},
                          NULL, &guess))
            found = scope_format(&owner, "%dx%d %s%s%s", guess.size.width, guess.size.height,
                                 format_names[guess.format], guess.meaning ? " " : "",
                                 guess.meaning ? guess.meaning : "");
        assert_case(cases[i][0], found, cases[i][1]);
        scope_close(&owner);
    }
}

TEST(what_counts_as_source)
{
    scope owner = heard_scope();
    assert_true(is_source_code(&owner, "a.INO", span_of("")));
    assert_true(is_source_code(&owner, "-", span_of("a = {1}")));
    assert_true(is_source_code(&owner, "-", span_of("\n 0x01, 0x02")));
    assert_false(is_source_code(&owner, "a.bin", span_of("a = {1}")));
    assert_false(is_source_code(&owner, "-", span_of("a = {1")));
    assert_false(is_source_code(&owner, "-", span_of("1, 2")));
    scope_close(&owner);
}

TEST(a_remark_is_for_one_array)
{
    scope owner = heard_scope();
    c_file file;
    assert_true(
        c_read_file(&owner, "a.h", span_of("// 2x3\nchar a[] = {1}; char b[] = {1};"), &file));
    assert_int_equal(BUFFER_ITEMS(&file.arrays, found_array)[0].remarked_size.height, 3);
    assert_int_equal(BUFFER_ITEMS(&file.arrays, found_array)[1].remarked_size.height, 0);
    scope_close(&owner);
}

TEST(limits)
{
    scope owner = heard_scope();
    assert_string_equal(arrays_in(&owner, "char a[64] = {1};"),
                        repeated(&owner, "a:01", "00", 63, ""));
    static const char *const nestings[][2] = {{"- ", ""}, {"(", ")"}, {"(int)", ""}};
    EACH_CASE (i, nestings) {
        for (size_t depth = 31; depth <= 32; depth++) {
            const char *opened = repeated(&owner, "char a[] = {1, ", nestings[i][0], depth, "0");
            const char *source = repeated(&owner, opened, nestings[i][1], depth, "};");
            assert_case_has(source, arrays_in(&owner, source),
                            depth < 32 ? "a:0100" : "expected a number");
        }
    }
    assert_string_equal(
        arrays_in(&owner, repeated(&owner, "", "#if 1\n", 63, "#if 0\nchar a[] = {1};")), "");
    assert_case_has("a wide picture from GIMP",
                    arrays_in(&owner, repeated(&owner, "struct {int w;} g = {300, 1, 3, \"", "abc",
                                               300, "\"};")),
                    "size=300x1");
    scope_close(&owner);
}

/* As "name:rows", and then the messages. */
TEST(glyphs)
{
    static const char *const cases[][2] = {
        {"byte a[] = {1, 2, 3, 4, 5, 6, 7};", "a:01 02 03 04 05 06 07 00 "},
        {"byte a[2][7] = {{1}, {2}};", "a_0:01 00 00 00 00 00 00 00 a_1:02 00 00 00 00 00 00 00 "},
        {"byte a[2][8] = {{33}, {2}};",
         "a_0:01 00 00 00 00 00 00 00 a_1:02 00 00 00 00 00 00 00 1: note: the top three bits of a "
         "are left out, as the chip does\n"},
        {"byte a[16] = {1, 0, 0, 0, 0, 0, 0, 0, 2};",
         "a_0:01 00 00 00 00 00 00 00 a_1:02 00 00 00 00 00 00 00 "},
        {"byte a[16] = {33};", "0: error: there is no glyph here, which is 7 or 8 rows of five "
                               "bits; the arrays are a (16 bytes)\n"},
        {"byte a[8] = {1};\n/* layout: format=cgram */ byte b[8] = {2};",
         "b:02 00 00 00 00 00 00 00 "},
        {"byte a[8] = {1}; byte b[8] = {2}; lcd.createChar(0, b);",
         "b:02 00 00 00 00 00 00 00 0: note: skipped, as createChar() does not name them: a (8 "
         "bytes); --name chooses an array\n"},
        {"short a[4] = {1}; lcd.createChar(0, a);",
         "1: error: a has 8 bytes; a glyph has 7 or 8 rows of a byte\n"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        sheet found = sheet_in(&owner, "a.h");
        buffer rows = buffer_in(&owner);
        c_read_glyphs(&owner, "a.h", span_of(cases[i][0]), NULL, &found);
        buffer_puts(&rows, heard());
        buffer all = buffer_in(&owner);
        BUFFER_EACH (const sheet_glyph, glyph, &found.glyphs)
            buffer_printf(&all, "%s:%s ", glyph->name,
                          hex_of(glyph_cell(glyph, 0, 0).rows, CELL_HEIGHT));
        buffer_puts(&all, buffer_text(&rows));
        assert_case(cases[i][0], buffer_text(&all), cases[i][1]);
        scope_close(&owner);
    }
}

RUN_TESTS(WITH(expressions), WITH(quoted_text), WITH(arrays), WITH(faults_and_their_lines),
          WITH(sizes_that_a_file_states), WITH(what_counts_as_source),
          WITH(a_remark_is_for_one_array), WITH(limits), WITH(glyphs))
