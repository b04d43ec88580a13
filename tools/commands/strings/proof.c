#include "tools/commands/strings/proof.h"

#include "tools/options/fonts.h"

#include "core/font.h"
#include "font/breaks.h"
#include "font/choice.h"
#include "font/placeholder.h"

#include <lcdpack/screen.h>

#include <string.h>

enum { MOST_REPORTED = 200, WIDEST_TILE = 400, MOST_LINES_SHOWN = 12 };

proof proof_for(lcdp_job *job, const panel_spec *spec, const translations *all)
{
    int width = job_value(job, OPT_WIDTH).integer;
    int lines = job_value(job, OPT_LINES).integer;
    int panel_width = 0;
    if (spec)
        panel_width =
            shows_characters(spec->chip) ? spec->panel.width : panel_view_size(&spec->panel).width;
    return (proof){job,
                   spec,
                   all,
                   width ? width : panel_width,
                   lines ? lines : width > 0,
                   job_switch(job, OPT_STRICT),
                   spec && shows_characters(spec->chip) ? FOR_RUNTIME : read_library(job),
                   .faults = 0};
}

/* A warning, or under --strict an error. */
static void report(proof *checked, const string_row *row, size_t language, message_code code,
                   const char *fault)
{
    translation *own = &row->in[language];
    bool is_strict = checked->is_strict;
    own->has_fault = true;
    if (!own->is_borrowed && checked->faults++ < MOST_REPORTED)
        scope_report_coded(&checked->job->owner, code, is_strict ? LCDP_ERROR : LCDP_WARNING,
                           is_strict ? LCDP_ERROR_INPUT : LCDP_OK, own->at, "%s: \"%.60s\" %s",
                           language_at(checked->all, language)->name, row->key, fault);
}

void proof_report_missing(proof *checked, const string_row *row, size_t language,
                          buffer *code_points)
{
    scope *owner = code_points->owner;
    sort_code_points(code_points);
    if (code_points->size)
        report(checked, row, language, MESSAGE_OTHER_FONT,
               scope_format(owner, "has no glyph for %s; add a --font that has it",
                            list_code_points(owner, code_points)));
}

int width_for(const proof *checked, const string_row *row)
{
    if (row->limits.width)
        return row->limits.width;
    return row->limits.columns && checked->spec && shows_characters(checked->spec->chip)
               ? row->limits.columns
               : checked->width;
}

int lines_for(const proof *checked, const string_row *row)
{
    if (row->limits.lines || checked->lines || row->limits.width || row->limits.columns)
        return row->limits.lines ? row->limits.lines : max_int(checked->lines, 1);
    if (!checked->spec)
        return INT16_MAX;
    return checked->font
               ? max_int(panel_view_size(&checked->spec->panel).height / checked->font->line_height,
                         1)
               : lines_of(&checked->spec->panel);
}

typedef struct extent {
    int lines, widest, on_one_line;
} extent;

/* The other libraries do not wrap, so all their line ends are stored. */
static void take_line(const proof *checked, const char **text, int width, lcdpi_line *line)
{
    lcdpi_wrap_line(checked->font, text,
                    width && checked->library == FOR_RUNTIME ? width : INT16_MAX, line);
}

/* Ours counts advances, less the last blank column. GFX and u8g2 count up to the end of the ink. */
static int width_of(const proof *checked, const lcdpi_line *line)
{
    if (checked->library == FOR_RUNTIME)
        return line->width - 1;
    lcdpi_layout layout;
    int end = 0;
    for (lcdpi_layout_open(&layout, checked->font, line->start, 0);
         (const char *)layout.pen.text.next != line->end && lcdpi_layout_step(&layout);)
        end = max_int(end, layout.glyph.x + layout.glyph.metrics[FIELD_WIDTH]);
    return end;
}

