#include "formats/sheet_file.h"

#include "formats/text_file.h"
#include "host/words.h"

#include <string.h>
#include <utf8proc.h>

typedef struct sheet_reader {
    scope *owner;
    sheet *glyphs;
    place at;
    sheet_glyph glyph; /* the one being read, if it has a name */
    buffer ink, remarks;
    buffer loose; /* comments and blank lines since the last header or row */
} sheet_reader;

static const char *take_loose(sheet_reader *reader)
{
    const char *text = buffer_text(&reader->loose);
    size_t length = reader->loose.size;
    for (; *text == '\n'; text++)
        length--;
    text = length ? scope_copy(reader->owner, text, length) : NULL;
    buffer_truncate(&reader->loose, 0);
    return text;
}

static bool finish_glyph(sheet_reader *reader)
{
    sheet_glyph *read = &reader->glyph;
    if (!read->name)
        return true;
    place at = on_line(reader->at.file, read->line);
    if (!read->height)
        return fail_at(reader->owner, at, "glyph %s has no rows", read->name);
    if (read->width % CELL_WIDTH || (read->height != CELL_HEIGHT - 1 && read->height % CELL_HEIGHT))
        return fail_at(
            reader->owner, at,
            "glyph %s is %d x %d; art is 5 x 7, 5 x 8, or whole cells of 5 x 8 such as 10 x 16",
            read->name, read->width, read->height);
    sheet_glyph *added = sheet_add(reader->glyphs, read->name, read->width, read->height);
    if (!added || reader->ink.size != area_of(read->width, read->height))
        return false;
    read->ink = memcpy(added->ink, reader->ink.bytes, reader->ink.size);
    bool remarked = false;
    BUFFER_EACH (const char *, remark, &reader->remarks)
        remarked |= *remark != NULL;
    if (remarked) {
        read->remarks = BUFFER_ITEMS(&reader->remarks, const char *);
        reader->remarks = buffer_in(reader->owner);
    }
    *added = *read;
    buffer_truncate(&reader->ink, 0);
    buffer_truncate(&reader->remarks, 0);
    return true;
}

static void add_remark(sheet_reader *reader, const char *comment)
{
    const char *remark = comment ? scope_format(reader->owner, " //%s", comment) : NULL;
    buffer_add(&reader->remarks, (const void *)&remark, sizeof remark);
}

static const char *read_name(scope *owner, const char **rest)
{
    const char *start = *rest + strspn(*rest, " \t");
    bool quoted = (*start == '"' || *start == '\'') && strchr(start + 1, *start);
    size_t length =
        quoted ? (size_t)(strchr(start + 1, *start) - start - 1) : strcspn(start, " \t");
    *rest = start + length + (quoted ? 2 : 0);
    *rest += strspn(*rest, " \t");
    return unicode_composed(owner, scope_copy(owner, start + quoted, length));
}

/* Comments at the top that a blank line sets apart are about the sheet, not its first glyph. */
static void split_preamble(sheet_reader *reader)
{
    const char *above = reader->glyph.above;
    const char *gap = NULL;
    for (const char *at = above; at && (at = strstr(at, "\n\n")); at++)
        gap = at;
    if (!gap)
        return;
    reader->glyphs->preamble = scope_copy(reader->owner, above, (size_t)(gap - above) + 1);
    reader->glyph.above = gap[2] ? gap + 2 : NULL;
}

static bool read_header(sheet_reader *reader, const char *rest, const char *comment)
{
    if (!finish_glyph(reader))
        return false;
    sheet_glyph *glyph = &reader->glyph;
    *glyph = (sheet_glyph){.name = read_name(reader->owner, &rest),
                           .code_point = NO_CODE_POINT,
                           .line = reader->at.line,
                           .above = take_loose(reader)};
    if (!reader->glyphs->glyphs.size)
        split_preamble(reader);
    add_remark(reader, comment);
    if (!*glyph->name)
        return fail_at(reader->owner, reader->at, "a glyph needs a name: glyph NAME [U+XXXX]");
    const char *end = rest;
    if (*rest && (!parse_code_point(rest, false, &glyph->code_point, &end) || *end))
        return fail_at(
            reader->owner, reader->at,
            "\"%.40s\" is not a code point such as U+2665; a name with spaces needs quotes", rest);
    return true;
}

