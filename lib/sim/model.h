/* What the models of the five chips have in common. They are written from the datasheets and use
 * nothing of the encoders or packers, so that they cannot share a mistake with them. */
#ifndef LCDPACK_MODEL_H
#define LCDPACK_MODEL_H

#include <lcdpack/sim.h>

#include "host/bitmap.h"
#include "host/words.h"

enum {
    ANY_TABLE = -1,
    PIXEL_DATA = 255,
    MOST_PARAMETERS = 48,
    MOST_FINDINGS = 320,
    MOST_NEEDS = 8
};

/* A shorter pause is over before the liquid crystal could show anything. */
#define VISIBLE_PAUSE_US 20000

#define MICROSECONDS(count) ((uint64_t)((count)*1000))
#define MILLISECONDS(count) ((uint64_t)((count)*1000000))

typedef struct sim_command {
    uint8_t code, mask;
    int table;
    unsigned parameters;
    const char *name;
    /* Called once the parameters are complete; null if the picture does not depend on it. */
    void (*run)(lcdp_sim *sim, unsigned code, const uint8_t *parameters);
} sim_command;

typedef enum need_kind {
    FOR_LIGHT,    /* without it the display is dark */
    FOR_CONTRAST, /* it is faint, unless the board makes up for it */
    FOR_CONTENT   /* RAM does not show */
} need_kind;

/* Something that a picture needs. */
typedef struct sim_need {
    need_kind kind;
    uint8_t code, mask; /* of the command that meets it */
    int table;
    const char *lack;
    const char *command; /* null if the need is only ever missed after it was met */
    const char *undoing; /* what a command does that takes it back */
    const char *in_vain; /* why the command may not meet it, or null */
} sim_need;

typedef enum need_history { NEVER_SENT, SENT_IN_VAIN, UNDONE, UNDONE_BY_RESET } need_history;

/* The last thing that happened to a need. */
typedef struct need_event {
    need_history what;
    unsigned code, table_code; /* the latter has selected the table */
    int table, line;
} need_event;

typedef struct sim_model {
    const char *name;
    const char *table_bit; /* the datasheet's name of what selects the instruction table */
    int columns, rows;
    int cell_width, cell_height;
    int icon_segments;
    bool mono;
    bool resets_itself; /* when the power comes on */
    bool bare_data;     /* all data go to RAM, with no command to announce them */
    const sim_command *commands;
    size_t command_count;
    size_t state_size;

    void (*reset)(lcdp_sim *sim, bool by_power);
    void (*write)(lcdp_sim *sim, uint8_t byte);
    const sim_need *needs; /* in the order in which to meet them */
    size_t need_count;
    /* Sets one of `is_met` for each need. */
    void (*check_needs)(const lcdp_sim *sim, bool *is_met);
    const char *table_commands[2]; /* what selects each table, if the needs depend on that */
    const char *never_extended;    /* the cause, if needs are in a table that is never selected */
    const char *drive_commands;
    /* Of a lit display, by segment and common line. */
    lcdp_colour (*dot)(const lcdp_sim *sim, int segment, int common);
    /* The shortest period in nanoseconds on the panel's bus; 0 if the chip lacks the bus. */
    uint32_t (*least_period)(const lcdp_panel *panel);

    /* What the glass is driven with; 0 if the board supplies that. */
    int (*drive_mv)(const lcdp_sim *sim);

    /* These may be null. */
    uint32_t (*longer_half)(const lcdp_panel *panel); /* of the serial clock, in nanoseconds */
    bool (*has_text)(const lcdp_sim *sim);            /* anywhere in its RAM */
    lcdp_colour (*icon)(const lcdp_sim *sim, int index);
    bool (*intercept)(lcdp_sim *sim, bool is_data, uint8_t byte);  /* true if it took the byte */
    bool (*changes_nothing)(const lcdp_sim *sim, uint8_t command); /* so it may as well be lost */
    void (*take_nibble)(lcdp_sim *sim, bool is_data, unsigned nibble);
    /* A capture holds a start-up if this says so. Without it, several commands before the first
     * pixel do, other than the `drawing_commands`, whose names end with null. */
    bool (*is_started)(const lcdp_sim *sim);
    const char *const *drawing_commands;
    void (*end_of_data)(lcdp_sim *sim);
    void (*check_lit)(lcdp_sim *sim);
    void (*finish)(lcdp_sim *sim);
} sim_model;

extern const sim_model st7576_model, st7598_model, st7624_model, st7628_model, st7032_model;

typedef struct sim_finding {
    lcdp_finding finding;
    const char *format; /* with `code`, tells repeats of one finding from others */
    unsigned code;
    char text[240];
} sim_finding;

struct lcdp_sim {
    lcdp_panel panel;
    const sim_model *model;
    void *state;
    lcdp_stream stream;
    int line;

    uint64_t now, started, last_byte, pace; /* nanoseconds */
    uint64_t bus_time, byte_count;
    struct {
        uint64_t since, length;
        const char *after;
        lcdp_severity severity;
    } busy;

    int table;
    unsigned code;
    const sim_command *command; /* null before the first, and after an unknown one */
    bool ignoring;              /* the data of an unknown command */
    int command_line;
    unsigned long data_count;
    uint8_t parameters[MOST_PARAMETERS];
    char detail[96];

