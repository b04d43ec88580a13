#include "support.h"

#include "formats/csv.h"
#include "formats/json_writer.h"
#include "formats/text_file.h"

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
                 {BYTES("a\0b"), "1: error: this is not text"}};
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
        csv_cell cell = csv_cell_at(cases[i][0], ',');
        csv_copy(cell, text);
        listen();
        hear("|%s%s", cell.is_broken ? "broken " : "", text);
        assert_case(cases[i][0], heard() + 1, cases[i][1]);
        assert_case(cases[i][0], cell.end, cases[i][2]);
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

RUN_TESTS(WITH(encodings_and_line_ends), WITH(cells), WITH(json))
