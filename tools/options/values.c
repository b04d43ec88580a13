#include "tools/options/values.h"

#include <string.h>

const char *job_text(lcdp_job *job, option_id id, const char *fallback)
{
    const setting *given = job_last(job, id);
    return given ? given->value : fallback;
}

/* Decimal numbers with these marks between them; 'x' may also be X or the sign for times. */
static bool parse_numbers(const char *text, const char *marks, int *values)
{
    for (;; marks++) {
        text += strspn(text, " ");
        size_t digits = strspn(text, "0123456789");
        if (!digits || digits > 7)
            return false;
        for (*values = 0; digits; digits--)
            *values = *values * 10 + (*text++ - '0');
        values++;
        text += strspn(text, " ");
        if (!*marks)
            return !*text;
        if (*marks == 'x' && !strncmp(text, "×", 2))
            text += 2;
        else if (lower_case(*text++) != *marks)
            return false;
    }
}

static bool parse_whole_number(const option_row *row, const char *text, option_value *value)
{
    long number = 0;
    bool ok = parse_integer(text, &number, NULL);
    value->integer = (int)number;
    return ok && value->integer >= row->least && value->integer <= row->most;
}

static bool parse_number(const option_row *row, const char *text, option_value *value)
{
    double millionths;
    const char *end;
    if (!parse_decimal(text, 1e6, &millionths, &end) || *end || millionths / 1e6 < row->least ||
        millionths / 1e6 > row->most)
        return false;
    value->number = (float)(millionths / 1e6);
    return true;
}

static bool parse_colour(const char *text, lcdp_colour *colour)
{
    static const char *const names[] = {"black",   "blue",   "green", "cyan", "red",
                                        "magenta", "yellow", "white", NULL};
    int named = find_word(text, names);
    if (named >= 0) {
        *colour = colour_of(named & 4 ? 255 : 0, named & 2 ? 255 : 0, named & 1 ? 255 : 0);
        return true;
    }
    const char *digits = text + (starts_with_word(text, "0x") ? 2 : *text == '#');
    size_t count = 0;
    for (; hex_digit(digits[count]) >= 0; count++)
        *colour = *colour << 4 | (unsigned)hex_digit(digits[count]);
    return count == 6 && !digits[count];
}

static bool parse_size(const char *text, lcdp_rect *size)
{
    int n[2] = {0};
    bool ok = parse_numbers(text, "x", n) && n[0] && n[1];
    *size = (lcdp_rect){0, 0, ok ? n[0] : 0, ok ? n[1] : 0};
    return ok;
}

/* The number that is left out is read as a 0. */
static bool parse_partial_size(scope *owner, const char *text, option_value *value)
{
    int n[2] = {0};
    if (parse_size(text, &value->rect))
        return true;
    if (!is_digit(*text) && parse_numbers(scope_format(owner, "0%s", text), "x", n))
        value->rect.height = n[1];
    else if (!*text || is_digit(text[strlen(text) - 1]))
        return false;
    else if (parse_numbers(scope_format(owner, "%s0", text), "x", n))
        value->rect.width = n[0];
    else if (parse_numbers(scope_format(owner, "%s0", text), "%", n))
        value->integer = n[0];
    return value->rect.width || value->rect.height || value->integer;
}

static bool parse_point(const char *text, lcdp_rect *point)
{
    int n[2] = {0};
    bool ok = parse_numbers(text, ",", n);
    *point = (lcdp_rect){n[0], n[1], 0, 0};
    return ok;
}

static bool parse_area(const char *text, lcdp_rect *area)
{
    int n[4];
    if (parse_numbers(text, ",,x", n) || parse_numbers(text, ",,,", n))
        *area = (lcdp_rect){n[0], n[1], n[2], n[3]};
    else if (parse_numbers(text, "x++", n))
        *area = (lcdp_rect){n[2], n[3], n[0], n[1]};
    return area->width && area->height;
}

static bool parse_value(scope *owner, const option_row *row, const char *text, option_value *value)
{
    *value = (option_value){.choice = text ? option_choice(row, text) : -1};
    if (!text || value->choice >= 0)
        return true;
    switch (row->type) {
    case TYPE_SWITCH:
        return parse_switch(text, &value->is_on);
    case TYPE_INTEGER:
        return parse_whole_number(row, text, value);
    case TYPE_NUMBER:
        return parse_number(row, text, value);
    case TYPE_COLOUR:
        return parse_colour(text, &value->colour);
    case TYPE_SIZE:
        return parse_size(text, &value->rect);
    case TYPE_PARTIAL_SIZE:
        return parse_partial_size(owner, text, value);
    case TYPE_POINT:
        return parse_point(text, &value->rect);
    case TYPE_AREA:
        return parse_area(text, &value->rect);
    default:
        return row->type == TYPE_TEXT;
    }
}

static const char *what_it_takes(scope *owner, const option_row *row)
{
    static const char *const forms[] = {
        [TYPE_SWITCH] = "on or off",
        [TYPE_COLOUR] = "a colour as RRGGBB, such as FF8000, or a name such as black",
        [TYPE_SIZE] = "a width and a height, such as 32x16",
        [TYPE_PARTIAL_SIZE] = "a width and a height, such as 32x16; or 32x, x16 or 200%",
        [TYPE_POINT] = "X,Y from the top left, such as 8,16, or center",
        [TYPE_AREA] = "X,Y,WxH or WxH+X+Y, such as 10,20,64x32"};
    if (row->expected)
        return row->expected;
    if (row->type == TYPE_CHOICE)
        return scope_format(owner, "one of: %s", list_words(owner, row->choices));
    if (row->type == TYPE_INTEGER)
        return scope_format(owner, "a whole number from %s", option_range(owner, row));
    if (row->type == TYPE_NUMBER)
        return scope_format(owner, "a number from %s, with a decimal point if any",
                            option_range(owner, row));
    return forms[row->type];
}

option_value job_value_as(lcdp_job *job, option_id id, unsigned command)
{
    const setting *given = job_last(job, id);
    const option_row *row = option_for(command, id);
    option_value value;
    if (given && parse_value(&job->owner, row, given->value, &value)) {
        value.is_given = true;
        return value;
    }
    if (given)
        job_refuse_value(job, given, what_it_takes(&job->owner, row));
    parse_value(&job->owner, row, row->by_default, &value);
    return value;
}

option_value job_value(lcdp_job *job, option_id id)
{
    return job_value_as(job, id, job->command->bit);
}

int job_choice_or(lcdp_job *job, option_id id, int usual)
{
    option_value value = job_value(job, id);
    return value.is_given ? value.choice : usual;
}
