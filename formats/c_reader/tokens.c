#include "formats/c_reader/tokens.h"

#include "font/unicode.h"
#include "host/words.h"

#include <string.h>

void c_define(c_constants *constants, c_constant constant)
{
    size_t number = lookup_text(&constants->names, constant.name);
    if (number < BUFFER_COUNT(&constants->items, c_constant))
        BUFFER_ITEMS(&constants->items, c_constant)[number] = constant;
    else
        buffer_add(&constants->items, &constant, sizeof constant);
}

const c_constant *c_find_constant(const c_constants *constants, const char *name, size_t length)
{
    size_t number = lookup_find(&constants->names, (span){(const uint8_t *)name, length});
    return number < BUFFER_COUNT(&constants->items, c_constant)
               ? BUFFER_ITEMS(&constants->items, c_constant) + number
               : NULL;
}

static size_t take_side(const char *text, size_t length, int *side)
{
    size_t count = 0;
    for (*side = 0; count < length && is_digit(text[count]); count++)
        *side = count < 4 ? *side * 10 + text[count] - '0' : 0;
    return count;
}

lcdp_rect size_in_text(const char *text, size_t length)
{
    for (size_t at = 0; at < length; at++) {
        lcdp_rect size = {0};
        at += take_side(text + at, length - at, &size.width);
        size_t cross = at + (at < length && text[at] == ' ');
        if (!size.width || cross >= length || lower_case(text[cross]) != 'x')
            continue;
        size_t second = cross + 1 + (cross + 1 < length && text[cross + 1] == ' ');
        if (take_side(text + second, length - second, &size.height) && size.height)
            return size;
    }
    return (lcdp_rect){0};
}

static void advance(c_scanner *scan, size_t count)
{
    for (; count && *scan->at; count--)
        scan->where.line += *scan->at++ == '\n';
}

static void skip_comment(c_scanner *scan)
{
    static const char mark[] = "/* layout: ";
    bool is_block = scan->at[1] == '*';
    const char *end = is_block ? strstr(scan->at + 2, "*/") : strchr(scan->at, '\n');
    size_t length = end ? (size_t)(end - scan->at) : strlen(scan->at);
    if (!strncmp(scan->at, mark, strlen(mark)) && length > strlen(mark))
        scan->layout = scope_copy(scan->owner, scan->at + strlen(mark), length - strlen(mark));
    lcdp_rect size = size_in_text(scan->at, length);
    scan->remarked_size = size.width ? size : scan->remarked_size;
    advance(scan, length + (is_block ? 2 : 0));
}

static size_t quoted_length(const char *text)
{
    size_t length = 1;
    while (text[length] && text[length] != *text && text[length] != '\n')
        length += text[length] == '\\' && text[length + 1] ? 2 : 1;
    return length + (text[length] == *text);
}

static size_t token_length(const char *text)
{
    static const char pairs[][3] = {"<<", ">>", "<=", ">=", "==", "!=", "&&", "||"};
    size_t length = 0;
    while (is_word_character(text[length]) || text[length] & 0x80)
        length++;
    if (length || !*text)
        return length;
    for (size_t i = 0; *text != ',' && i < COUNT_OF(pairs); i++)
        if (!strncmp(text, pairs[i], 2))
            return 2;
    return *text == '"' || *text == '\'' ? quoted_length(text) : 1;
}

/* Within a directive, the line's end is the end. */
static bool take_token(c_scanner *scan)
{
    for (;;) {
        if (*scan->at == '\\' && scan->at[1] == '\n')
            advance(scan, 2);
        else if (is_space(*scan->at) && (scan->conditions || *scan->at != '\n'))
            advance(scan, 1);
        else if (*scan->at == '/' && (scan->at[1] == '*' || scan->at[1] == '/'))
            skip_comment(scan);
        else
            break;
    }
    scan->token = scan->at;
    scan->length = *scan->at == '\n' ? 0 : token_length(scan->at);
    advance(scan, scan->length);
    return scan->length > 0;
}

bool c_token_is(const c_scanner *scan, const char *text)
{
    return *scan->token == *text && scan->length == strlen(text) &&
           !memcmp(scan->token, text, scan->length);
}

bool c_token_is_among(const c_scanner *scan, const char *const *words)
{
    while (*words && !c_token_is(scan, *words))
        words++;
    return *words;
}

static bool is_skipping(const c_scanner *scan)
{
    branch_state state = scan->depth ? scan->conditions[scan->depth - 1].state : BRANCH_TAKEN;
    return state == BRANCH_WAITING || state == BRANCH_DONE;
}

