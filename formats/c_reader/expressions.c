/* Constant expressions, as they stand in #if, in an array's size and in its elements. */
#include "formats/c_reader/tokens.h"

#include "host/words.h"

#include <string.h>

enum { DEEPEST_EXPRESSION = 32 };

typedef enum operator_kind {
    OR,
    AND,
    BIT_OR,
    BIT_XOR,
    BIT_AND,
    EQUAL,
    UNEQUAL,
    LESS,
    MORE,
    AT_MOST,
    AT_LEAST,
    LEFT,
    RIGHT,
    PLUS,
    MINUS,
    TIMES,
    OVER,
    NO_OPERATOR
} operator_kind;

static const struct {
    const char *text;
    int binding;
} operators[] = {
    [OR] = {"||", 1},     [AND] = {"&&", 2},     [BIT_OR] = {"|", 3},    [BIT_XOR] = {"^", 4},
    [BIT_AND] = {"&", 5}, [EQUAL] = {"==", 6},   [UNEQUAL] = {"!=", 6},  [LESS] = {"<", 7},
    [MORE] = {">", 7},    [AT_MOST] = {"<=", 7}, [AT_LEAST] = {">=", 7}, [LEFT] = {"<<", 8},
    [RIGHT] = {">>", 8},  [PLUS] = {"+", 9},     [MINUS] = {"-", 9},     [TIMES] = {"*", 10},
    [OVER] = {"/", 10}};

/* Operands are within 33 bits, and a result that is not is refused. */
static bool apply(operator_kind kind, int64_t a, int64_t b, int64_t *result)
{
    if (((kind == LEFT || kind == RIGHT) && (b < 0 || b > 31)) || (kind == OVER && !b))
        return false;
    int64_t factor = kind == TIMES ? b : INT64_C(1) << (b & 31);
    bool is_vast = (double)a * (double)factor > 1e18 || (double)a * (double)factor < -1e18;
    int64_t product = is_vast ? INT64_MAX : a * factor;
    const int64_t results[] = {
        [OR] = a || b,           [AND] = a && b,     [BIT_OR] = a | b,    [BIT_XOR] = a ^ b,
        [BIT_AND] = a & b,       [EQUAL] = a == b,   [UNEQUAL] = a != b,  [LESS] = (a < b),
        [MORE] = (a > b),        [AT_MOST] = a <= b, [AT_LEAST] = a >= b, [LEFT] = product,
        [RIGHT] = a >> (b & 31), [PLUS] = a + b,     [MINUS] = a - b,     [TIMES] = product,
        [OVER] = b ? a / b : 0};
    *result = results[kind];
    return *result >= INT32_MIN && *result <= UINT32_MAX;
}

/* 0x1F, 0b101, B101, 017 or 31, with any of C's suffixes. */
static bool parse_literal(const char *text, size_t length, int64_t *value)
{
    while (length && strchr("uUlL", text[length - 1]))
        length--;
    int base = *text == '0' ? 8 : 10;
    size_t start = 0;
    if (starts_with_word(text, "0x") || starts_with_word(text, "0b")) {
        base = lower_case(text[1]) == 'x' ? 16 : 2;
        start = 2;
    } else if (lower_case(*text) == 'b') {
        base = 2;
        start = 1;
    }
    *value = 0;
    for (size_t i = start; i < length; i++) {
        int digit = hex_digit(text[i]);
        *value = *value * base + digit;
        if (digit < 0 || digit >= base || *value > UINT32_MAX)
            return false;
    }
    return length > start;
}

static bool is_type_word(const c_scanner *scan)
{
    static const char *const words[] = {"byte",    "char",     "unsigned", "int",
                                        "uint8_t", "uint16_t", NULL};
    return c_token_is_among(scan, words);
}

static bool take_defined(c_scanner *scan, int64_t *value)
{
    bool has_brackets = c_next_token(scan) && c_token_is(scan, "(") && c_next_token(scan);
    const c_constant *known = c_find_constant(scan->constants, scan->token, scan->length);
    *value = known && known->is_defined;
    return known && (!has_brackets || c_next_token(scan));
}

static bool take_word(c_scanner *scan, int64_t *value)
{
    if (c_token_is(scan, "defined"))
        return take_defined(scan, value);
    if (*scan->token == '\'' && scan->length == 3) {
        *value = (uint8_t)scan->token[1];
        return true;
    }
    if (parse_literal(scan->token, scan->length, value))
        return true;
    const c_constant *known = c_find_constant(scan->constants, scan->token, scan->length);
    *value = known ? known->value : 0;
    return known && known->is_number;
}

/* NOLINTBEGIN(misc-no-recursion): the depth is counted */
static bool take_operation(c_scanner *scan, int least_binding, int depth, int64_t *value);

static bool take_operand(c_scanner *scan, int depth, int64_t *value)
{
    char first = *scan->token;
    if (depth == DEEPEST_EXPRESSION || !scan->length)
        return false;
    if (scan->length == 1 && strchr("-+~!", first)) {
        if (!c_next_token(scan) || !take_operand(scan, depth + 1, value))
            return false;
        *value = first == '!' ? !*value : first == '+' ? *value : -*value - (first == '~');
        return true;
    }
    bool is_cast = first == '(' && c_next_token(scan) && is_type_word(scan);
    while (is_cast && is_type_word(scan))
        c_next_token(scan);
    if (first == '('
            ? !(is_cast || take_operation(scan, 0, depth + 1, value)) || !c_token_is(scan, ")")
            : !take_word(scan, value))
        return false;
    c_next_token(scan);
    return !is_cast || take_operand(scan, depth + 1, value);
}

static bool take_operation(c_scanner *scan, int least_binding, int depth, int64_t *value)
{
    if (!take_operand(scan, depth, value))
        return false;
    while (*scan->token != ',') {
        operator_kind kind = 0;
        while (kind < NO_OPERATOR && !c_token_is(scan, operators[kind].text))
            kind++;
        if (kind == NO_OPERATOR || operators[kind].binding < least_binding)
            break;
        int64_t right = 0;
        c_next_token(scan);
        if (!take_operation(scan, operators[kind].binding + 1, depth + 1, &right) ||
            !apply(kind, *value, right, value))
            return false;
    }
    return true;
}
/* NOLINTEND(misc-no-recursion) */

bool c_evaluate(c_scanner *scan, int64_t *value)
{
    return take_operation(scan, 0, 0, value);
}
