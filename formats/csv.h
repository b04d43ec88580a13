/* The cells of a table that is separated by commas, semicolons or tabs. */
#ifndef LCDPACK_FORMATS_CSV_H
#define LCDPACK_FORMATS_CSV_H

#include "host/buffer.h"

typedef struct csv_cell {
    const char *text; /* within its quotes, or without the spaces around it */
    size_t length;
    const char *end; /* at the separator, the line feed or the NUL that ends it */
    bool is_quoted;
    bool is_broken; /* it starts with a quote and has no other */
} csv_cell;

csv_cell csv_cell_at(const char *at, char separator);
/* Excel's sep=, or else the one that the first lines have most of, outside quotes. */
char csv_separator(const char *text);

/* Writes its text and a NUL, with each doubled quote as one. `to` may be where the cell is. */
void csv_copy(csv_cell cell, char *to);

#endif
