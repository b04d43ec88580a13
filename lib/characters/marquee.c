#include "characters/moving.h"

#include <lcdpack/screen.h>

#include "characters/cgram.h"
#include "characters/charset.h"
#include "font/choice.h"

/* So that the start can be read before it moves. */
enum { FIRST_FRAME_STEPS = 3 };

/* The lines as firmware would print them, and a charset of their characters. */
static bool prepare(scope *owner, const marquee *text, buffer *lines, charset *packed)
{
    speller with = speller_for(owner, text->panel, text->sources);
    charset_request request = {text->panel, text->sources, NULL, buffer_in(owner)};
    for (size_t i = 0; i < BUFFER_COUNT(text->lines, char *); i++) {
        size_t first = BUFFER_COUNT(&request.chosen, uint32_t);
        if (!spelling_decode(&with, BUFFER_ITEMS(text->lines, const char *)[i], &request.chosen))
            return false;
        lines[i] = buffer_in(owner);
        for (; first < BUFFER_COUNT(&request.chosen, uint32_t); first++)
            unicode_append(&lines[i], BUFFER_ITEMS(&request.chosen, uint32_t)[first]);
    }
    return charset_pack(owner, &request, packed) &&
           (!packed->missing.size ||
            refuse_missing_glyphs(owner, &request.sources,
                                  list_code_points(owner, &packed->missing)));
}

/* A line that has come round waits for the longer one. Returns the steps of that. */
static int print_step(lcdp_screen *shown, const marquee *text, const buffer *lines, int step)
{
    int width = text->panel->width - text->at.x;
    int longest = 1;
    for (int i = 0; i < (int)BUFFER_COUNT(text->lines, char *); i++) {
        const char *line = buffer_text(&lines[i]);
        int indent = max_int(width - lcdp_screen_columns(shown, line), 0) * (int)text->align / 2;
        int column = text->at.x + indent;
        int steps = lcdp_screen_marquee(shown, column, text->at.y + i, width - indent, line, 0);
        if (step < steps)
            lcdp_screen_marquee(shown, column, text->at.y + i, width - indent, line,
                                (unsigned)step);
        longest = max_int(longest, steps);
    }
    return longest;
}

bool marquee_send(scope *owner, const marquee *text, lcdp_stream *out, size_t *frames)
{
    int room = lines_of(text->panel) - text->at.y;
    buffer lines[MOST_LINES];
    charset packed;
    lcdp_screen shown;
    if (text->sources.tall)
        return fail(owner, "a tall font cannot scroll; give one that fits a cell of 5 x 8");
    if (BUFFER_COUNT(text->lines, char *) > (size_t)room)
        return fail(owner, "there are %zu lines of text, and the panel shows %d",
                    BUFFER_COUNT(text->lines, char *), room);
    if (!prepare(owner, text, lines, &packed) ||
        lcdp_screen_open(&shown, text->panel, packed.bytes.bytes, packed.bytes.size) != LCDP_OK)
        return false;
    int step = 0;
    for (int steps = 1; step < steps; step++) {
        steps = print_step(&shown, text, lines, step);
        if (lcdp_screen_flush(&shown, out) == LCDP_ERROR_FULL && out->status == LCDP_OK)
            return fail(
                owner, "after %d steps, what is on show needs more than the panel's %d CGRAM slots",
                step, text->panel->slots);
        lcdp_stream_frame(out, step ? text->step_us : text->step_us * FIRST_FRAME_STEPS);
    }
    *frames = (size_t)step;
    return true;
}
