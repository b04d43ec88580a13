/* What Saleae's I2C and SPI analysers export: a row for each data byte, or in Logic 2 for each
 * event. */
#include "formats/captures/capture.h"

#include "host/words.h"

#include <stdlib.h>
#include <stdio.h>
#include <string.h>

enum {
    TIME,
    PACKET,
    TYPE,
    ADDRESS,
    DATA,
    DIRECTION,
    ANSWER,
    MOSI,
    MISO,
    FIELDS,
    MOST_COLUMNS = 32
};

static const char *const headings[FIELDS][3] = {[TIME] = {"Time [s]", "start_time"},
                                                [PACKET] = {"Packet ID"},
                                                [TYPE] = {"type"},
                                                [ADDRESS] = {"address"},
                                                [DATA] = {"data"},
                                                [DIRECTION] = {"Read/Write", "read"},
                                                [ANSWER] = {"ACK/NAK", "ack"},
                                                [MOSI] = {"mosi"},
                                                [MISO] = {"miso"}};

/* In the user's radix: 0x3E, 0b 0011 1110, 62, '62', > or > (0x3E). */
static bool parse_shown(const char *text, bool is_ascii, long limit, unsigned *byte)
{
    const char *hex = strstr(text, "(0x");
    long value = 0;
    const char *end = NULL;
    if (is_ascii && !hex && strlen(text) == 1) {
        value = (uint8_t)*text;
    } else if (is_ascii && !hex && (!strcmp(text, "' '") || !strcmp(text, "COMMA"))) {
        value = *text == 'C' ? ',' : ' ';
    } else if (starts_with_word(text, "0b")) {
        for (text += 2; *text && value < limit; text++)
            value = *text == ' ' ? value : value * 2 + (*text == '1');
    } else if (!parse_integer(hex ? hex + 1 : text + (*text == '\''), &value, &end) ||
               !strchr("')", *end)) {
        return false;
    }
    *byte = (unsigned)value;
    return value >= 0 && value < limit;
}

typedef struct message_list {
    capture_reader *from;
    double origin;
    bool is_ascii;
    char packet[24];  /* the last row's ID */
    unsigned address; /* the last row's, with its read bit; above 255 after a message's end */
    unsigned long data_rows, empty_rows, packets;
    unsigned mosi_bits, misos; /* all that were ever set; a bit each for 00h, FFh and the rest */
} message_list;

enum { NO_ADDRESS = 0x400, MISO_LOW = 1, MISO_HIGH = 2, MISO_MIXED = 4 };

static bool read_time(message_list *list, const char *text)
{
    capture_facts *facts = list->from->facts;
    double seconds = 0;
    if (!capture_parse_time(text, &list->origin, &seconds) ||
        seconds * 1e9 + 1 < (double)facts->end_ns ||
        !(seconds >= 0 && seconds * 1e9 < LONGEST_CAPTURE_NS))
        return false;
    uint64_t ns = (uint64_t)(seconds * 1e9 + 0.5);
    facts->end_ns = ns > facts->end_ns ? ns : facts->end_ns;
    return true;
}

static bool read_i2c_row(message_list *list, const char *const *row)
{
    capture_reader *from = list->from;
    bool is_event = *row[TYPE];
    bool has_address = !is_event || same_word(row[TYPE], "address");
    bool has_data = is_event ? same_word(row[TYPE], "data") : *row[DATA];
    unsigned address = 0;
    unsigned data = 0;
    if (has_address)
        list->is_ascii =
            *row[ADDRESS] == '\'' || (strlen(row[ADDRESS]) == 1 && !is_digit(*row[ADDRESS]));
    if (!read_time(list, row[TIME]) ||
        (has_address && !parse_shown(row[ADDRESS], list->is_ascii, 256, &address)) ||
        (has_data && !parse_shown(row[DATA], list->is_ascii, 256, &data)))
        return fail_at(from->owner, from->at,
                       "expected a later time, an address and a byte; export them as hex");
    address =
        address << 1 | (same_word(row[DIRECTION], "read") || same_word(row[DIRECTION], "true"));
    bool is_acknowledged =
        same_word(row[ANSWER], "ack") || same_word(row[ANSWER], "true") || !*row[ANSWER];
    bool is_new_packet = strncmp(row[PACKET], list->packet, sizeof list->packet - 1) != 0;
    bool starts =
        has_address && (is_event || !has_data || is_new_packet || address != list->address);
    list->address = has_data ? address : NO_ADDRESS;
    list->data_rows += has_data;
    list->empty_rows += !is_event && !has_data && is_acknowledged;
    list->packets += is_event || (has_data && is_new_packet && *row[PACKET]);
    if (has_data)
        snprintf(list->packet, sizeof list->packet, "%.23s", row[PACKET]);
    const signal_sink *sink = from->sink;
    if (starts && sink->i2c_byte)
        sink->i2c_byte(sink->context, from->facts->end_ns, true, address,
                       is_acknowledged || has_data);
    if (has_data && sink->i2c_byte)
        sink->i2c_byte(sink->context, from->facts->end_ns, false, data, is_acknowledged);
    return true;
}

