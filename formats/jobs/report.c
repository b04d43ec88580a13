/* The sizes of a build's assets, as a table and as a page. */
#include "formats/jobs/manifest.h"

#include "formats/markup.h"
#include "image/picture.h"

#include <string.h>

static int compare_sizes(const void *a, const void *b)
{
    const asset *first = *(const asset *const *)a;
    const asset *second = *(const asset *const *)b;
    if (first->flash_size != second->flash_size)
        return first->flash_size < second->flash_size ? 1 : -1;
    return strcmp(first->code.name, second->code.name);
}

void write_size_table(const buffer *assets, buffer *to)
{
    buffer sorted = buffer_in(to->owner);
    buffer_add(&sorted, assets->bytes, assets->size);
    buffer_sort(&sorted, sizeof(asset *), compare_sizes);
    size_t total = 0;
    BUFFER_EACH (const asset *, made, &sorted) {
        buffer_printf(to, "%9zu  %-24s %s\n", (*made)->flash_size, (*made)->code.name,
                      (*made)->summary);
        total += (*made)->flash_size;
    }
    buffer_printf(to, "%9zu  bytes in all\n", total);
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

static bool write_figure(scope *owner, const asset *made, buffer *to)
{
    scope work = scope_child(owner);
    bitmap picture;
    span png;
    bool ok = asset_view(&work, made, (view_style){.zoom = 1, .cell_gaps = true}, &picture) &&
              png_encode(&work, &picture, &png);
    if (ok) {
        buffer_printf(to, "<figure><img width=\"%d\" alt=\"\" src=\"",
                      picture.width * (picture.width > 200 ? 2 : 3));
        write_png_address(png, to);
        buffer_printf(to, "\"><figcaption><b>%s</b>, %zu bytes<small>", made->code.name,
                      made->flash_size);
        write_html_text(scope_format(&work, "%s: %s, on %s", path_base(made->code.origin),
                                     made->summary, made->spec->name),
                        to);
        buffer_puts(to, "</small></figcaption></figure>\n");
    }
    scope_close(&work);
    return ok;
}

bool write_report(scope *owner, const char *title, const buffer *assets, buffer *to)
{
    size_t total = 0;
    BUFFER_EACH (const asset *, made, assets)
        total += (*made)->flash_size;
    size_t count = BUFFER_COUNT(assets, asset *);
    buffer_puts(to, "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width\">\n<title>");
    write_html_text(title, to);
    buffer_printf(to, "</title>\n%s<h1>%zu asset%s, %zu bytes of flash</h1>\n<main>\n", style,
                  count, plural(count), total);
    BUFFER_EACH (const asset *, made, assets)
        if (!write_figure(owner, *made, to))
            return false;
    buffer_puts(to, "</main>\n</html>\n");
    return true;
}
