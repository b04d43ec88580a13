#include "tools/options/table.h"

#include "host/words.h"

enum {
    PICTURES = CMD_IMAGE | CMD_ANIM | CMD_SEND,
    FITTED = PICTURES | CMD_GLYPHS | CMD_SPRITES,
    TEXTS = CMD_TEXT | CMD_SEND,
    STREAMS = CMD_ASSETS & ~(CMD_FONT | CMD_SPRITES),
    WRITERS = CMD_ASSETS | CMD_SIM | CMD_UNPACK | CMD_PANELS,
    WIRED = CMD_SEND | CMD_EDIT,
    PANELLED = (WRITERS & ~CMD_PANELS) | WIRED | CMD_BRIDGE
};

#define C_OUTPUT "an output in C (.h or .c)"
#define COLOUR_FORMAT "a colour format"
#define LUT_FORMAT "rgb332, rgb444 or rgb444b on the ST7628"
#define A_PICTURE "a picture"
#define TONES "a picture, and on mono a --look other than art"
#define A_FONT "a font"
#define HARDWARE "a real bus that has this line"

/* clang-format off */
static const option_row rows[] = {
    {OPT_PANEL, PANELLED, {"panel", 'p', "NAME|FILE", "a chip, a module (see `lcdpack panels`) or an INI file"}, NULL},
    {OPT_SET, PANELLED | CMD_PANELS, {"set", 0, "KEY=VALUE", "override a panel setting; may repeat"}, "a panel"},
    {OPT_OUTPUT, CMD_IMAGE | CMD_ANIM | CMD_ICONS | CMD_TEXT, {"output", 'o', "FILE", ".h .c .bin .cmds .lcs .png; may repeat; none previews"}, NULL},
    {OPT_OUTPUT, CMD_GLYPHS, {"output", 'o', "FILE", ".h .c .bin .cmds .lcs .png .glyphs; may repeat"}, NULL},
    {OPT_OUTPUT, CMD_FONT, {"output", 'o', "FILE", ".h .c .bin, or a .png specimen; may repeat"}, NULL},
    {OPT_OUTPUT, CMD_SPRITES, {"output", 'o', "FILE", ".h .c .bin, or a .png contact sheet; may repeat"}, NULL},
    {OPT_OUTPUT, CMD_INIT | CMD_SIM, {"output", 'o', "FILE", ".h .c .cmds .lcs .png; may repeat"}, NULL},
    {OPT_OUTPUT, CMD_UNPACK, {"output", 'o', "FILE", ".png or .bin; may repeat; none previews"}, NULL},
    {OPT_OUTPUT, CMD_PANELS, {"output", 'o', "FILE", ".ini, or .h for the runtime's encoders"}, NULL},
    {OPT_OUTPUT, CMD_BUILD, {"output", 'o', "FILE", "instead of the manifest's; {name} gives a file an asset"}, NULL},
    {OPT_EMIT, WRITERS, {"emit", 0, "KIND", "the kind of `-o -`, or of a file with another ending"}, "-o"},
    {OPT_NAME, CMD_GLYPHS, {"name", 0, "ID", "the C name; in C source, also the array to read"}, NULL},
    {OPT_NAME, WRITERS & ~(CMD_UNPACK | CMD_GLYPHS), {"name", 0, "ID", "the C name; for several pictures, their prefix"}, NULL},
    {OPT_NAME, CMD_UNPACK, {"name", 0, "ID", "the array to read, if there are several"}, "C source"},
    {OPT_ATTRIBUTE, CMD_ASSETS | CMD_SIM, {"attribute", 0, "C", "put after each array, instead of PROGMEM on AVR"}, C_OUTPUT},
    {OPT_STREAM, STREAMS, {"stream", 0, NULL, "C output holds the binary stream, not the pixels"}, C_OUTPUT},
    {OPT_INIT, STREAMS & ~CMD_INIT, {"init", 0, NULL, "the stream also resets, starts, clears and turns on"}, "a stream: .cmds, .lcs, or C with --stream"},
    {OPT_INIT, CMD_SIM, {"init", 0, NULL, "run the panel's start-up before the stream"}, NULL},
    {OPT_COMPRESS, STREAMS | CMD_SIM, {"compress", 0, NULL, "run-length code the binary stream"}, "a binary stream: .lcs, or C with --stream"},
    {OPT_COMPRESS, CMD_FONT, {"compress", 0, NULL, "code the glyphs against a model of the font"}, "glyphs that are not in a fixed cell"},
    {OPT_COMPRESS, CMD_SPRITES, {"compress", 0, NULL, "give each sprite the shortest of its codings"}, NULL},
    {OPT_ZOOM, (WRITERS & ~CMD_PANELS) | CMD_SEND, {"zoom", 0, "N", "draw a .png like the glass, N pixels a dot"}, "a .png"},
    {OPT_BUS, STREAMS | CMD_SIM | CMD_UNPACK, {"bus", 0, "KIND", "spi spi3 i2c 6800 8080 6800-4 6800-16 8080-16"}, NULL},
    {OPT_BUS, WIRED, {"bus", 0, "BUS", "serial:PORT spi:DEV spi3:DEV i2c:DEV gpio:LINES sim sim:FILE.png"}, NULL},
    {OPT_BUS, CMD_BRIDGE, {"bus", 0, "KIND", "spi spi3 i2c: how the panel is wired to the board"}, NULL},
    {OPT_CLOCK, CMD_SIM | WIRED, {"clock", 0, "HZ", "the bus clock, such as 400kHz or 4MHz"}, NULL},
    {OPT_DC, WIRED, {"dc", 0, "LINE", "the line to A0 or RS: a name such as GPIO24, or CHIP:NUMBER"}, HARDWARE},
    {OPT_RESET, WIRED, {"reset", 0, "LINE", "the reset line"}, HARDWARE},
    {OPT_STROBE, WIRED, {"strobe", 0, "LINE", "E or /WR of a parallel bus"}, HARDWARE},
    {OPT_SELECT, WIRED, {"select", 0, "LINE", "chip select of a parallel bus"}, HARDWARE},
    {OPT_ADDRESS, WIRED, {"address", 0, "N", "the I2C address, such as 0x3E"}, "I2C"},

    {OPT_FORMAT, PICTURES | CMD_SPRITES | CMD_TEXT | CMD_UNPACK, {"format", 'f', "FORMAT", "mono mono-msb mono-lsb rgb332 rgb444[b] rgb565 rgb666 rgb888"}, "a graphic panel"},
    {OPT_FORMAT, CMD_FONT, {"format", 'f', "FORMAT", "how a font in C is stored: mono (columns), mono-msb, mono-lsb"}, "a font in C"},
    {OPT_SWAP_BYTES, CMD_IMAGE | CMD_ANIM | CMD_TEXT | CMD_UNPACK, {"swap-bytes", 0, NULL, "the low byte of each 16-bit word first"}, "a format of 16-bit words, such as rgb565"},
    {OPT_BGR, CMD_IMAGE | CMD_ANIM | CMD_TEXT | CMD_UNPACK, {"bgr", 0, NULL, "exchange red and blue in the packed bytes"}, COLOUR_FORMAT},
    {OPT_WORDS, CMD_IMAGE | CMD_ANIM, {"words", 0, NULL, "C arrays of 16-bit elements"}, "arrays in C, in a format of 16-bit words such as rgb565"},
    {OPT_MASK, CMD_IMAGE, {"mask", 0, NULL, "a second array, of the pixels that are not transparent"}, "arrays in C"},
    {OPT_TABLE, CMD_IMAGE, {"table", 0, NULL, "a table of the pictures and their sizes, by index"}, "arrays in C"},
    {OPT_FRAMES, CMD_ANIM, {"frames", 0, NULL, "C output holds whole frames as arrays, not a stream"}, C_OUTPUT},
    {OPT_SIZE, CMD_IMAGE | CMD_ANIM | CMD_SPRITES, {"size", 0, "WxH", "the size of the result; also 32x, x32 or 200%"}, NULL},
    {OPT_SIZE, CMD_GLYPHS | CMD_SEND, {"size", 0, "WxH|PX", "the size of a picture, or of a font in pixels"}, "a picture or a font"},
    {OPT_SIZE, CMD_FONT | CMD_TEXT, {"size", 0, "PX", "the font's size in pixels; a bitmap font needs none"}, A_FONT},
    {OPT_SIZE, CMD_UNPACK, {"size", 0, "WxH", "the size of the picture in the array"}, NULL},
    {OPT_FIT, FITTED, {"fit", 0, "HOW", "contain cover stretch none; by default it only shrinks"}, "a picture, and no --size such as 32x or 200%"},
    {OPT_AT, PICTURES | CMD_TEXT | CMD_GLYPHS, {"at", 0, "X,Y|center", "where it goes, from 0,0; on the ST7032 in characters"}, "a panel"},
    {OPT_CROP, FITTED, {"crop", 0, "X,Y,WxH", "use this part of the picture"}, A_PICTURE},
    {OPT_TRIM, FITTED, {"trim", 0, NULL, "cut empty margins"}, A_PICTURE},
    {OPT_ROTATE, FITTED, {"rotate", 0, "DEGREES", "90, 180 or 270, clockwise"}, A_PICTURE},
    {OPT_FLIP, FITTED, {"flip", 0, "h|v|both", "mirror, after rotating"}, A_PICTURE},
    {OPT_INVERT, FITTED, {"invert", 0, NULL, "make a negative"}, A_PICTURE},
    {OPT_BACKGROUND, FITTED | CMD_TEXT, {"background", 0, "RRGGBB", "behind transparency, letterboxing and text; default white"}, "a picture, or a graphic panel"},
    {OPT_LOOK, FITTED | CMD_ICONS, {"look", 0, "LOOK", "auto photo art plain; auto chooses from the picture"}, A_PICTURE},
    {OPT_DITHER, FITTED, {"dither", 0, "NAME", "auto none best floyd-steinberg atkinson sierra stucki bayer2|4|8 blue-noise"}, TONES},
    {OPT_THRESHOLD, FITTED, {"threshold", 0, "N|auto", "mono without dither: the first grey that is clear"}, "mono and --dither none"},
    {OPT_LUT, PICTURES | CMD_TEXT, {"lut", 0, "standard|fit|FILE", "the ST7628's levels for rgb332 and rgb444"}, LUT_FORMAT},
    {OPT_LUT, CMD_UNPACK, {"lut", 0, "FILE", "the LUT that the bytes were made for"}, LUT_FORMAT},
    {OPT_LUT_OUT, CMD_IMAGE | CMD_ANIM | CMD_TEXT, {"lut-out", 0, "FILE", "save the LUT: as text, or raw if it ends in .bin"}, LUT_FORMAT},
    {OPT_GAMMA, FITTED, {"gamma", 0, "N", "0.1 to 10; above 1 is lighter"}, TONES},
    {OPT_BRIGHTNESS, FITTED, {"brightness", 0, "N", "-100 to 100"}, TONES},
    {OPT_CONTRAST, FITTED, {"contrast", 0, "N", "-100 to 100, of the picture; the panel's is --set contrast=N"}, "a picture (the panel's is --set contrast=N)"},
    {OPT_AUTO_LEVELS, FITTED, {"auto-levels", 0, NULL, "stretch the tones from black to white"}, TONES},
    {OPT_SHARPEN, FITTED, {"sharpen", 0, "N", "0 to 10; 1 is clearly visible"}, TONES},
    {OPT_COMPARE, CMD_IMAGE, {"compare", 0, NULL, "write one .png of the dithers and formats side by side"}, NULL},
    {OPT_FPS, CMD_ANIM | CMD_SEND, {"fps", 0, "N", "frames a second, instead of the file's delays"}, "pictures, or --scroll"},
    {OPT_FPS, CMD_TEXT, {"fps", 0, "N", "steps a second; default 3"}, "--scroll"},
    {OPT_SPRITE, CMD_ANIM | CMD_SPRITES | CMD_SEND, {"sprite", 0, "WxH", "cut a sprite sheet into frames of this size"}, A_PICTURE},
    {OPT_LOOP, CMD_ANIM, {"loop", 0, NULL, "end with the change back to the first frame"}, NULL},
    {OPT_LOOP, CMD_SEND, {"loop", 0, NULL, "repeat until Ctrl-C"}, "pictures, --scroll, or a stream with frames"},

    {OPT_TEXT, CMD_SEND, {"text", 0, "LINE", "show a line of text; may repeat"}, NULL},
    {OPT_TEST_PATTERN, CMD_SEND, {"test-pattern", 0, NULL, "show a border, corner marks and labelled bars"}, NULL},
    {OPT_FONT, TEXTS | CMD_GLYPHS, {"font", 0, "FONT", "a font file, a sheet, or the bundled 5x8 or 5x16"}, "text"},
    {OPT_FONT, CMD_FONT, {"font", 0, "FONT", "a further font to fill in missing glyphs; may repeat"}, NULL},
    {OPT_FACE, TEXTS | CMD_GLYPHS | CMD_FONT, {"face", 0, "N", "the face in a collection or in C, from 0"}, "a font file"},
    {OPT_WEIGHT, TEXTS | CMD_GLYPHS | CMD_FONT, {"weight", 0, "N", "of a variable font; default 400"}, "a font file"},
    {OPT_AXIS, TEXTS | CMD_GLYPHS | CMD_FONT, {"axis", 0, "TAG=N", "of a variable font, such as wdth=75; may repeat"}, "a font file"},
    {OPT_INSTANCE, TEXTS | CMD_GLYPHS | CMD_FONT, {"instance", 0, "NAME", "of a variable font, such as SemiBold"}, "a font file"},
    {OPT_FIRST, TEXTS | CMD_GLYPHS | CMD_FONT, {"first", 0, "CODE", "the character of the first glyph in C or a picture; default 32"}, "a font in C or a picture"},
    {OPT_RANGE, CMD_FONT | CMD_GLYPHS, {"range", 0, "LIST", "code points, such as 32-126,0x400-0x4FF, or all"}, "a font or a sheet"},
    {OPT_CHARS, CMD_FONT | CMD_GLYPHS, {"chars", 0, "TEXT", "these characters"}, "a font or a sheet"},
    {OPT_CHARS_FROM, CMD_FONT | CMD_GLYPHS, {"chars-from", 0, "FILE", "the characters in a text file; may repeat"}, "a font or a sheet"},
    {OPT_MAP, CMD_FONT, {"map", 0, "FROM=TO", "take glyphs under other code points: 0xF240-0xF244=0x80"}, NULL},
    {OPT_BPP, TEXTS | CMD_FONT, {"bpp", 0, "1|2|4", "bits a pixel; 2 and 4 are anti-aliased"}, "text on a colour panel"},
    {OPT_MONOSPACE, TEXTS | CMD_FONT, {"monospace", 0, NULL, "give all glyphs one advance"}, "text on a graphic panel"},
    {OPT_FIXED_CELL, CMD_FONT, {"fixed-cell", 0, NULL, "give all glyphs one size, for a driver of your own"}, NULL},
    {OPT_CELL, CMD_FONT, {"cell", 0, "WxH", "of each glyph in C or a picture; else --fixed-cell with this size"}, NULL},
    {OPT_CELL, CMD_GLYPHS, {"cell", 0, "WxH", "the size of each glyph from a picture or font"}, "a picture or a font"},
    {OPT_CELL, TEXTS, {"cell", 0, "WxH", "the size of each glyph in C or a picture"}, "a font in C or a picture"},
    {OPT_GAP, CMD_GLYPHS, {"gap", 0, "N", "dots to skip between the cells of a picture"}, A_PICTURE},
    {OPT_GAP, CMD_FONT | TEXTS, {"gap", 0, "N", "dots between the cells of a font in a picture"}, "a font in a picture"},
    {OPT_CHARSET, CMD_GLYPHS, {"charset", 0, NULL, "what firmware needs to print UTF-8 on an lcdp_screen"}, NULL},
    {OPT_KERNING, TEXTS | CMD_FONT, {"kerning", 0, NULL, "use the font's kerning pairs"}, "proportional text on a graphic panel"},
    {OPT_TABULAR_DIGITS, TEXTS | CMD_FONT, {"tabular-digits", 0, NULL, "give all digits one width, so that numbers do not jitter"}, "text on a graphic panel"},
    {OPT_GLYPHS, TEXTS, {"glyphs", 0, "SHEET", "ST7032: glyphs by their character, or as {name}"}, "text on the ST7032"},
    {OPT_DOUBLE_HEIGHT, TEXTS | CMD_GLYPHS | CMD_ANIM | CMD_INIT | CMD_ICONS, {"double-height", 0, NULL, "ST7032: one line, each row drawn twice"}, "the ST7032"},
    {OPT_ALIGN, TEXTS, {"align", 0, "HOW", "left center right"}, "text"},
    {OPT_SCROLL, TEXTS, {"scroll", 0, NULL, "ST7032: a stream in which long lines move"}, "text on the ST7032"},
    {OPT_FOREGROUND, TEXTS, {"foreground", 0, "RRGGBB", "the colour of text; default black"}, "text on a graphic panel"},
    {OPT_STRICT, CMD_FONT | CMD_TEXT | CMD_GLYPHS, {"strict", 0, NULL, "a missing character is an error"}, "--charset"},
    {OPT_STRICT, CMD_SIM, {"strict", 0, NULL, "warnings also give exit status 1"}, NULL},
    {OPT_ALLOW, CMD_SIM, {"allow", 0, "RULE", "pass over the findings of a rule, such as wait; may repeat"}, NULL},
    {OPT_POWER_DOWN, CMD_INIT, {"power-down", 0, NULL, "the stream that comes before cutting the power, instead"}, NULL},
    {OPT_KEEP_CONTRAST, CMD_ICONS, {"keep-contrast", 0, NULL, "ST7032: leave out icons-on, which resends two contrast bits"}, "the ST7032"},
    {OPT_EXPLAIN, CMD_SIM, {"explain", 0, NULL, "list the stream, decoded, with its time on the bus"}, NULL},
    {OPT_NO_INIT, CMD_SEND, {"no-init", 0, NULL, "the panel is already started"}, NULL},
    {OPT_WATCH, CMD_SEND, {"watch", 0, NULL, "send again whenever an input is saved"}, "an input file"},
    {OPT_FORCE, WIRED, {"force", 0, NULL, "send even what could damage the panel"}, NULL},

    {OPT_DEPFILE, CMD_BUILD, {"depfile", 0, "FILE", "list every input, for Make or Ninja"}, NULL},
    {OPT_STAMP, CMD_BUILD, {"stamp", 0, "FILE", "touched on every run, and the depfile's target"}, NULL},
    {OPT_CHECK, CMD_BUILD, {"check", 0, NULL, "write nothing; fail if an output is stale"}, NULL},
    {OPT_BUDGET, CMD_BUILD, {"budget", 0, "BYTES", "fail above this much flash, such as 24000 or 24K"}, NULL},
    {OPT_REPORT, CMD_BUILD, {"report", 0, "FILE.html", "a page of every asset as the panel shows it"}, NULL},
    {OPT_JOBS, CMD_BUILD, {"jobs", 'j', "N", "assets to convert at once; default one a core"}, NULL},
    {OPT_PORT, CMD_EDIT, {"port", 0, "N", "on 127.0.0.1; default any free one"}, NULL},
    {OPT_NO_BROWSER, CMD_EDIT, {"no-browser", 0, NULL, "only print the address"}, NULL},
    {OPT_ARDUINO, CMD_RUNTIME, {"arduino", 0, NULL, "write an Arduino library, with ports, a Print class and examples"}, NULL},
};
/* clang-format on */