static bool read_spi_row(message_list *list, const char *const *row)
{
    capture_reader *from = list->from;
    unsigned mosi = 0;
    unsigned miso = 0;
    if (*row[TYPE] && !same_word(row[TYPE], "result"))
        return true;
    if (!read_time(list, row[TIME]) || !parse_shown(row[MOSI], false, 512, &mosi) ||
        (*row[MISO] && !parse_shown(row[MISO], false, 512, &miso)))
        return fail_at(from->owner, from->at,
                       "expected a later time, and a word of 8 or 9 bits; export them as hex");
    list->mosi_bits |= mosi;
    list->misos |= miso == 0 ? MISO_LOW : miso == 0xFF ? MISO_HIGH : MISO_MIXED;
    if (from->sink->spi_word)
        from->sink->spi_word(from->sink->context, from->facts->end_ns, mosi, miso);
    return true;
}

static bool conclude(const message_list *list, bool is_spi)
{
    capture_reader *from = list->from;
    from->facts->is_decoded = true;
    from->facts->bus = !is_spi ? LCDP_BUS_I2C : list->mosi_bits >> 8 ? LCDP_BUS_SPI3 : LCDP_BUS_SPI;
    from->facts->lacks_message_ends = !is_spi && list->packets <= 1;
    if (from->facts->bus == LCDP_BUS_SPI && list->misos != (MISO_LOW | MISO_HIGH))
        return fail_at(
            from->owner, in_file(from->in->name),
            "this export of the SPI analyser lacks D/C; set the analyser to 9 bits for a "
            "9-bit bus, or give it D/C as its MISO, or export the raw data of all the channels");
    return list->data_rows || !list->empty_rows ||
           fail_at(from->owner, in_file(from->in->name),
                   "the export has no data: its Data column is empty; export it again as hex, or "
                   "export the raw data as CSV");
}

bool analyser_table_read(capture_reader *from)
{
    char *cells[MOST_COLUMNS];
    size_t column[FIELDS];
    size_t columns = capture_split(from->line, from->separator, cells, MOST_COLUMNS);
    for (int field = 0; field < FIELDS; field++)
        for (column[field] = 0;
             column[field] < columns && find_word(cells[column[field]], headings[field]) < 0;)
            column[field]++;
    bool is_spi = column[MOSI] < columns;
    if (column[TIME] == columns ||
        (!is_spi && (column[ADDRESS] == columns || column[DATA] == columns)))
        return fail_at(
            from->owner, from->at,
            "this is from neither the I2C nor the SPI analyser; export the raw data of all "
            "the channels instead");
    message_list list = {.from = from, .origin = NO_ORIGIN, .address = NO_ADDRESS};
    while (capture_next_line(from)) {
        const char *row[FIELDS];
        size_t count = capture_split(from->line, from->separator, cells, columns);
        for (int field = 0; field < FIELDS; field++)
            row[field] = column[field] < count ? cells[column[field]] : "";
        if (count && !(is_spi ? read_spi_row : read_i2c_row)(&list, row))
            return false;
    }
    return scope_ok(from->owner) && conclude(&list, is_spi);
}