/* #ifndef X with #define X next is a guard or a default, and holds. */
static bool defines_it_next(c_scanner line)
{
    const c_scanner name = line;
    line.conditions = &(c_condition){0};
    return take_token(&line) && c_token_is(&line, "#") && take_token(&line) &&
           c_token_is(&line, "define") && take_token(&line) && line.length == name.length &&
           !memcmp(line.token, name.token, name.length);
}

static branch_state judge_branch(c_scanner *line)
{
    bool asks_if_defined = c_token_is(line, "ifdef");
    bool asks_if_not = c_token_is(line, "ifndef");
    int64_t is_true = 1;
    if (c_token_is(line, "else"))
        return BRANCH_TAKEN;
    take_token(line);
    if (asks_if_defined || asks_if_not) {
        const c_constant *known = c_find_constant(line->constants, line->token, line->length);
        if (!known && !(asks_if_not && defines_it_next(*line)))
            return BRANCH_UNSURE;
        is_true = (known && known->is_defined) == asks_if_defined;
    } else if (!c_evaluate(line, &is_true) || line->length) {
        return BRANCH_UNSURE;
    }
    return is_true ? BRANCH_TAKEN : BRANCH_WAITING;
}

static void follow_condition(c_scanner *scan, c_scanner *line)
{
    bool opens = starts_with_word(line->token, "if");
    if (opens && scan->depth < DEEPEST_CONDITION) {
        branch_state state = is_skipping(scan) ? BRANCH_DONE : BRANCH_WAITING;
        scan->conditions[scan->depth++] = (c_condition){state, NULL};
    }
    if (!scan->depth)
        return;
    c_condition *condition = &scan->conditions[scan->depth - 1];
    if (c_token_is(line, "endif")) {
        scan->depth--;
    } else if (condition->state == BRANCH_WAITING) {
        condition->text = scope_format(scan->owner, "#%.*s on line %d",
                                       min_int((int)strcspn(line->token, "\n/"), 80), line->token,
                                       scan->where.line);
        condition->state = judge_branch(line);
    } else if (condition->state == BRANCH_TAKEN) {
        condition->state = BRANCH_DONE;
    }
    if (condition->state == BRANCH_UNSURE)
        scan->unsure = condition->text;
}

static void follow_definition(c_scanner *line)
{
    c_constant made = {.is_defined = c_token_is(line, "define")};
    if (!take_token(line))
        return;
    made.name = scope_copy(line->owner, line->token, line->length);
    const c_constant *old = c_find_constant(line->constants, line->token, line->length);
    made.is_number =
        *line->at != '(' && take_token(line) && c_evaluate(line, &made.value) && !line->length;
    /* Two values are the two branches of an #if that is not settled. */
    made.is_number &= !old || !old->is_defined || (old->is_number && old->value == made.value);
    c_define(line->constants, made);
}

static void follow_directive(c_scanner *scan)
{
    c_scanner line = *scan;
    line.conditions = NULL;
    take_token(&line);
    if (starts_with_word(line.token, "if") || starts_with_word(line.token, "el") ||
        c_token_is(&line, "endif"))
        follow_condition(scan, &line);
    else if (!is_skipping(scan) && (c_token_is(&line, "define") || c_token_is(&line, "undef")))
        follow_definition(&line);
    while (line.length)
        take_token(&line);
    scan->at = line.at;
    scan->where = line.where;
}

bool c_next_token(c_scanner *scan)
{
    while (take_token(scan) && scan->conditions && (*scan->token == '#' || is_skipping(scan)))
        if (*scan->token == '#')
            follow_directive(scan);
    return scan->length > 0;
}

void c_unquote(const c_scanner *scan, buffer *to)
{
    static const char letters[] = "abtnvfr";
    const char *end = scan->token + scan->length - 1;
    for (const char *at = scan->token + 1; at < end;) {
        unsigned byte = (uint8_t)*at++;
        if (byte == '\\' && lower_case(*at) == 'u') {
            take_unicode_escape(&at, to);
            continue;
        }
        if (byte == '\\' && (*at == 'x' || is_digit(*at))) {
            unsigned base = *at == 'x' ? 16 : 8;
            const char *last = base == 16 ? end : at + 3;
            for (byte = 0, at += base == 16; at < last && (unsigned)hex_digit(*at) < base; at++)
                byte = byte * base + (unsigned)hex_digit(*at);
        } else if (byte == '\\') {
            const char *letter = strchr(letters, *at);
            byte = letter ? '\a' + (unsigned)(letter - letters) : (uint8_t)*at;
            at++;
        }
        buffer_byte(to, byte & 0xFF);
    }
}