static const option_row input_row = {OPT_INPUT, ~0U, {"input", 0, "FILE", ""}, NULL};

const option_row *option_at(unsigned commands, size_t index)
{
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (rows[i].commands & commands && !index--)
            return &rows[i];
    return NULL;
}

const option_row *option_find(unsigned commands, const char *name)
{
    if (same_word(name, "input") || (commands & CMD_TEXT && same_word(name, "line")))
        return &input_row;
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (rows[i].commands & commands && same_word(name, rows[i].option.name))
            return &rows[i];
    return NULL;
}

bool option_repeats(option_id id)
{
    return id == OPT_INPUT || id == OPT_SET || id == OPT_OUTPUT || id == OPT_FONT ||
           id == OPT_RANGE || id == OPT_CHARS || id == OPT_CHARS_FROM || id == OPT_MAP ||
           id == OPT_TEXT || id == OPT_AXIS || id == OPT_ALLOW;
}

const char *suggest_option(scope *owner, unsigned commands, const char *name)
{
    buffer names = buffer_in(owner);
    for (size_t i = 0; option_at(commands, i); i++)
        buffer_add_string(&names, option_at(commands, i)->option.name);
    buffer_add_string(&names, input_row.option.name);
    return suggest_word(owner, name, buffer_end_strings(&names));
}
