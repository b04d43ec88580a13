#include "font/breaks.h"

#include <utf8proc.h>

typedef enum break_class {
    LETTER,
    DIGIT,
    IDEOGRAPH,
    OPENING,
    CLOSING,    /* also what ends a phrase */
    NO_STARTER, /* it stays with what is before it, unless there is a space */
    GLUE,       /* also quotation marks, which may open or close */
    HYPHEN,
    PREFIX
} break_class;

static bool is_in(uint32_t code, const uint16_t *list)
{
    while (*list && *list != code)
        list++;
    return *list;
}

static bool is_small_kana(uint32_t code)
{
    static const uint16_t small[] = {0x3041, 0x3043, 0x3045, 0x3047, 0x3049, 0x3063, 0x3083,
                                     0x3085, 0x3087, 0x308E, 0x3095, 0x3096, 0};
    enum { TO_KATAKANA = 0x60 };
    return is_in(code, small) || is_in(code - TO_KATAKANA, small) ||
           (code >= 0x31F0 && code <= 0x31FF) || (code >= 0xFF67 && code <= 0xFF70);
}

/* Korean is broken at its spaces, as its writers expect on a display. */
static bool is_hangul(uint32_t code)
{
    return (code >= 0x1100 && code <= 0x11FF) || (code >= 0x3130 && code <= 0x318F) ||
           (code >= 0xAC00 && code <= 0xD7FF);
}

static bool is_wide(uint32_t code)
{
    return utf8proc_charwidth((utf8proc_int32_t)code) == 2 && !is_hangul(code);
}

static break_class class_of(uint32_t code)
{
    static const uint16_t closing[] = {'!',    ',',    '.',    ':',    ';',    '?',
                                       0x60C,  0x61B,  0x61F,  0x3001, 0x3002, 0xFF01,
                                       0xFF0C, 0xFF0E, 0xFF1F, 0xFF61, 0xFF64, 0};
    static const uint16_t no_starters[] = {'%',    0xB0,   0x2025, 0x2026, 0x2030, 0x203C, 0x2103,
                                           0x2109, 0x3005, 0x301C, 0x303B, 0x309B, 0x309C, 0x309D,
                                           0x309E, 0x30A0, 0x30FB, 0x30FC, 0x30FD, 0x30FE, 0xFF05,
                                           0xFF1A, 0xFF1B, 0xFF65, 0xFF9E, 0xFF9F, 0};
    static const uint16_t glue[] = {'"', '\'', 0xA0, 0x2007, 0x2011, 0x202F, 0};
    static const uint16_t hyphens[] = {'-', '/', 0x2010, 0x2013, 0x2014, 0x3000, 0};
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code);
    if (category == UTF8PROC_CATEGORY_PS || code == 0xA1 || code == 0xBF)
        return OPENING;
    if (category == UTF8PROC_CATEGORY_PE || is_in(code, closing))
        return CLOSING;
    if (is_in(code, no_starters) || is_small_kana(code) || category == UTF8PROC_CATEGORY_MN ||
        category == UTF8PROC_CATEGORY_MC)
        return NO_STARTER;
    if (is_in(code, glue) || category == UTF8PROC_CATEGORY_PI || category == UTF8PROC_CATEGORY_PF)
        return GLUE;
    if (is_in(code, hyphens))
        return HYPHEN;
    if (category == UTF8PROC_CATEGORY_SC || code == '+')
        return PREFIX;
    if (code >= '0' && code <= '9')
        return DIGIT;
    return is_wide(code) || (code >= 0xFF66 && code <= 0xFF9D) ? IDEOGRAPH : LETTER;
}

bool may_break_between(uint32_t before, bool has_space, uint32_t after)
{
    break_class left = class_of(before);
    break_class right = class_of(after);
    if (left == OPENING || right == CLOSING)
        return false;
    if (has_space)
        return true;
    if (right == NO_STARTER || right == HYPHEN || left == GLUE || right == GLUE || left == PREFIX)
        return false;
    if (left == HYPHEN)
        return right != DIGIT;
    return left == IDEOGRAPH || right == IDEOGRAPH || is_wide(before) || is_wide(after);
}

bool has_no_spaces(uint32_t code_point)
{
    return (code_point >= 0xE00 && code_point <= 0xEFF) ||
           (code_point >= 0x1000 && code_point <= 0x109F) ||
           (code_point >= 0x1780 && code_point <= 0x17FF);
}
