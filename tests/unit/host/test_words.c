/* Numbers, names and paths as users type them, and as messages give them. */
#include "support.h"

#include "host/files.h"
#include "host/lookup.h"
#include "host/recording.h"
#include "host/words.h"

TEST(whole_numbers)
{
    static const char *const cases[][2] = {{"+5", "5"},
                                           {"-0x1f", "-31"},
                                           {"1Fh", "31"},
                                           {"1Fh,", "31,"},
                                           {"1Fhz", "1Fhz"},
                                           {"12a", "12a"},
                                           {"0xg", "0xg"},
                                           {"2147483647", "2147483647"},
                                           {"2147483648", "none"},
                                           {"0x7FFFFFFF", "2147483647"},
                                           {"-", "none"}};
    EACH_CASE (i, cases) {
        long value;
        const char *end;
        listen();
        if (parse_integer(cases[i][0], &value, &end))
            hear("%ld%s", value, end);
        else
            hear("none");
        assert_case(cases[i][0], heard(), cases[i][1]);
    }
}

TEST(fractions_and_bytes)
{
    double value;
    const char *end;
    uint8_t byte;
    assert_true(parse_decimal("+1.25 V", 100, &value, &end) && value == 125 && *end == 'V');
    assert_true(parse_decimal("-.5", 10, &value, &end) && value == -5);
    assert_true(parse_decimal("00000000000000000000000000001", 1, &value, &end));
    assert_false(parse_decimal("000000000000000000000000000001", 1, &value, &end) ||
                 parse_decimal(".", 1, &value, &end));
    assert_false(parse_hex_byte("123", &byte) || parse_hex_byte("1g", &byte));
}

TEST(quantities_in_messages)
{
    const char *const cases[][2] = {
        {duration_text(26350).text, "26.4 us"},    {duration_text(9999990000).text, "9999.99 ms"},
        {duration_text(10000000000).text, "10 s"}, {frequency_text(999999).text, "999.999 kHz"},
        {frequency_text(1000000).text, "1 MHz"},   {decimal_text(0, 1000).text, "0"},
        {decimal_text(-1, 1000).text, "-0.001"}};
    EACH_CASE (i, cases)
        assert_case(cases[i][1], cases[i][0], cases[i][1]);
}

/* A short word may be one slip away, and a longer one two. */
TEST(suggestions)
{
    static const char *const cases[][2] = {
        {"isze", "size"},    {"ize", "size"},   {"ze", ""},         {"sixx", ""},
        {"isez", ""},        {"xsize", "size"}, {"xxsize", "size"}, {"xxxsize", ""},
        {"idthr", "dither"}, {"sizes", "size"}, {"sized", "sized"}};
    scope owner = heard_scope();
    EACH_CASE (i, cases)
        assert_case(cases[i][0],
                    suggest_word(&owner, cases[i][0], WORDS("size", "dither", "sized")),
                    *cases[i][1] ? scope_format(&owner, " Did you mean %s?", cases[i][1]) : "");
    scope_close(&owner);
}

TEST(paths)
{
    scope owner = heard_scope();
    assert_string_equal(path_stem(&owner, "a.b/.glyphs"), ".glyphs");
    assert_string_equal(path_join(&owner, "a/", "/b"), "/b");
    assert_string_equal(numbered_path(&owner, "50%-%03d.png", 7), "50%-007.png");
    assert_null(numbered_path(&owner, "%123d.png", 7));
    scope_close(&owner);
}

TEST(a_lookup_keeps_its_numbers_as_it_grows)
{
    scope owner = heard_scope();
    lookup table = lookup_in(&owner);
    for (int round = 0; round < 2; round++)
        for (size_t number = 0; number < 3000; number++)
            assert_int_equal(lookup_text(&table, scope_format(&owner, "%zu", number)), number);
    assert_null(scope_alloc(&owner, SIZE_MAX / 2 + 2, 2));
    assert_int_equal(scope_status(&owner), LCDP_ERROR_MEMORY);
    scope_close(&owner);
}

TEST(a_child_scope_fails_its_root)
{
    scope owner = heard_scope();
    scope child = scope_child(&owner);
    scope_set_status(&child, LCDP_ERROR_INPUT);
    assert_true(scope_status(&owner) == LCDP_ERROR_INPUT &&
                scope_status(&child) == LCDP_ERROR_INPUT);
}

TEST(nibbles_pair_up_with_their_own_kind)
{
    scope owner = heard_scope();
    recording *nibbles = recording_new(&owner);
    nibbles->is_nibble = nibbles->compress = true;
    nibbles->line = 7;
    say(&nibbles->stream, "03 02 08 :04 :01");
    recording *copy = recording_new(&owner);
    recording_append(copy, nibbles);
    say(&copy->stream, "0C");
    const recorded_item *items = BUFFER_ITEMS(&copy->items, recorded_item);
    assert_true(items[0].compress && !items[5].compress);
    assert_true(recording_pair_nibbles(&owner, "a", &copy));
    assert_heard_part("left out");
    recording_play(copy, listen());
    assert_string_equal(heard(), "28:41 0C");
    items = BUFFER_ITEMS(&copy->items, recorded_item);
    assert_true(items[0].line == 7 && items[2].line == 0);
    scope_close(&owner);
}

RUN_TESTS(WITH(whole_numbers), WITH(fractions_and_bytes), WITH(quantities_in_messages),
          WITH(suggestions), WITH(paths), WITH(a_lookup_keeps_its_numbers_as_it_grows),
          WITH(a_child_scope_fails_its_root), WITH(nibbles_pair_up_with_their_own_kind))