static extent wrapped(const proof *checked, const char *text, int width)
{
    const lcdp_font *font = checked->font;
    extent found = {0};
    while (text) {
        lcdpi_line line;
        take_line(checked, &text, width, &line);
        int own = width_of(checked, &line);
        found.lines++;
        found.on_one_line += (checked->library == FOR_RUNTIME ? line.width : own) +
                             (text && text != line.end ? lcdp_text_width(font, " ") : 0);
        found.widest = max_int(found.widest, own);
    }
    return found;
}

static const char *fault_in_pixels(scope *work, const proof *checked, const string_row *row,
                                   const translation *own, const char *text)
{
    int width = width_for(checked, row);
    int lines = lines_for(checked, row);
    extent found = wrapped(checked, text, width);
    if (found.lines > lines || (width && found.widest > width))
        return scope_format(work,
                            "is %d pixels wide and takes %d line%s, but has %d line%s of %d pixels",
                            found.on_one_line, found.lines, plural((size_t)found.lines), lines,
                            plural((size_t)lines), width);
    if (has_no_spaces(own->broken_word))
        return scope_format(work,
                            "has no place to break, and is cut within a word to fit %d pixels; put "
                            "U+200B between its words",
                            width);
    return own->broken_word
               ? scope_format(work, "is %d pixels wide, and has a word that is broken to fit %d",
                              found.on_one_line, width)
               : NULL;
}

/* Prints it and gives its extent in columns; the result is that of the flush. */
static lcdp_status print_on_screen(scope *work, const proof *checked, const char *text,
                                   lcdp_stream *out, extent *found)
{
    lcdp_screen shown;
    lcdp_screen_open(&shown, &checked->spec->panel, checked->charset.bytes, checked->charset.size);
    for (; text; text = strchr(text, '\n') ? strchr(text, '\n') + 1 : NULL)
        found->widest =
            max_int(found->widest, lcdp_screen_print(&shown, 0, found->lines++,
                                                     scope_copy(work, text, strcspn(text, "\n"))));
    return lcdp_screen_flush(&shown, out);
}

static lcdp_status send_nowhere(void *context, const lcdp_item *item)
{
    (void)context;
    (void)item;
    return LCDP_OK;
}

static const char *fault_in_cells(scope *work, const proof *checked, const string_row *row,
                                  const char *text)
{
    extent found = {0};
    lcdp_stream nowhere = {send_nowhere, NULL, LCDP_OK};
    lcdp_status status = print_on_screen(work, checked, text, &nowhere, &found);
    int lines = lines_for(checked, row);
    if (found.widest > width_for(checked, row) || found.lines > lines)
        return scope_format(
            work, "takes %d columns on %d line%s, but has %d on %d%s", found.widest, found.lines,
            plural((size_t)found.lines), width_for(checked, row), lines,
            found.lines < lines ? "; the ST7032 does not wrap, so put a line end in it" : "");
    return status == LCDP_ERROR_FULL
               ? scope_format(work, "needs more than the panel's %d CGRAM slots",
                              checked->spec->panel.slots)
               : NULL;
}

static const char *fault_in_length(scope *work, const string_row *row, const char *text)
{
    const string_limits *limits = &row->limits;
    int most = limits->length ? limits->length : limits->columns * max_int(limits->lines, 1);
    buffer codes = buffer_in(work);
    int length = 0;
    if (!most || !unicode_decode(work, with_sample_values(work, text), &codes))
        return NULL;
    BUFFER_EACH (const uint32_t, code, &codes)
        length += *code != '\n' && !is_mark(*code);
    return length > most ? scope_format(work, "has %d characters, and may have %d", length, most)
                         : NULL;
}

bool proof_check(proof *checked)
{
    scope *owner = &checked->job->owner;
    for (size_t language = 0; language < language_count(checked->all); language++) {
        BUFFER_EACH (const string_row, row, &checked->all->rows) {
            scope work = scope_child(owner);
            const char *text = with_sample_values(&work, row->in[language].drawn);
            const char *fault = checked->font
                                    ? fault_in_pixels(&work, checked, row, &row->in[language], text)
                                    : fault_in_cells(&work, checked, row, text);
            fault = fault ? fault : fault_in_length(&work, row, row->in[language].text);
            if (fault)
                report(checked, row, language, MESSAGE_OTHER, fault);
            scope_close(&work);
        }
    }
    if (checked->faults > MOST_REPORTED)
        note(owner, "%zu more strings have such faults", checked->faults - MOST_REPORTED);
    return scope_ok(owner);
}

