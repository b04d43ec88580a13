#include "formats/captures/capture.h"

#include "formats/csv.h"
#include "host/files.h"
#include "host/words.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SNIFF_SIZE = 2048 };

static bool starts_with(span head, const char *text)
{
    return head.size >= strlen(text) && !memcmp(head.bytes, text, strlen(text));
}

/* PowerShell writes UTF-16 when a tool's output is sent to a file. */
static void take_byte_order_mark(capture_reader *from)
{
    enum { MARK = 0xFEFF };
    span head = source_peek(from->in, 3);
    span rest = head;
    from->encoding = text_encoding_of(head);
    if (head.size && text_take_character(&rest, from->encoding) == MARK)
        source_skip(from->in, head.size - rest.size);
}

static int next_unit(capture_reader *from)
{
    if (from->encoding == UTF8)
        return source_byte(from->in);
    span head = source_peek(from->in, 4);
    span rest = head;
    if (head.size < 2)
        return -1;
    int32_t code = text_take_character(&rest, from->encoding);
    source_skip(from->in, head.size - rest.size);
    return code >= 0 && code < 0x80 ? code : '?';
}

int capture_next_character(capture_reader *from)
{
    from->at.line += from->last == '\n' || from->last == '\r';
    int next = next_unit(from);
    from->last = next == '\n' && from->last == '\r' ? next_unit(from) : next;
    return from->last == '\r' ? '\n' : from->last;
}

static bool refuse_saleaes_own(capture_reader *from)
{
    return fail_at(
        from->owner, in_file(from->in->name),
        "lcdpack does not read Saleae's own formats; in Logic, export the raw data as CSV");
}

bool capture_is_time_heading(const char *cell)
{
    static const char *const words[] = {"timestamp", "start_time", "time"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        const char *rest = starts_with_word(cell, words[i]) ? cell + strlen(words[i]) : NULL;
        if (rest && strchr("[(_", rest[strspn(rest, " ")]))
            return true;
    }
    return false;
}

bool capture_is_heading(const char *line)
{
    char copy[LONGEST_CAPTURE_LINE];
    char *cells[MOST_CHANNELS + 2];
    snprintf(copy, sizeof copy, "%.*s", (int)strcspn(line, "\n"), line);
    size_t count = capture_split(copy, csv_separator(copy), cells, COUNT_OF(cells));
    size_t time = 0;
    while (time < count && !capture_is_time_heading(cells[time]))
        time++;
    return count > 1 && (time < count || same_word(cells[0], "logic"));
}

/* It may come after a title, and a row with numbers follows it. */
static bool has_heading(const char *text)
{
    for (const char *end; (end = strchr(text, '\n')); text = end + 1)
        if (!strchr("#/*", *text) && capture_is_heading(text) &&
            is_digit(end[1 + strcspn(end + 1, "0123456789\n")]))
            return true;
    return false;
}

static bool (*reader_for(source *in))(capture_reader *)
{
    span head = source_peek(in, SNIFF_SIZE);
    const char *ending = path_extension(in->name);
    if (same_word(ending, "sal") || same_word(ending, "logicdata") || starts_with(head, "<SALEAE>"))
        return refuse_saleaes_own;
    if (starts_with(head, "PK\3\4"))
        return sigrok_read;
    source start = source_from_memory(in->name, head);
    capture_reader sniffer = {.in = &start};
    take_byte_order_mark(&sniffer);
    char *line = sniffer.line;
    for (int i = 0, next; i < SNIFF_SIZE && (next = capture_next_character(&sniffer)) > 0; i++)
        line[i] = (char)next;
    bool is_table = has_heading(line);
    line += strspn(line, " \t\r\n\"");
    line[strcspn(line, "\r\n")] = '\0';
    if ((*line == '$' && is_letter(line[1]) && is_letter(line[2]) && is_letter(line[3]) &&
         is_letter(line[4])) ||
        starts_with_word(line, "META samplerate"))
        return vcd_read;
    bool is_heading = strpbrk(line, ",;\t") &&
                      (starts_with_word(line, "time") || starts_with_word(line, "logic") ||
                       starts_with_word(line, "name"));
    return is_table || is_heading || (*line == ';' && (strstr(line, "CSV") || strstr(line, "csv")))
               ? sample_table_read
               : NULL;
}

const char *const capture_endings[] = {"sr", "vcd", NULL};

bool is_capture(source *in)
{
    return reader_for(in);
}

