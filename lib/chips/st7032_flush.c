/* Brings the glass up to date with a screen's cells. Sets of slots have a bit for each. */
#include "chips/charset.h"

/* The slot's bit, or 0. */
static uint8_t slot_holding(const lcdp_screen *screen, uint16_t pattern)
{
    const uint16_t *held = screen->in_slot;
    uint8_t bit = 1;
    while (bit && *held++ != pattern)
        bit = (uint8_t)(bit << 1);
    return bit;
}

static LCDPI_NO_INLINE uint8_t slot_number(uint8_t bit)
{
    uint8_t slot = 0;
    while (bit >>= 1)
        slot++;
    return slot;
}

/* Slots take turns, so that a pattern stays for as long as it can. */
static LCDPI_NO_INLINE uint8_t take_slot(lcdp_screen *screen, uint8_t among, uint16_t pattern)
{
    uint8_t bit = screen->last_slot;
    do
        bit = (uint8_t)(bit & 0x7F ? bit << 1 : 1);
    while (!(bit & among));
    screen->in_slot[slot_number(bit)] = pattern;
    screen->loading |= bit;
    return screen->last_slot = bit;
}

/* Returns the slots that are the screen's to use. */
static LCDPI_NO_INLINE uint8_t forget_foreign_slots(lcdp_screen *screen)
{
    uint8_t ours = (uint8_t) ~(0xFF << (screen->panel->slots & 15) | screen->own_slots);
    uint8_t known = screen->knows_glass ? ours : 0;
    for (uint16_t *held = screen->in_slot; held != screen->in_slot + SCREEN_SLOTS;
         held++, known >>= 1)
        if (!(known & 1))
            *held = 0;
    return ours;
}

typedef struct slot_plan {
    uint8_t unused;
    uint8_t yielding; /* unused, or holding a pattern that a bare letter can stand in for */
    bool is_short;
} slot_plan;

static bool has_stand_in(const lcdp_screen *screen, uint16_t pattern)
{
    return lcdpi_pattern_byte(screen, pattern, PATTERN_BARE_LETTER);
}

static void claim_slot(slot_plan *plan, uint8_t bit, bool yields)
{
    plan->unused &= (uint8_t)~bit;
    if (!yields)
        plan->yielding &= (uint8_t)~bit;
}

static void keep_resident_patterns(const lcdp_screen *screen, slot_plan *plan)
{
    for (const uint16_t *cell = screen->cells; cell != screen->cells + SCREEN_CELLS; cell++)
        if (*cell > SHOWS_BAR)
            claim_slot(plan, slot_holding(screen, *cell), has_stand_in(screen, *cell));
}

/* For the patterns that have a stand-in, or for those that have none and may take another's slot.
 */
static LCDPI_NO_INLINE void find_slots(lcdp_screen *screen, slot_plan *plan, bool with_stand_in)
{
    for (const uint16_t *cell = screen->cells; cell != screen->cells + SCREEN_CELLS; cell++) {
        if (*cell <= SHOWS_BAR || slot_holding(screen, *cell) ||
            has_stand_in(screen, *cell) != with_stand_in)
            continue;
        plan->is_short |= !plan->unused;
        uint8_t among = plan->unused || with_stand_in ? plan->unused : plan->yielding;
        if (among)
            claim_slot(plan, take_slot(screen, among, *cell), with_stand_in);
    }
}

/* Returns whether there were too few. */
static bool allot_slots(lcdp_screen *screen, uint8_t ours)
{
    slot_plan plan = {ours, ours, false};
    keep_resident_patterns(screen, &plan);
    find_slots(screen, &plan, false);
    find_slots(screen, &plan, true);
    return plan.is_short;
}

/* A cell whose pattern is yet to be loaded is left alone, unless it shows a slot that changes. */
static LCDPI_NO_INLINE uint8_t code_of_cell(lcdp_screen *screen, uint8_t at)
{
    uint16_t shows = screen->cells[at];
    uint8_t code = (uint8_t)shows;
    if (shows < SHOWS_BARE)
        return code;
    if (shows >= SHOWS_NOTHING) {
        uint8_t bit = slot_holding(screen, shows);
        uint8_t shown = screen->shown[at];
        if (bit & screen->loading)
            return !screen->knows_glass || (shown < SCREEN_SLOTS && screen->loading >> shown & 1)
                       ? ' '
                       : shown;
        if (bit)
            return slot_number(bit);
        code = shows > SHOWS_BAR ? lcdpi_pattern_byte(screen, shows, PATTERN_BARE_LETTER) : 0;
    }
    if (!code) {
        screen->signs++;
        return screen->sign;
    }
    screen->bare_letters++;
    return code;
}

static void send_cells(lcdp_screen *screen, lcdp_stream *out)
{
    screen->bare_letters = screen->signs = 0;
    for (uint8_t line = 0; line < screen->lines; line++) {
        uint8_t at = (uint8_t)(line * SCREEN_COLUMNS);
        uint8_t run = 0;
        for (uint8_t column = 0; column <= screen->columns; column++, at++) {
            if (column < screen->columns) {
                uint8_t code = code_of_cell(screen, at);
                if (code != screen->shown[at] || !screen->knows_glass) {
                    screen->shown[at] = code;
                    run++;
                    continue;
                }
            }
            if (run) {
                lcdp_st7032_move(out, screen->panel, column - run, line);
                lcdp_stream_data(out, screen->shown + at - run, run);
            }
            run = 0;
        }
    }
    screen->knows_glass = out->status == LCDP_OK;
}

static LCDPI_NO_INLINE void load_slot(const lcdp_screen *screen, lcdp_stream *out, uint8_t slot)
{
    uint8_t rows[8];
    for (uint8_t row = 0; row < sizeof rows; row++)
        rows[row] = lcdpi_pattern_byte(screen, screen->in_slot[slot], row);
    lcdpi_st7032_cgram_rows(out, (uint8_t)(slot * 8), rows, sizeof rows);
}

lcdp_status lcdp_screen_flush(lcdp_screen *screen, lcdp_stream *out)
{
    if (!screen->knows_glass)
        lcdp_st7032_mode(out, screen->panel);
    bool is_short = allot_slots(screen, forget_foreign_slots(screen));
    send_cells(screen, out);
    for (uint8_t slot = 0; screen->loading; slot++, screen->loading >>= 1)
        if (screen->loading & 1)
            load_slot(screen, out, slot);
    send_cells(screen, out);
    return screen->knows_glass && is_short ? LCDP_ERROR_FULL : out->status;
}

void lcdp_screen_forget(lcdp_screen *screen)
{
    screen->knows_glass = false;
}
