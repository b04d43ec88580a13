#include "tools/options/values.h"

#include <string.h>

const char *job_text(lcdp_job *job, option_id id, const char *fallback)
{
    const setting *given = job_last(job, id);
    return given ? given->value : fallback;
}

bool job_switch(lcdp_job *job, option_id id)
{
    const setting *given = job_last(job, id);
    bool on = false;
    if (given && !parse_switch(given->value, &on))
        job_refuse_value(job, given, "on or off");
    return on;
}

int job_integer(lcdp_job *job, option_id id, int least, int most, int fallback)
{
    const setting *given = job_last(job, id);
    long value = fallback;
    if (given && (!parse_integer(given->value, &value, NULL) || value < least || value > most)) {
        job_refuse_value(job, given,
                         scope_format(&job->owner, "a whole number from %d to %d", least, most));
        return fallback;
    }
    return (int)value;
}

float job_number(lcdp_job *job, option_id id, double least, double most, float fallback)
{
    const setting *given = job_last(job, id);
    double millionths;
    const char *end;
    if (!given)
        return fallback;
    if (parse_decimal(given->value, 1e6, &millionths, &end) && !*end && millionths / 1e6 >= least &&
        millionths / 1e6 <= most)
        return (float)(millionths / 1e6);
    job_refuse_value(job, given,
                     scope_format(&job->owner,
                                  "a number from %s to %s, with a decimal point if any",
                                  decimal_text((int64_t)(least * 1000), 1000).text,
                                  decimal_text((int64_t)(most * 1000), 1000).text));
    return fallback;
}

int job_choice(lcdp_job *job, option_id id, const char *const *words, int fallback)
{
    const setting *given = job_last(job, id);
    int index = given ? find_word(given->value, words) : fallback;
    if (!given || index >= 0)
        return index;
    job_refuse_value(job, given,
                     scope_format(&job->owner, "one of: %s", list_words(&job->owner, words)));
    return fallback;
}

lcdp_colour job_colour(lcdp_job *job, option_id id, lcdp_colour fallback)
{
    static const char *const names[] = {"black",   "blue",   "green", "cyan", "red",
                                        "magenta", "yellow", "white", NULL};
    const setting *given = job_last(job, id);
    if (!given)
        return fallback;
    int named = find_word(given->value, names);
    if (named >= 0)
        return colour_of(named & 4 ? 255 : 0, named & 2 ? 255 : 0, named & 1 ? 255 : 0);
    const char *digits =
        given->value + (starts_with_word(given->value, "0x") ? 2 : *given->value == '#');
    lcdp_colour colour = 0;
    size_t count = 0;
    for (; hex_digit(digits[count]) >= 0; count++)
        colour = colour << 4 | (unsigned)hex_digit(digits[count]);
    if (count == 6 && !digits[count])
        return colour;
    job_refuse_value(job, given, "a colour as RRGGBB, such as FF8000, or a name such as black");
    return fallback;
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

lcdp_rect job_size(lcdp_job *job, option_id id)
{
    const setting *given = job_last(job, id);
    int n[2];
    if (given && parse_numbers(given->value, "x", n) && n[0] && n[1])
        return (lcdp_rect){0, 0, n[0], n[1]};
    if (given)
        job_refuse_value(job, given, "a width and a height, such as 32x16");
    return (lcdp_rect){0};
}

lcdp_rect job_partial_size(lcdp_job *job, option_id id, int *percent)
{
    const setting *given = job_last(job, id);
    int n[2] = {0};
    *percent = 0;
    if (!given)
        return (lcdp_rect){0};
    const char *padded = scope_format(&job->owner, "%s0", given->value);
    if (parse_numbers(given->value, "x", n) && n[0] && n[1])
        return (lcdp_rect){0, 0, n[0], n[1]};
    if (!is_digit(*given->value) &&
        parse_numbers(scope_format(&job->owner, "0%s", given->value), "x", n) && n[1])
        return (lcdp_rect){0, 0, 0, n[1]};
    bool ends_open = *given->value && !is_digit(given->value[strlen(given->value) - 1]);
    if (ends_open && parse_numbers(padded, "x", n) && n[0])
        return (lcdp_rect){0, 0, n[0], 0};
    if (ends_open && parse_numbers(padded, "%", n) && n[0])
        *percent = n[0];
    else
        job_refuse_value(job, given, "a width and a height, such as 32x16; or 32x, x16 or 200%");
    return (lcdp_rect){0};
}

bool job_is_centre(lcdp_job *job, option_id id)
{
    const char *text = job_text(job, id, "");
    return same_word(text, "center") || same_word(text, "centre");
}

lcdp_rect job_point(lcdp_job *job, option_id id)
{
    const setting *given = job_last(job, id);
    int n[2];
    if (given && parse_numbers(given->value, ",", n))
        return (lcdp_rect){n[0], n[1], 0, 0};
    if (given && !job_is_centre(job, id))
        job_refuse_value(job, given, "X,Y from the top left, such as 8,16, or center");
    return (lcdp_rect){0};
}

lcdp_rect job_area(lcdp_job *job, option_id id)
{
    const setting *given = job_last(job, id);
    int n[4];
    if (!given)
        return (lcdp_rect){0};
    if ((parse_numbers(given->value, ",,x", n) || parse_numbers(given->value, ",,,", n)) && n[2] &&
        n[3])
        return (lcdp_rect){n[0], n[1], n[2], n[3]};
    if (parse_numbers(given->value, "x++", n) && n[0] && n[1])
        return (lcdp_rect){n[2], n[3], n[0], n[1]};
    job_refuse_value(job, given, "X,Y,WxH or WxH+X+Y, such as 10,20,64x32");
    return (lcdp_rect){0};
}
