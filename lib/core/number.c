#include <lcdpack/text.h>

#include "core/core.h"

enum { MOST_DECIMALS = 9 };

char *lcdp_number(char to[LCDP_NUMBER_SIZE], int32_t value, unsigned decimals)
{
    uint8_t after_point = (uint8_t)(decimals < MOST_DECIMALS ? decimals : MOST_DECIMALS);
    uint32_t rest = value < 0 ? 0 - (uint32_t)value : (uint32_t)value;
    char *first = to + LCDP_NUMBER_SIZE - 1;
    *first = '\0';
    for (uint8_t digits = 0; rest || digits <= after_point; digits++, rest /= 10) {
        if (digits && digits == after_point)
            *--first = '.';
        *--first = (char)('0' + rest % 10);
    }
    if (value < 0)
        *--first = '-';
    return first;
}
