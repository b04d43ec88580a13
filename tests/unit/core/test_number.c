#include "support.h"

TEST(numbers_with_and_without_decimals)
{
    static const struct {
        int32_t value;
        unsigned decimals;
        const char *text;
    } cases[] = {{0, 0, "0"},
                 {-12, 0, "-12"},
                 {235, 1, "23.5"},
                 {5, 2, "0.05"},
                 {-5, 1, "-0.5"},
                 {100, 2, "1.00"},
                 {INT32_MAX, 0, "2147483647"},
                 {INT32_MIN, 9, "-2.147483648"},
                 {-1, 99, "-0.000000001"}};
    char room[LCDP_NUMBER_SIZE];
    EACH_CASE (i, cases)
        assert_string_equal(lcdp_number(room, cases[i].value, cases[i].decimals), cases[i].text);
}

RUN_TESTS(WITH(numbers_with_and_without_decimals))
