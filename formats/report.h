/* The sizes of a build's assets, as a table and as a page. */
#ifndef LCDPACK_REPORT_H
#define LCDPACK_REPORT_H

#include "host/bitmap.h"
#include "host/buffer.h"

typedef struct report_row {
    const char *name, *summary, *origin, *panel;
    size_t size;
    bitmap picture; /* RGB; for the page only */
} report_row;

size_t report_total(const buffer *rows);

/* Largest first. */
void report_write_table(const buffer *rows, buffer *to);
bool report_write_page(scope *owner, const char *title, const buffer *rows, buffer *to);

#endif
