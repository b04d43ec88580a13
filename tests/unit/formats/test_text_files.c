#include "support.h"

#include "formats/csv.h"
#include "formats/json_writer.h"
#include "formats/text_file.h"
#include "formats/c_writer/source.h"
#include "formats/ini_file.h"
#include "formats/markup.h"
#include "formats/pasted_bytes.h"
#include "formats/sheet_file.h"

#define BYTES(text)                               \
    {                                             \
        (const uint8_t *)(text), sizeof(text) - 1 \
    }

TEST(encodings_and_line_ends)
{
    static const struct {
        span bytes;
        const char *text;
    } cases[] = {{BYTES("\xEF\xBB\xBF"
                        "a\r\nb\rc\n\n"),
                  "a\nb\nc\n\n"},
                 {BYTES("\xFF\xFE\x3D\xD8\x00\xDE\xE9\x00"), "😀é"},
                 {BYTES("\xFE\xFF\xD8\x00\xDC\x00\xDB\xFF\xDF\xFF"), "\U00010000\U0010FFFF"},
                 {BYTES("\xFE\xFF\xD7\xFF\xE0\x00"), "\uD7FF\uE000"},
                 {BYTES("a\0b\0"), "ab"},
                 {BYTES("\0a\0b"), "ab"},
                 {BYTES("a"), "a"},
                 {BYTES("a\u00A0b\u202Fc\u2007d\u200Be"), "a b c de"},
                 {BYTES("a\x1A"
                        "b\x1A"),
                  "a\x1A"
                  "b"},
                 {BYTES("a\n\xE9"), "2: error: byte E9 is not UTF-8"},
                 {BYTES("ab\0"), "1: error: this is not text"},
                 {BYTES("\xFF\xFE\x00\xDC\x00\xDC"), "1: error: this is not text"},
                 {BYTES("\xFF\xFE\x00\xD8\x00\xE0"), "1: error: this is not text"},
                 {BYTES("\xFF\xFE\x00\xD8"), "1: error: this is not text"},
                 {BYTES("a\0b"), "1: error: this is not text"},
                 {BYTES("a\0"), "a"},
                 {BYTES("\x7F\xC2\x80"), "\x7F\xC2\x80"},
                 {BYTES("\xFF"
                        "a"),
                  "byte FF is not UTF-8"},
                 {BYTES("\xFE"
                        "a"),
                  "byte FE is not UTF-8"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        text_file text;
        if (text_decode(&owner, "a", cases[i].bytes, &text))
            assert_string_equal(text.rest, cases[i].text);
        else
            assert_case_has(cases[i].text, heard(), cases[i].text);
        scope_close(&owner);
    }
}

TEST(cells)
{
    static const char *const cases[][3] = {{" a b\t ,c", "a b", ",c"},
                                           {"\ta\nb", "a", "\nb"},
                                           {",", "", ","},
                                           {"5\" disk,x", "5\" disk", ",x"},
                                           {" \" a,\n\"\"b\"\"\" ,c", " a,\n\"b\"", ",c"},
                                           {"\"\"", "", ""},
                                           {"\"a\"b,c", "\"a\"b", ",c"},
                                           {"\",x", "broken \"", ",x"}};
    EACH_CASE (i, cases) {
        char text[32];
        csv_cell found = csv_cell_at(cases[i][0], ',');
        csv_copy(found, text);
        listen();
        hear("|%s%s", found.is_broken ? "broken " : "", text);
        assert_case(cases[i][0], heard() + 1, cases[i][1]);
        assert_case(cases[i][0], found.end, cases[i][2]);
    }
    assert_int_equal(csv_cell_at(" \ta", '\t').length, 0);
}

TEST(json)
{
    scope owner = heard_scope();
    buffer inner = buffer_in(&owner);
    buffer all = buffer_in(&owner);
    json_open_object(&all, NULL);
    json_join(&all, &inner);
    json_text(&all, "a\"", "{\\\x1F [");
    json_integer(&inner, "b", -5000000000);
    json_texts(&inner, "c", WORDS("x", ""));
    json_join(&all, &inner);
    json_open_array(&all, "d");
    json_null(&all, NULL);
    json_truth(&all, NULL, true);
    json_close_array(&all);
    json_close_object(&all);
    assert_string_equal(buffer_text(&all),
                        "{\"a\\u0022\":\"{\\u005c\\u001f "
                        "[\",\"b\":-5000000000,\"c\":[\"x\",\"\"],\"d\":[null,true]}");
    scope_close(&owner);
}

TEST(separators)
{
    static const char *const cases[][2] = {{"a,b", ","},
                                           {"a", ","},
                                           {"a;b,c,d", ";"},
                                           {"a;b,c,d,e", ","},
                                           {"a\tb;c,d", "\t"},
                                           {"a\tb;c,d,e", ";"},
                                           {"\"a;b\",c", ","},
                                           {"x, \"a;b;c\"", ","},
                                           {"5\" disk;a", ";"},
                                           {"a\nb\nc;d", ";"},
                                           {"a\nb\nc\nd;e", ","},
                                           {"a\n\n \n\nb\nc;d", ";"},
                                           {"\"a\nb\nc\nd\";e", ";"},
                                           {"sep=|\na,b", "|"},
                                           {"\"sep=;\"\na,b,c,d", ";"},
                                           {"sep=x\na;b", ";"}};
    EACH_CASE (i, cases)
        assert_case(cases[i][0], (const char[]){csv_separator(cases[i][0]), 0}, cases[i][1]);
}

TEST(code_pages)
{
    static const char *const cases[][3] = {
        {"1252", "\x7F\x80", "\x7F€"},
        {"932", "a\x93\xFA", "a日"},
        {"GB18030", "\x94\x39\xFC\x36", "😀"},
        {"932", "a\n\n\x93", "3: error: byte 93 is no character in 932; save the file as UTF-8\n"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        span bytes = span_of(cases[i][1]);
        bool ok = text_from_code_page(&owner, "a", cases[i][0], &bytes);
        assert_case(cases[i][0],
                    ok ? scope_copy(&owner, (const char *)bytes.bytes, bytes.size) : heard(),
                    cases[i][2]);
        scope_close(&owner);
    }
}

TEST(the_start_of_a_file)
{
    scope owner = heard_scope();
    assert_string_equal(text_start(&owner, span_of("\ta\xE9z")), "\ta?z");
    assert_string_equal(text_start(&owner, span_of("a\bz")), "");
    assert_string_equal(text_start(&owner, (span)BYTES("a\0\0\xDCz\0")), "");
    assert_int_equal(strlen(text_start(&owner, span_of(repeated(&owner, "", "a", 5000, "\b")))),
                     4096);
    text_file text;
    assert_true(text_decode_exactly(&owner, "a", span_of("\uFEFFa\u00A0\u200B"), &text));
    assert_string_equal(text.rest, "a\u00A0\u200B");
    scope_close(&owner);
}

TEST(ini_lines)
{
    static const char *const cases[][2] = {
        {"a = b ; c", "a=<b> cut"},     {"a = b c", "a=<b c>"},
        {"a = #123", "a=<#123>"},       {"a = \"b ; c\" # d", "a=<b ; c>"},
        {"a = “b ; c”", "a=<b ; c>"},   {"a = “b—", "a=<“b—>"},
        {"a = \"b", "a=<\"b>"},         {"a: 'it's'", "a=<it's>"},
        {"[ s ] ; c\na =", "[s] a=<>"}, {"[s] x", "1: error"},
        {"\n= b", "2: error"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        buffer entries = buffer_in(&owner);
        bool ok = ini_read(&owner, "a", span_of(cases[i][0]), &entries);
        BUFFER_EACH (const ini_entry, each, &entries)
            if (each->key)
                hear(" %s=<%s>%s", each->key, each->value, each->cut_unquoted ? " cut" : "");
            else
                hear("[%s]", each->section);
        (ok ? assert_case : assert_case_has)(cases[i][0], heard(), cases[i][1]);
        scope_close(&owner);
    }
}

TEST(pasted_bytes)
{
    static const char *const cases[][2] = {
        {"send(38h); send(12); send(ah);", "cmd 38"},
        {"38 0C\nA 1", "cmd 38 0C"},
        {"write(0x100); write(0x01); // 0x02", "cmd 01"},
        {"x = 0x04 / 0x02;", "cmd 04 02"},
        {"lcd_data(0x41); sleep_us(30);", "data 41\n    delay 30us"},
        {"cmd(0x01); delayMicroseconds(5);", "cmd 01\n    delay 5us"},
        {"cmd(0x01); delay(LONG);", "cmd 01"},
        {"delay(2); cmd(x38);\n0x01", "delay 2ms\n    cmd 01"},
        {"char data[] = {0x38};", "cmd 38"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        assert_true(refuse_pasted_bytes(&owner, "a", cases[i][0]));
        assert_case(cases[i][0], strstr(heard(), "unpack.") + strlen("unpack."),
                    scope_format(&owner, "\n    %s\n", cases[i][1]));
        scope_close(&owner);
    }
    scope owner = heard_scope();
    refuse_pasted_bytes(&owner, "a", repeated(&owner, "", "0x01\n", 999, ""));
    assert_heard_part("cmd 01\n    ...");
    scope_close(&owner);
}

TEST(pictures_for_a_terminal)
{
    scope owner = heard_scope();
    /* Green counts seven tenths, so the first is just dark and the second just light. */
    bitmap rgb = {.width = 2,
                  .height = 3,
                  .channels = 3,
                  .pixels = (uint8_t[]){128, 128, 127, 128, 128, 128, 128, 128, 127, 128, 128, 127,
                                        0, 0, 0, 0, 0, 0}};
    buffer plain = buffer_in(&owner);
    buffer coloured = buffer_in(&owner);
    write_terminal_picture(&rgb, false, &plain);
    write_terminal_picture(&rgb, true, &coloured);
    assert_string_equal(buffer_text(&plain), "█▄\n▀▀\n");
    assert_string_equal(
        buffer_text(&coloured),
        "\033[38;2;128;128;127m\033[48;2;128;128;127m▀\033[38;2;128;128;128m▀\033[0m\n"
        "\033[38;2;0;0;0m▀▀\033[0m\n");
    buffer address = buffer_in(&owner);
    write_png_address((span){(const uint8_t *)"foobar", 4}, &address);
    assert_string_equal(buffer_text(&address), "data:image/png;base64,Zm9vYg==");
    scope_close(&owner);
}

TEST(names_and_comments_in_c)
{
    static const char *const names[][2] = {{"a - b!", "a_b"},
                                           {"Größe", "grosse"},
                                           {"猫", "u732b"},
                                           {"a♥", "a_u2665"},
                                           {"a—b^", "a_b"},
                                           {"a\xFF"
                                            "b",
                                            "a_b"},
                                           {"ﬃ", "ffi"},
                                           {"", "image"},
                                           {"lcdp_x", "image_lcdp_x"},
                                           {"cosf", "cosf_image"},
                                           {"cosy", "cosy"},
                                           {"leaf", "leaf"},
                                           {"a_t", "a_t_image"},
                                           {"at", "at"},
                                           {"a_name_that_is_longer_than_any_in_the_lists",
                                            "a_name_that_is_longer_than_any_in_the_lists"}};
    static const char *const comments[][2] = {{"a*/b/*c", "a* /b/ *c"},
                                              {"/", " /"},
                                              {"a*b/c?d", "a*b/c?d"},
                                              {"a?\?/", "a? ?/"},
                                              {"é 猫\u3000", "é 猫\u3000"},
                                              {"a\nb\u2028c\xFF"
                                               "d\u0378",
                                               "a?b?c?d?"}};
    scope owner = heard_scope();
    EACH_CASE (i, names)
        assert_case(names[i][0], c_name_from(&owner, names[i][0], "image"), names[i][1]);
    assert_string_equal(c_name_from(&owner, "", "init"), "init_data");
    assert_string_equal(c_upper(&owner, "az_09-Z"), "AZ_09_Z");
    EACH_CASE (i, comments) {
        buffer text = buffer_in(&owner);
        c_comment_text(&text, comments[i][0]);
        assert_case(comments[i][0], buffer_text(&text), comments[i][1]);
    }
    scope_close(&owner);
}

/* What is read is written again. */
TEST(sheets)
{
#define SIX_ROWS ".....\n.....\n.....\n.....\n.....\n.....\n"
    static const char *const cases[][2] = {
        {"glyph a\n█■▓⬛@\n" SIX_ROWS, "glyph a\n#####\n" SIX_ROWS},
        {"glyph a\n· □ ░ ⬜ _\n" SIX_ROWS, "glyph a\n.....\n" SIX_ROWS},
        {"glyph a\n#…X\n" SIX_ROWS, "glyph a\n#...#\n" SIX_ROWS},
        {"glyph a\n..... // b\n// c\n// d\n" SIX_ROWS, NULL},
        {"glyph a\n// b\n.....\n" SIX_ROWS, NULL},
        {"glyph 'a\n.....\n" SIX_ROWS "\nglyph \"'b'\"\n.....\n" SIX_ROWS, NULL},
        {"glyph a U+41x\n", "1: error: \"U+41x\" is not a code point"},
        {"glyphs\n", "1: error: expected \"glyph NAME\""},
        {"glyph a\n\n..?..\n", "3: error: U+003F"},
        {"glyph a U+41\n.....\n" SIX_ROWS "glyph c U+40\n.....\n" SIX_ROWS
         "glyph b U+41\n.....\n" SIX_ROWS,
         "17: error: U+0041 (A) is given twice, here and on line 1"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        sheet glyphs;
        buffer text = buffer_in(&owner);
        if (sheet_read(&owner, "a", span_of(cases[i][0]), &glyphs)) {
            sheet_write(&glyphs, &text);
            assert_case(cases[i][0], buffer_text(&text), cases[i][cases[i][1] != NULL]);
        } else {
            assert_case_has(cases[i][0], heard(), cases[i][1]);
        }
        scope_close(&owner);
    }
    scope owner = heard_scope();
    sheet glyphs;
    const char *widest = repeated(&owner, "", ".", LARGEST_ART, "\n");
    assert_true(
        sheet_read(&owner, "a", span_of(repeated(&owner, "glyph a\n", widest, 8, "")), &glyphs));
    assert_false(
        sheet_read(&owner, "a", span_of(repeated(&owner, "glyph a\n.", widest, 8, "")), &glyphs));
    assert_heard_part("2: error: glyph a is above the limit");
    assert_false(sheet_read(&owner, "a",
                            span_of(repeated(&owner, "glyph a\n", ".....\n", LARGEST_ART + 8, "")),
                            &glyphs));
    assert_heard_part("1002: error: glyph a is above the limit");
    scope_close(&owner);
}

RUN_TESTS(WITH(encodings_and_line_ends), WITH(cells), WITH(json), WITH(separators),
          WITH(code_pages), WITH(the_start_of_a_file), WITH(ini_lines), WITH(pasted_bytes),
          WITH(pictures_for_a_terminal), WITH(names_and_comments_in_c), WITH(sheets))
