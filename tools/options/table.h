/* The one table of options, for the command line, manifests and lcdp_job_set(). */
#ifndef LCDPACK_OPTIONS_TABLE_H
#define LCDPACK_OPTIONS_TABLE_H

#include <lcdpack/job.h>

#include "host/scope.h"

/* For saying which subcommands take an option. */
enum {
    CMD_IMAGE = 1 << 0,
    CMD_ANIM = 1 << 1,
    CMD_FONT = 1 << 2,
    CMD_GLYPHS = 1 << 3,
    CMD_ICONS = 1 << 4,
    CMD_TEXT = 1 << 5,
    CMD_INIT = 1 << 6,
    CMD_BUILD = 1 << 7,
    CMD_SIM = 1 << 8,
    CMD_UNPACK = 1 << 9,
    CMD_SEND = 1 << 10,
    CMD_EDIT = 1 << 11,
    CMD_PANELS = 1 << 12,
    CMD_RUNTIME = 1 << 13,
    CMD_SPRITES = 1 << 14,
    CMD_BRIDGE = 1 << 15,
    CMD_STRINGS = 1 << 16,
    CMD_ASSETS = CMD_STRINGS | CMD_IMAGE | CMD_SPRITES | CMD_ANIM | CMD_FONT | CMD_GLYPHS |
                 CMD_ICONS | CMD_TEXT | CMD_INIT
};

typedef enum option_id {
    OPT_INPUT,
#define OPTION(id, ...) OPT_##id,
#define VARIANT(id, ...)
#include "tools/options/rows.h"
#undef OPTION
#undef VARIANT
    OPTION_COUNT
} option_id;

typedef enum option_type {
    TYPE_SWITCH,
    TYPE_CHOICE,
    TYPE_INTEGER,
    TYPE_NUMBER,
    TYPE_COLOUR,
    TYPE_SIZE,         /* WxH */
    TYPE_PARTIAL_SIZE, /* also Wx, xH or N% */
    TYPE_POINT,
    TYPE_AREA,
    TYPE_TEXT /* which its reader makes sense of */
} option_type;

typedef enum option_group {
    GROUP_DISPLAY,
    GROUP_OUTPUT,
    GROUP_WIRING,
    GROUP_SHAPE,
    GROUP_TONE,
    GROUP_MOTION,
    GROUP_FONT,
    GROUP_CHARACTERS,
    GROUP_TEXT,
    GROUP_OTHER,
    GROUP_COUNT
} option_group;
extern const char *const option_group_names[GROUP_COUNT];

enum {
    NAMES_FILE = 1 << 0, /* unless it is one of its choices */
    REPEATS = 1 << 1,
    SETS_TONE = 1 << 2,      /* with it, --look defaults to plain */
    JOINS_PICTURES = 1 << 3, /* a section's pictures share it, so they are converted together */
    SHAPES_FILES = 1 << 4,   /* a preview is the same with it, and accepts it */
    IS_PROSE = 1 << 5,       /* a ; or # in it could be meant as text */
    IS_DATA = 1 << 6,        /* TYPE_TEXT that the editor may set: it is no path, voltage or code */
    NOT_IN_EDITOR = 1 << 7
};

/* The choices of --for. */
typedef enum drawing_library { FOR_RUNTIME, FOR_GFX, FOR_U8G2 } drawing_library;

/* The choices of --lut. */
enum { LUT_STANDARD, LUT_FIT };

typedef struct option_row {
    option_id id;
    option_group group;
    unsigned commands;
    unsigned foremost; /* the subcommands for which the editor shows it at once */
    lcdp_option option;
    option_type type;
    unsigned traits;
    double least, most;
    /* Lists that end with null. Any type may have choices, which it takes beside its own form. */
    const char *const *choices;
    const char *const *aliases; /* another spelling and its choice, in turn */
    const char *const *neutral; /* the values with which it does not set the tone after all */
    const char *const *(*find_choices)(scope *owner); /* for those that are not constant */
    const char *by_default; /* as it would be typed; null if there is none, or the reader chooses */
    const char *expected;   /* for the error, where the type's own words would not help */
    const char *needs;      /* what it has no meaning without, or null */
    const char *label;      /* in the editor, which has one for each option that it offers */
    const char *hint;       /* there, if the help speaks of the command line */
    const char *if_unset;   /* there, in words, where by_default is null */
    struct {
        double least, most, step;
    } slider; /* in the editor, if the step is not 0 */
} option_row;

/* Null if none of the commands has it. */
const option_row *option_find(unsigned commands, const char *name);
const option_row *option_at(unsigned commands, size_t index);
/* The row of one of the commands, or else another's. */
const option_row *option_for(unsigned commands, option_id id);

/* Never null. */
const char *const *option_choices(scope *owner, const option_row *row);
/* The index of a value among the row's constant choices, or -1. */
int option_choice(const option_row *row, const char *value);
/* Such as "1 to 32"; "" if it has no range. */
const char *option_range(scope *owner, const option_row *row);
/* Its help, followed by its choices, range and default. */
const char *option_help(scope *owner, const option_row *row);

/* " Did you mean X?" or "". */
const char *suggest_option(scope *owner, unsigned commands, const char *name);

#endif
