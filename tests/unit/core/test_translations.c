#include "support.h"

/* Put together from docs/formats.md: two strings in two languages, the second right to left. */
static const uint8_t version_1[] = {'L', 'C', 'T', 1, 28, 0, 0,  0, 2,   0, 2,   2, 0,   1,
                                    22,  0,   24,  0, 26, 0, 24, 0, 'a', 0, 'b', 0, 'c', 0};

TEST(version_1_is_looked_up)
{
    assert_string_equal(lcdp_string(version_1, 0, 0), "a");
    assert_string_equal(lcdp_string(version_1, 1, 0), "c");
    assert_string_equal(lcdp_string(version_1, 1, 1), "b");
    assert_null(lcdp_string(version_1, 2, 0));
    assert_null(lcdp_string(version_1, 0, 2));
    assert_false(lcdp_language_is_right_to_left(version_1, 0));
    assert_true(lcdp_language_is_right_to_left(version_1, 1));
}

TEST(values_take_their_places)
{
    char to[24];
    const char *const *values = WORDS("1", "22");
    assert_string_equal(lcdp_string_copy(to, sizeof to, "%d of %03lu%% %s", values, 2),
                        "1 of 22% ?");
    assert_string_equal(lcdp_string_copy(to, sizeof to, "%2$s<%1$d 5%!", values, 2), "22<1 5%!");
    assert_string_equal(lcdp_string_copy(to, sizeof to, "%d%%", NULL, 0), "%d%%");
    assert_string_equal(lcdp_string_copy(to, sizeof to, NULL, NULL, 0), "");
}

TEST(a_copy_is_cut_between_characters)
{
    char to[5];
    assert_string_equal(lcdp_string_copy(to, 5, "aéé", NULL, 0), "aé");
    assert_string_equal(lcdp_string_copy(to, 5, "ééé", NULL, 0), "éé");
    assert_string_equal(lcdp_string_copy(to, 1, "a", NULL, 0), "");
}

RUN_TESTS(WITH(version_1_is_looked_up), WITH(values_take_their_places),
          WITH(a_copy_is_cut_between_characters))
