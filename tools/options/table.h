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
    CMD_ASSETS =
        CMD_IMAGE | CMD_SPRITES | CMD_ANIM | CMD_FONT | CMD_GLYPHS | CMD_ICONS | CMD_TEXT | CMD_INIT
};

typedef enum option_id {
    OPT_INPUT,
    OPT_PANEL,
    OPT_SET,
    OPT_BUS,
    OPT_CLOCK,
    OPT_OUTPUT,
    OPT_EMIT,
    OPT_NAME,
    OPT_ATTRIBUTE,
    OPT_STREAM,
    OPT_INIT,
    OPT_COMPRESS,
    OPT_ZOOM,
    OPT_FORMAT,
    OPT_SWAP_BYTES,
    OPT_BGR,
    OPT_WORDS,
    OPT_MASK,
    OPT_TABLE,
    OPT_FRAMES,
    OPT_SIZE,
    OPT_FIT,
    OPT_AT,
    OPT_CROP,
    OPT_ROTATE,
    OPT_FLIP,
    OPT_INVERT,
    OPT_BACKGROUND,
    OPT_LOOK,
    OPT_TRIM,
    OPT_DITHER,
    OPT_THRESHOLD,
    OPT_LUT,
    OPT_LUT_OUT,
    OPT_GAMMA,
    OPT_BRIGHTNESS,
    OPT_CONTRAST,
    OPT_AUTO_LEVELS,
    OPT_SHARPEN,
    OPT_COMPARE,
    OPT_FPS,
    OPT_LOOP,
    OPT_SPRITE,
    OPT_FONT,
    OPT_FACE,
    OPT_WEIGHT,
    OPT_AXIS,
    OPT_INSTANCE,
    OPT_FIRST,
    OPT_RANGE,
    OPT_CHARS,
    OPT_CHARS_FROM,
    OPT_MAP,
    OPT_BPP,
    OPT_MONOSPACE,
    OPT_FIXED_CELL,
    OPT_CELL,
    OPT_GAP,
    OPT_CHARSET,
    OPT_KERNING,
    OPT_TABULAR_DIGITS,
    OPT_STRICT,
    OPT_DOUBLE_HEIGHT,
    OPT_GLYPHS,
    OPT_ALIGN,
    OPT_SCROLL,
    OPT_FOREGROUND,
    OPT_ALLOW,
    OPT_POWER_DOWN,
    OPT_KEEP_CONTRAST,
    OPT_EXPLAIN,
    OPT_TEXT,
    OPT_TEST_PATTERN,
    OPT_NO_INIT,
    OPT_WATCH,
    OPT_FORCE,
    OPT_DC,
    OPT_RESET,
    OPT_STROBE,
    OPT_SELECT,
    OPT_ADDRESS,
    OPT_DEPFILE,
    OPT_STAMP,
    OPT_CHECK,
    OPT_BUDGET,
    OPT_REPORT,
    OPT_JOBS,
    OPT_PORT,
    OPT_NO_BROWSER,
    OPT_ARDUINO,
    OPTION_COUNT
} option_id;

typedef struct option_row {
    option_id id;
    unsigned commands;
    lcdp_option option;
    const char *needs; /* what it has no meaning without, or null */
} option_row;

/* Null if none of the commands has it. */
const option_row *option_find(unsigned commands, const char *name);
const option_row *option_at(unsigned commands, size_t index);
bool option_repeats(option_id id);

/* " Did you mean X?" or "". */
const char *suggest_option(scope *owner, unsigned commands, const char *name);

#endif