/* 1 for ink, 0 for none, -1 for neither. */
static int ink_of(int32_t code)
{
    if (code < 0x80)
        return strchr("#Xx*1@", code) ? 1 : !!strchr(".0_-", code) - 1;
    if (code == 0x2588 || code == 0x25A0 || code == 0x2593 || code == 0x2B1B)
        return 1;
    return code == 0xB7 || code == 0x25A1 || code == 0x2591 || code == 0x2B1C ? 0 : -1;
}

/* Whole-line comments inside a glyph stay after the row that they follow. */
static void keep_inner_comments(sheet_reader *reader)
{
    const char *loose = take_loose(reader);
    size_t count = BUFFER_COUNT(&reader->remarks, const char *);
    if (!loose || !count)
        return;
    const char **last = &BUFFER_ITEMS(&reader->remarks, const char *)[count - 1];
    *last =
        scope_format(reader->owner, "%s\n%.*s", *last ? *last : "", (int)strlen(loose) - 1, loose);
}

static bool read_row(sheet_reader *reader, const char *row, const char *comment)
{
    sheet_glyph *glyph = &reader->glyph;
    if (!glyph->name)
        return fail_at(reader->owner, reader->at,
                       "expected \"glyph NAME\", not \"%.40s\"; comments start with //", row);
    keep_inner_comments(reader);
    add_remark(reader, comment);
    int width = 0;
    while (*row && width <= LARGEST_ART) {
        int32_t code;
        row += utf8proc_iterate((const utf8proc_uint8_t *)row, -1, &code);
        /* Word processors turn three dots into one character. */
        int dots = code == 0x2026 ? 3 : !is_space(code);
        if (dots == 1 && ink_of(code) < 0)
            return fail_at(reader->owner, reader->at,
                           "%s in glyph %s is neither ink (#, X, *, 1) nor blank (., 0)",
                           unicode_label(reader->owner, (uint32_t)code), glyph->name);
        for (; dots; dots--, width++)
            buffer_byte(&reader->ink, ink_of(code) > 0);
    }
    if (width > LARGEST_ART || glyph->height == LARGEST_ART)
        return fail_at(reader->owner, reader->at, "glyph %s is above the limit of %d dots a side",
                       glyph->name, LARGEST_ART);
    if (glyph->height++ && width != glyph->width)
        return fail_at(reader->owner, reader->at,
                       "this row of glyph %s has %d dots, and its first has %d", glyph->name, width,
                       glyph->width);
    glyph->width = width;
    return true;
}

static bool is_header(const char *line)
{
    return starts_with_word(line, "glyph") && (!line[5] || is_space(line[5]));
}

static int compare_glyph_names(const void *a, const void *b)
{
    const char *first = ((const sheet_glyph *)a)->name;
    const char *second = ((const sheet_glyph *)b)->name;
    for (; *first && lower_case(*first) == lower_case(*second); first++)
        second++;
    return lower_case(*first) - lower_case(*second);
}

static int compare_code_points(const void *a, const void *b)
{
    return (int)((const sheet_glyph *)a)->code_point - (int)((const sheet_glyph *)b)->code_point;
}