static bool draw_in_pixels(scope *owner, const proof *checked, const string_row *row,
                           const translation *own, bitmap *rgb)
{
    const lcdp_font *font = checked->font;
    const char *text = with_sample_values(owner, own->drawn);
    extent found = wrapped(checked, text, width_for(checked, row));
    int width =
        min_int(width_for(checked, row) ? width_for(checked, row) : found.widest + 2, WIDEST_TILE);
    if (!bitmap_new_filled(owner, width,
                           min_int(found.lines, MOST_LINES_SHOWN) * max_int(font->line_height, 1),
                           LCDP_WHITE, rgb))
        return false;
    lcdp_surface surface = surface_of(rgb);
    for (lcdp_text drawn = {.font = font}; text; drawn.y += font->line_height) {
        lcdpi_line line;
        take_line(checked, &text, width_for(checked, row), &line);
        drawn.utf8 = scope_copy(owner, line.start, (size_t)(line.end - line.start));
        drawn.x = own->is_right_to_left ? width - line.width : 0;
        lcdp_text_draw(&surface, &drawn, NULL);
    }
    return true;
}

static bool draw_in_cells(scope *owner, const proof *checked, const translation *own, bitmap *rgb)
{
    recording *content = recording_new(owner);
    if (!content)
        return false;
    print_on_screen(owner, checked, with_sample_values(owner, own->drawn), &content->stream,
                    &(extent){0});
    const recording *whole = with_start_up(owner, checked->spec, WHITE_BACKDROP, content);
    buffer screens = buffer_in(owner);
    const screen alone = {checked->spec->panel, whole, true};
    buffer_add(&screens, &alone, sizeof alone);
    return whole && screens_view(owner, &screens, (view_style){.zoom = 1, .cell_gaps = true}, rgb);
}

static bool add_piece(const proof *checked, const string_row *row, size_t language, gallery *shown)
{
    scope *owner = shown->pieces.owner;
    scope work = scope_child(owner);
    const translation *own = &row->in[language];
    piece added = {.name = scope_format(owner, "%s", row->key),
                   .column = scope_format(owner, "%s", language_at(checked->all, language)->name),
                   .is_mono = !checked->font || checked->font->bits_per_pixel == 1,
                   .has_fault = own->has_fault,
                   .is_missing = own->language != language};
    bitmap rgb;
    bool ok = (checked->font ? draw_in_pixels(&work, checked, row, own, &rgb)
                             : draw_in_cells(&work, checked, own, &rgb)) &&
              bitmap_new(owner, rgb.width, rgb.height, 3, &added.dots);
    if (ok) {
        bitmap_paste(&added.dots, 0, 0, &rgb);
        buffer_add(&shown->pieces, &added, sizeof added);
    }
    scope_close(&work);
    return ok;
}

static bool has_fault(const void *table, size_t row)
{
    const translations *all = table;
    for (size_t language = 0; language < language_count(all); language++)
        if (row_at(all, row)->in[language].has_fault)
            return true;
    return false;
}

bool proof_draw(const proof *checked, gallery *shown)
{
    const translations *all = checked->all;
    *shown = gallery_for(checked->job);
    shown->columns = language_count(all);
    shown->all_rows = BUFFER_COUNT(&all->rows, string_row);
    buffer rows = choose_rows(job_passing(checked->job), shown->all_rows,
                              MOST_IN_TABLE / shown->columns + 1, has_fault, all);
    BUFFER_EACH (const size_t, row, &rows)
        for (size_t language = 0; language < shown->columns; language++)
            if (!add_piece(checked, row_at(all, *row), language, shown))
                return false;
    return true;
}
