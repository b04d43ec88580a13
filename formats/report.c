#include "formats/report.h"

#include "formats/markup.h"
#include "formats/pictures/picture.h"
#include "host/words.h"

#include <string.h>

size_t report_total(const buffer *rows)
{
    size_t total = 0;
    BUFFER_EACH (const report_row, row, rows)
        total += row->size;
    return total;
}

static int compare_sizes(const void *a, const void *b)
{
    const report_row *first = a;
    const report_row *second = b;
    if (first->size != second->size)
        return first->size < second->size ? 1 : -1;
    return strcmp(first->name, second->name);
}

void report_write_table(const buffer *rows, buffer *to)
{
    buffer sorted = buffer_in(to->owner);
    buffer_add(&sorted, rows->bytes, rows->size);
    buffer_sort(&sorted, sizeof(report_row), compare_sizes);
    BUFFER_EACH (const report_row, row, &sorted)
        buffer_printf(to, "%9zu  %-24s %s\n", row->size, row->name, row->summary);
    buffer_printf(to, "%9zu  bytes in all\n", report_total(rows));
}

static const char style[] =
    "<style>\n"
    ":root { color-scheme: light dark; font: 15px/1.4 system-ui, sans-serif }\n"
    "body { margin: 2rem }\n"
    "main { display: flex; flex-wrap: wrap; gap: 1.5rem; align-items: flex-start }\n"
    "figure { margin: 0; max-width: 100% }\n"
    "img { display: block; max-width: 100%; image-rendering: pixelated; outline: 1px solid #888 }\n"
    "figcaption { margin-top: .4rem; overflow-wrap: anywhere }\n"
    "small { display: block; opacity: .75 }\n"
    "</style>\n";

static bool write_figure(scope *owner, const report_row *row, buffer *to)
{
    span png;
    if (!png_encode(owner, &row->picture, &png))
        return false;
    buffer_printf(to, "<figure><img width=\"%d\" alt=\"\" src=\"",
                  row->picture.width * (row->picture.width > 200 ? 2 : 3));
    write_png_address(png, to);
    buffer_printf(to, "\"><figcaption><b>%s</b>, %zu bytes<small>", row->name, row->size);
    write_html_text(scope_format(owner, "%s: %s, on %s", row->origin, row->summary, row->panel),
                    to);
    buffer_puts(to, "</small></figcaption></figure>\n");
    return true;
}

bool report_write_page(scope *owner, const char *title, const buffer *rows, buffer *to)
{
    size_t count = BUFFER_COUNT(rows, report_row);
    buffer_puts(to, "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width\">\n<title>");
    write_html_text(title, to);
    buffer_printf(to, "</title>\n%s<h1>%zu asset%s, %zu bytes of flash</h1>\n<main>\n", style,
                  count, plural(count), report_total(rows));
    BUFFER_EACH (const report_row, row, rows)
        if (!write_figure(owner, row, to))
            return false;
    buffer_puts(to, "</main>\n</html>\n");
    return true;
}
