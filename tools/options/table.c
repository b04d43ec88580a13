#include "tools/options/table.h"

#include "font/paragraph.h"
#include "host/catalogue.h"
#include "host/files.h"
#include "host/words.h"
#include "image/dither.h"
#include "sim/view.h"

#include <string.h>

enum {
    PICTURES = CMD_IMAGE | CMD_ANIM | CMD_SEND,
    ARTWORK = CMD_IMAGE | CMD_ANIM | CMD_SPRITES,
    FITTED = PICTURES | CMD_GLYPHS | CMD_SPRITES,
    PACKERS = CMD_IMAGE | CMD_ANIM | CMD_TEXT | CMD_UNPACK,
    TEXTS = CMD_TEXT | CMD_SEND,
    FONT_USERS = TEXTS | CMD_GLYPHS | CMD_FONT | CMD_STRINGS,
    STREAMS = CMD_ASSETS & ~(CMD_FONT | CMD_SPRITES | CMD_STRINGS),
    WRITERS = CMD_ASSETS | CMD_SIM | CMD_UNPACK | CMD_PANELS,
    WIRED = CMD_SEND | CMD_EDIT,
    PANELLED = (WRITERS & ~CMD_PANELS) | WIRED | CMD_BRIDGE
};

#define C_OUTPUT "an output in C (.h or .c) or Python"
#define LUT_FORMAT "rgb332, rgb444 or rgb444b on the ST7628"
#define A_PICTURE "a picture"
#define TONES "a picture, and on mono a --look other than art"
#define A_FONT_FILE "a font file"
#define IMPORTED_FONT "a font in C or a picture"
#define FONT_OR_SHEET "a font or a sheet"
#define GRAPHIC_TEXT "text on a graphic panel"
#define HARDWARE "a real bus that has this line"
#define AN_OUTPUT TYPE_TEXT, .option.letter = 'o', .traits = NAMES_FILE | REPEATS | JOINS_PICTURES
#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

const char *const option_group_names[] = {
    [GROUP_DISPLAY] = "Display", [GROUP_OUTPUT] = "Output",
    [GROUP_WIRING] = "Wiring",   [GROUP_SHAPE] = "Size and place",
    [GROUP_TONE] = "Tones",      [GROUP_MOTION] = "Motion",
    [GROUP_FONT] = "Font",       [GROUP_CHARACTERS] = "Characters",
    [GROUP_TEXT] = "Text",       [GROUP_OTHER] = "Other options"};

static const char *const *built_in_panels(scope *owner)
{
    return embedded_stems(owner, embedded_panels);
}

static const option_row rows[] = {
#define OPTION(its_id, its_group, its_commands, its_name, placeholder, its_help, ...) \
    {.id = OPT_##its_id,                                                              \
     .group = GROUP_##its_group,                                                      \
     .commands = (its_commands),                                                      \
     .option.name = (its_name),                                                       \
     .option.value = (placeholder),                                                   \
     .option.help = (its_help),                                                       \
     .type = __VA_ARGS__},
#define VARIANT OPTION
#include "tools/options/rows.h"
};

/* What is given with no option's name; in a manifest, `input` or `line`. */
static const option_row file_input = {.id = OPT_INPUT,
                                      .option = {"input", 0, "FILE", ""},
                                      .type = TYPE_TEXT,
                                      .traits = NAMES_FILE | REPEATS};
static const option_row icon_input = {
    .id = OPT_INPUT, .option = {"input", 0, "FILE", ""}, .type = TYPE_TEXT, .traits = REPEATS};
static const option_row line_input = {.id = OPT_INPUT,
                                      .label = "Text",
                                      .hint = "a line of the screen on each line",
                                      .group = GROUP_TEXT,
                                      .option = {"input", 0, "LINE", "the text, a line each"},
                                      .type = TYPE_TEXT,
                                      .traits = REPEATS | IS_PROSE | IS_DATA,
                                      .foremost = CMD_TEXT};

const option_row *option_at(unsigned commands, size_t index)
{
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (rows[i].commands & commands && !index--)
            return &rows[i];
    return NULL;
}

const option_row *option_for(unsigned commands, option_id id)
{
    if (id == OPT_INPUT)
        return commands == CMD_TEXT    ? &line_input
               : commands == CMD_ICONS ? &icon_input
                                       : &file_input;
    const option_row *found = NULL;
    for (const option_row *row = rows; row < rows + COUNT_OF(rows); row++)
        if (row->id == id && (!found || row->commands & commands))
            found = row;
    return found;
}

const option_row *option_find(unsigned commands, const char *name)
{
    if (same_word(name, "input") || (commands & CMD_TEXT && same_word(name, "line")))
        return option_for(commands, OPT_INPUT);
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (rows[i].commands & commands && same_word(name, rows[i].option.name))
            return &rows[i];
    return NULL;
}

const char *const *option_choices(scope *owner, const option_row *row)
{
    static const char *const none[] = {NULL};
    return row->find_choices ? row->find_choices(owner) : row->choices ? row->choices : none;
}

int option_choice(const option_row *row, const char *value)
{
    for (const char *const *alias = row->aliases; alias && *alias; alias += 2)
        value = same_word(value, alias[0]) ? alias[1] : value;
    return row->choices ? find_word(value, row->choices) : -1;
}

const char *option_range(scope *owner, const option_row *row)
{
    return row->least < row->most
               ? scope_format(owner, "%s to %s",
                              decimal_text((int64_t)(row->least * 1000), 1000).text,
                              decimal_text((int64_t)(row->most * 1000), 1000).text)
               : "";
}

const char *option_help(scope *owner, const option_row *row)
{
    buffer help = buffer_in(owner);
    buffer_puts(&help, row->option.help);
    if (row->choices && !strchr(row->option.value, '|'))
        buffer_printf(&help, ": %s", list_words(owner, row->choices));
    if (*option_range(owner, row))
        buffer_printf(&help, "; %s", option_range(owner, row));
    if (row->by_default)
        buffer_printf(&help, "; default %s", row->by_default);
    if (row->traits & REPEATS)
        buffer_puts(&help, "; may repeat");
    return buffer_text(&help);
}

/* What other tools call their options. The advice holds where the subcommand has `ours`. */
static const struct {
    const char *theirs;
    option_id ours;
    const char *advice;
} other_names[] = {
    {"width", OPT_FIT, "--size 128x gives a width"},
    {"height", OPT_FIT, "--size x64 gives a height"},
    {"resize", OPT_FIT, "--size 128x64 does that"},
    {"scale", OPT_FIT, "--size 200% does that"},
    {"bold", OPT_WEIGHT, "Give the font's bold file, or for a variable font --weight 700"},
    {"port", OPT_DC, "--bus serial:PORT names the port"},
    {"device", OPT_DC, "--bus names the device, as in --bus i2c:/dev/i2c-1"},
    {"contrast", OPT_SET, "The panel's is --set contrast=N"},
    {"progmem", OPT_ATTRIBUTE, "On AVR, arrays are in PROGMEM already"}};

const char *suggest_option(scope *owner, unsigned commands, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(other_names); i++)
        if (same_word(name, other_names[i].theirs) &&
            option_for(commands, other_names[i].ours)->commands & commands)
            return scope_format(owner, " %s.", other_names[i].advice);
    buffer names = buffer_in(owner);
    for (size_t i = 0; option_at(commands, i); i++)
        buffer_add_string(&names, option_at(commands, i)->option.name);
    buffer_add_string(&names, file_input.option.name);
    return suggest_word(owner, name, buffer_end_strings(&names));
}
