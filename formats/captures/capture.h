/* A logic analyser's files: sigrok's .sr, VCD, and the tables that sigrok and Saleae export. */
#ifndef LCDPACK_CAPTURES_CAPTURE_H
#define LCDPACK_CAPTURES_CAPTURE_H

#include "capture/signals.h"
#include "formats/text_file.h"
#include "host/source.h"

/* Of files that are nothing but captures. */
extern const char *const capture_endings[];
bool is_capture(source *in);

/* Reads it as it comes. `facts` are complete at the end. */
bool capture_read(scope *owner, source *in, capture_facts *facts, const signal_sink *sink);

/* For the readers. */
enum { LONGEST_CAPTURE_LINE = 4096 };
#define LONGEST_CAPTURE_NS 1e18
#define NO_ORIGIN 1e300

typedef struct capture_reader {
    scope *owner;
    source *in;
    capture_facts *facts;
    const signal_sink *sink;
    place at;
    uint64_t levels;
    bool has_levels;
    text_encoding encoding;
    int last;       /* character */
    char separator; /* of a table's cells */
    char line[LONGEST_CAPTURE_LINE];
} capture_reader;

bool sigrok_read(capture_reader *from);
bool vcd_read(capture_reader *from);
bool sample_table_read(capture_reader *from);

/* The rest of a table from an I2C or SPI analyser, whose heading is in from->line. */
bool analyser_table_read(capture_reader *from);

/* Such as "Time [s]". */
bool capture_is_time_heading(const char *cell);
/* Whether a line has such a cell among others, or sigrok's "logic". */
bool capture_is_heading(const char *line);

bool capture_add_channel(capture_reader *from, const char *name);

/* Passes on only what is a change. False if time goes back. */
bool capture_levels(capture_reader *from, double ns, uint64_t levels);

/* Each line's end is one '\n', and the file's is -1. `at` follows it. */
int capture_next_character(capture_reader *from);

/* Into from->line, trimmed; false at the end, or after an error. */
bool capture_next_line(capture_reader *from);

/* Cuts a line at each separator, and trims spaces and quotes. The count is at most `most`, and
 * leaves out empty cells at the end. */
size_t capture_split(char *line, char separator, char **cells, size_t most);

/* Seconds, or a date and time as in ISO 8601. Dates count from the first one, in `origin`. */
bool capture_parse_time(const char *text, double *origin, double *seconds);

/* Such as "24 MHz"; more text may follow. 0 if it is none. */
double capture_parse_rate(const char *text);

#endif