    bool was_reset, was_lit, changed;
    uint8_t early_commands[32]; /* a bit for each of the model's that came before any pixel */
    bool has_pixels;

    /* For the diagnosis. */
    unsigned unmet; /* a bit for each need */
    int last_table;
    unsigned table_code; /* which has selected it; 0 if the reset has */
    bool is_dark, was_extended;
    bool has_drawn; /* RAM has got a run of data after a command */
    need_event need_events[MOST_NEEDS];
    struct {
        unsigned long count;
        unsigned code;
        int line;
    } lost; /* the longest run of data that no command took */
    bool is_code_sent[256];
    uint32_t rules_broken[256]; /* by each command code, as bits by sim_rules */

    /* In a capture. */
    bool is_captured;
    uint64_t capture_start;
    bool is_ready;  /* the busy flag has been read as clear since the last byte */
    uint64_t slack; /* by which a measured time may be short */

    unsigned wait_kind; /* tells the finding about one wait from that about another */
    sim_finding findings[MOST_FINDINGS];
    size_t finding_count;
};

void sim_report(lcdp_sim *sim, lcdp_severity severity, bool harmful, const char *rule,
                const char *format, ...) PRINTF_LIKE(5, 6);

#define sim_error(sim, rule, ...) sim_report(sim, LCDP_ERROR, false, rule, __VA_ARGS__)
#define sim_warning(sim, rule, ...) sim_report(sim, LCDP_WARNING, false, rule, __VA_ARGS__)
#define sim_note(sim, rule, ...) sim_report(sim, LCDP_NOTE, false, rule, __VA_ARGS__)
#define sim_harm(sim, rule, ...) sim_report(sim, LCDP_ERROR, true, rule, __VA_ARGS__)

/* The decoded parameters of the current command. */
void sim_detail(lcdp_sim *sim, const char *format, ...) PRINTF_LIKE(2, 3);

/* Before a command runs. */
void needs_note_command(lcdp_sim *sim);
/* Keeps `what` for each need that was met at the last call, and no longer is. */
void needs_update(lcdp_sim *sim, need_history what);
/* Why that need is not met. `where` tells the place of its event, and may be empty. */
void needs_explain(const lcdp_sim *sim, size_t need, const char *where, char *to, size_t size);
bool sim_never_extended(const lcdp_sim *sim, size_t need);
bool sim_has_error(const lcdp_sim *sim);
/* Counts the current command as senseless. */
void sim_blame_command(lcdp_sim *sim, const char *rule);

/* Reports a bus or a clock_hz that the chip does not take. */
void sim_check_clock(lcdp_sim *sim);

/* Whether a command of this name came before any pixel. */
bool sim_saw_early(const lcdp_sim *sim, const char *name);

bool sim_starts_pixels(const lcdp_sim *sim, unsigned code);

/* No byte may follow for this long. */
void sim_busy(lcdp_sim *sim, uint64_t length, const char *after);

/* The same as advice: the chip takes bytes meanwhile, but its supplies have not settled. */
void sim_settling(lcdp_sim *sim, uint64_t length, const char *after);

void sim_report_wait(lcdp_sim *sim, lcdp_severity severity, uint64_t waited, uint64_t needed,
                     const char *after);

/* Reports unless `length` has passed since `since`. */
void sim_need_wait(lcdp_sim *sim, lcdp_severity severity, uint64_t since, uint64_t length,
                   const char *after);

/* Reports unless value <= most. */
bool sim_check_address(lcdp_sim *sim, const char *what, int value, int most);

void sim_check_overdrive(lcdp_sim *sim, const char *what, int mv, int most_mv);
void sim_check_underdrive(lcdp_sim *sim, const char *what, int mv, int least_mv);

/* For a V0 that is allowed at room temperature, and that the chip raises in the cold. */
void sim_check_cold(lcdp_sim *sim, int mv, int cold_mv, int most_mv);

/* Runs a byte that arrived whole: for an intercept() that puts bytes together. */
void sim_execute(lcdp_sim *sim, bool is_data, uint8_t byte);

/* With a fallback for a panel that does not say. */
static inline int sim_supply_mv(const lcdp_sim *sim, int usual_mv)
{
    return sim->panel.supply_mv ? sim->panel.supply_mv : usual_mv;
}

static inline int panel_logic_mv(const lcdp_panel *panel, int usual_mv)
{
    int stated = panel->logic_mv ? panel->logic_mv : panel->supply_mv;
    return stated ? stated : usual_mv;
}

static inline short_text volts(int mv)
{
    return decimal_text((mv + 5) / 10, 100);
}

static inline const char *on_or_off(unsigned bit)
{
    return bit ? "on" : "off";
}

/* A mono RAM byte is held as 100h + its value once it has been written. */
enum { WRITTEN = 0x100 };

static inline lcdp_colour mono_dot(uint16_t held, int bit, bool inverse)
{
    if (!held)
        return LCDP_SIM_UNDEFINED;
    return (held >> bit & 1) != inverse ? LCDP_BLACK : LCDP_WHITE;
}

#endif