bool capture_read(scope *owner, source *in, capture_facts *facts, const signal_sink *sink)
{
    *facts = (capture_facts){.names = buffer_in(owner)};
    bool (*read)(capture_reader *) = reader_for(in);
    capture_reader from = {.owner = owner,
                           .in = in,
                           .facts = facts,
                           .sink = sink,
                           .at = on_line(in->name, read == sigrok_read ? 0 : 1)};
    take_byte_order_mark(&from);
    if (!read || !read(&from) || !scope_ok(owner))
        return false;
    if (in->error)
        return source_fail_short(owner, in);
    return from.has_levels || facts->is_decoded ||
           fail_at(owner, in_file(in->name), "the capture has no samples");
}

bool capture_add_channel(capture_reader *from, const char *name)
{
    if (BUFFER_COUNT(&from->facts->names, char *) == MOST_CHANNELS)
        return fail_at(from->owner, from->at,
                       "there are more than %d channels; export only the panel's", MOST_CHANNELS);
    buffer_add_string(&from->facts->names, scope_copy(from->owner, name, strlen(name)));
    return scope_ok(from->owner);
}

bool capture_levels(capture_reader *from, double ns, uint64_t levels)
{
    if (!(ns >= 0 && ns < LONGEST_CAPTURE_NS) || (uint64_t)(ns + 0.5) < from->facts->end_ns)
        return fail_at(from->owner, from->at, "the time goes back here, or is out of range");
    from->facts->end_ns = (uint64_t)(ns + 0.5);
    if (!from->has_levels || levels != from->levels)
        from->sink->levels(from->sink->context, from->facts->end_ns, levels);
    from->has_levels = true;
    from->levels = levels;
    return true;
}

bool capture_next_line(capture_reader *from)
{
    size_t length = 0;
    for (int byte; (byte = capture_next_character(from)) >= 0 && (byte != '\n' || !length);) {
        if (length + 1 == sizeof from->line)
            return fail_at(from->owner, from->at, "this line is too long for a capture");
        if (length || !is_space(byte))
            from->line[length++] = (char)(byte ? byte : ' ');
    }
    while (length && is_space(from->line[length - 1]))
        length--;
    from->line[length] = '\0';
    return length;
}

size_t capture_split(char *line, char separator, char **cells, size_t most)
{
    size_t count = 0;
    for (char *at = line; at && count < most;) {
        csv_cell cell = csv_cell_at(at, separator);
        char *next = *cell.end ? line + (cell.end - line) + 1 : NULL;
        csv_copy(cell, at);
        cells[count++] = at;
        at = next;
    }
    while (count && !*cells[count - 1])
        count--;
    return count;
}

/* Not through parse_decimal(), which rounds, and has no exponent or decimal comma. */
static bool parse_real(const char *text, double *value, const char **end)
{
    bool is_negative = *text == '-';
    double digits = 0;
    long exponent = 0;
    const char *at = text + (is_negative || *text == '+');
    const char *start = at;
    for (bool is_fraction = false; is_digit(*at) || ((*at == '.' || *at == ',') && !is_fraction);
         at++) {
        exponent -= is_fraction;
        is_fraction |= !is_digit(*at);
        digits = is_digit(*at) ? digits * 10 + (*at - '0') : digits;
    }
    long power = 0;
    if (lower_case(*at) == 'e' && parse_integer(at + 1 + (at[1] == '+'), &power, end) &&
        labs(power) < 100)
        at = *end;
    *value = (is_negative ? -digits : digits) * pow(10, (double)(exponent + power % 100));
    *end = at;
    return at > start;
}

bool capture_parse_time(const char *text, double *origin, double *seconds)
{
    enum { DAY = 86400 };
    const char *clock = strchr(text, 'T');
    const char *end = text;
    double hours = 0;
    double minutes = 0;
    if (clock ? !parse_real(clock + 1, &hours, &end) || *end != ':' ||
                    !parse_real(end + 1, &minutes, &end) || *end != ':' ||
                    !parse_real(end + 1, seconds, &end)
              : !parse_real(text, seconds, &end) || *end)
        return false;
    *seconds += (hours * 60 + minutes) * 60;
    /* Times before a trigger are negative. */
    if (*origin >= NO_ORIGIN)
        *origin = clock || *seconds < 0 ? *seconds : 0;
    *seconds -= *origin;
    *seconds += clock && *seconds < -DAY / 2.0 ? DAY : 0;
    return true;
}

double capture_parse_rate(const char *text)
{
    double rate = 0;
    if (!parse_real(text + strspn(text, " :="), &rate, &text))
        return 0;
    char prefix = lower_case(text[strspn(text, " ")]);
    rate *= prefix == 'k' ? 1e3 : prefix == 'm' ? 1e6 : prefix == 'g' ? 1e9 : 1;
    return rate >= 1 && rate <= 1e12 ? rate : 0;
}
