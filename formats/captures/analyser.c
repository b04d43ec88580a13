/* What Saleae's I2C analyser exports: a row for each data byte, or in Logic 2 for each event. */
#include "formats/captures/capture.h"

#include "host/words.h"

#include <stdlib.h>
#include <stdio.h>
#include <string.h>

enum { TIME, PACKET, TYPE, ADDRESS, DATA, DIRECTION, ANSWER, FIELDS, MOST_COLUMNS = 32 };

static const char *const headings[FIELDS][3] = {[TIME] = {"Time [s]", "start_time"},
                                                [PACKET] = {"Packet ID"},
                                                [TYPE] = {"type"},
                                                [ADDRESS] = {"address"},
                                                [DATA] = {"data"},
                                                [DIRECTION] = {"Read/Write", "read"},
                                                [ANSWER] = {"ACK/NAK", "ack"}};

/* In the user's radix: 0x3E, 0b 0011 1110, 62, '62', > or > (0x3E). */
static bool parse_shown_byte(const char *text, bool is_ascii, unsigned *byte)
{
    const char *hex = strstr(text, "(0x");
    long value = 0;
    const char *end = NULL;
    if (is_ascii && !hex && strlen(text) == 1) {
        value = (uint8_t)*text;
    } else if (is_ascii && !hex && (!strcmp(text, "' '") || !strcmp(text, "COMMA"))) {
        value = *text == 'C' ? ',' : ' ';
    } else if (starts_with_word(text, "0b")) {
        for (text += 2; *text && value < 256; text++)
            value = *text == ' ' ? value : value * 2 + (*text == '1');
    } else if (!parse_integer(hex ? hex + 1 : text + (*text == '\''), &value, &end)) {
        return false;
    }
    *byte = (unsigned)value;
    return value >= 0 && value < 256;
}

typedef struct message_list {
    capture_reader *from;
    double origin;
    bool is_ascii;
    char packet[24];
} message_list;

static bool read_row(message_list *list, const char *const *row)
{
    capture_reader *from = list->from;
    bool is_event = *row[TYPE];
    bool has_address = is_event ? same_word(row[TYPE], "address")
                                : !*row[PACKET] || strncmp(row[PACKET], list->packet,
                                                           sizeof list->packet - 1) != 0;
    bool has_data = is_event ? same_word(row[TYPE], "data") : *row[DATA];
    double seconds = 0;
    unsigned address = 0;
    unsigned data = 0;
    if (has_address)
        list->is_ascii =
            *row[ADDRESS] == '\'' || (strlen(row[ADDRESS]) == 1 && !is_digit(*row[ADDRESS]));
    if (!capture_parse_time(row[TIME], &list->origin, &seconds) ||
        seconds * 1e9 + 1 < (double)from->facts->end_ns ||
        !(seconds >= 0 && seconds * 1e9 < LONGEST_CAPTURE_NS) ||
        (has_address && !parse_shown_byte(row[ADDRESS], list->is_ascii, &address)) ||
        (has_data && !parse_shown_byte(row[DATA], list->is_ascii, &data)))
        return fail_at(from->owner, from->at,
                       "expected a later time, an address and a byte; export them as hex");
    uint64_t ns = (uint64_t)(seconds * 1e9 + 0.5);
    from->facts->end_ns = ns = ns > from->facts->end_ns ? ns : from->facts->end_ns;
    bool is_read = same_word(row[DIRECTION], "read") || same_word(row[DIRECTION], "true");
    bool is_acknowledged =
        same_word(row[ANSWER], "ack") || same_word(row[ANSWER], "true") || !*row[ANSWER];
    snprintf(list->packet, sizeof list->packet, "%.23s", row[PACKET]);
    const signal_sink *sink = from->sink;
    if (has_address && sink->i2c_byte)
        sink->i2c_byte(sink->context, ns, true, address << 1 | is_read,
                       is_acknowledged || has_data);
    if (has_data && sink->i2c_byte)
        sink->i2c_byte(sink->context, ns, false, data, is_acknowledged);
    return true;
}

bool analyser_table_read(capture_reader *from)
{
    char *cells[MOST_COLUMNS];
    size_t column[FIELDS];
    size_t count = capture_split(from->line, from->separator, cells, MOST_COLUMNS);
    for (int field = 0; field < FIELDS; field++)
        for (column[field] = 0;
             column[field] < count && find_word(cells[column[field]], headings[field]) < 0;)
            column[field]++;
    if (column[TIME] == count || column[ADDRESS] == count || column[DATA] == count)
        return fail_at(from->owner, from->at,
                       "this is not from the I2C analyser, and SPI's lacks the D/C line; export "
                       "the raw data of all "
                       "the channels instead");
    size_t columns = count;
    from->facts->is_decoded = true;
    message_list list = {from, NO_ORIGIN, false, ""};
    while (capture_next_line(from)) {
        const char *row[FIELDS];
        count = capture_split(from->line, from->separator, cells, columns);
        for (int field = 0; field < FIELDS; field++)
            row[field] = column[field] < count ? cells[column[field]] : "";
        if (count && !read_row(&list, row))
            return false;
    }
    return true;
}