static bool check_distinct(scope *owner, const sheet *glyphs, bool by_name)
{
    int (*compare)(const void *, const void *) =
        by_name ? compare_glyph_names : compare_code_points;
    buffer sorted = buffer_in(owner);
    buffer_add(&sorted, glyphs->glyphs.bytes, glyphs->glyphs.size);
    buffer_sort(&sorted, sizeof(sheet_glyph), compare);
    const sheet_glyph *items = BUFFER_ITEMS(&sorted, sheet_glyph);
    for (size_t i = 1; i < BUFFER_COUNT(&sorted, sheet_glyph); i++) {
        if (compare(&items[i - 1], &items[i]) || (!by_name && items[i].code_point == NO_CODE_POINT))
            continue;
        place at = on_line(glyphs->name, max_int(items[i - 1].line, items[i].line));
        return fail_at(owner, at, "%s is given twice, here and on line %d",
                       by_name ? items[i].name : unicode_label(owner, items[i].code_point),
                       min_int(items[i - 1].line, items[i].line));
    }
    return true;
}

bool sheet_read(scope *owner, const char *name, span bytes, sheet *glyphs)
{
    *glyphs = sheet_in(owner, name);
    sheet_reader reader = {.owner = owner,
                           .glyphs = glyphs,
                           .ink = buffer_in(owner),
                           .remarks = buffer_in(owner),
                           .loose = buffer_in(owner)};
    text_file text;
    if (!text_decode(owner, name, bytes, &text))
        return false;
    for (char *line; (line = text_next_line(&text));) {
        reader.at = text.at;
        char *comment = strstr(line, "//");
        if (!*line || comment == line) {
            buffer_printf(&reader.loose, "%s\n", line);
            continue;
        }
        if (comment) {
            *comment = '\0';
            comment += 2;
            line = trim_spaces(line);
        }
        if (!(is_header(line) ? read_header(&reader, line + 5, comment)
                              : read_row(&reader, line, comment)))
            return false;
    }
    if (reader.glyph.name)
        glyphs->ending = take_loose(&reader);
    else
        glyphs->preamble = take_loose(&reader);
    return finish_glyph(&reader) && check_distinct(owner, glyphs, true) &&
           check_distinct(owner, glyphs, false) && scope_status(owner) != LCDP_ERROR_MEMORY;
}

bool looks_like_sheet(scope *owner, span bytes)
{
    scope quiet = scope_root((lcdp_reporter){0});
    text_file text;
    char *line = NULL;
    if (text_decode(&quiet, "", bytes, &text)) {
        do
            line = text_next_line(&text);
        while (line && (!*line || !strncmp(line, "//", 2)));
    }
    bool found = line && is_header(line);
    if (quiet.status == LCDP_ERROR_MEMORY)
        (void)fail_memory(owner);
    scope_close(&quiet);
    return found;
}

static void end_line(buffer *to, const sheet_glyph *glyph, int index)
{
    if (glyph->remarks && glyph->remarks[index])
        buffer_puts(to, glyph->remarks[index]);
    buffer_byte(to, '\n');
}

static const char *quote_for(const char *name)
{
    bool looks_quoted = (*name == '"' || *name == '\'') && strchr(name + 1, *name);
    if (!looks_quoted && !strpbrk(name, " \t\v\f"))
        return "";
    return strchr(name, '"') ? "'" : "\"";
}

void sheet_write(const sheet *glyphs, buffer *to)
{
    buffer_puts(to, glyphs->preamble ? glyphs->preamble : "");
    BUFFER_EACH (const sheet_glyph, glyph, &glyphs->glyphs) {
        const char *quote = quote_for(glyph->name);
        buffer_printf(to, "%s%sglyph %s%s%s", to->size ? "\n" : "",
                      glyph->above ? glyph->above : "", quote, glyph->name, quote);
        if (glyph->code_point != NO_CODE_POINT)
            buffer_printf(to, " U+%04X", glyph->code_point);
        end_line(to, glyph, 0);
        for (int y = 0; y < glyph->height; y++) {
            for (int x = 0; x < glyph->width; x++)
                buffer_byte(to, glyph->ink[cell_at(x, y, glyph->width)] ? '#' : '.');
            end_line(to, glyph, y + 1);
        }
    }
    if (glyphs->ending)
        buffer_printf(to, "\n%s", glyphs->ending);
}
