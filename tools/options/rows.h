/* Every option, in the order of --help. table.h makes the OPT_ names of this, and table.c the rows.
 *
 *     OPTION(ID, group, subcommands, name, placeholder, help, type, further fields of option_row)
 *
 * A VARIANT is the same option as other subcommands take it. */
/* clang-format off */
OPTION(PANEL, DISPLAY, PANELLED, "panel", "NAME|FILE", "a chip, a module (see `lcdpack panels`) or an INI file",
       TYPE_TEXT, .option.letter = 'p', .traits = NAMES_FILE, .find_choices = built_in_panels, .foremost = CMD_ASSETS,
       .label = "Display", .hint = "only this asset is for another display")
OPTION(SET, DISPLAY, PANELLED | CMD_PANELS | CMD_BUILD, "set", "KEY=VALUE", "override a panel setting",
       TYPE_TEXT, .traits = REPEATS, .needs = "a panel", .expected = "KEY=VALUE, such as contrast=40")
OPTION(FORMAT, DISPLAY, PICTURES | CMD_SPRITES | CMD_TEXT | CMD_UNPACK, "format", "FORMAT", "the pixels' layout. For other displays: mono is pages, as SSD1306, SH1106 and ST7565 take them; mono-msb is "
       "for Adafruit GFX and e-paper; mono-lsb is XBM, for U8g2 and TFT_eSPI",
       TYPE_CHOICE, .option.letter = 'f', .choices = format_names, .needs = "a graphic panel", .foremost = ARTWORK,
       .label = "Pixel layout", .hint = "how the pixels are stored; it has to match your driver")
VARIANT(PANEL, DISPLAY, CMD_BUILD, "panel", "NAME|FILE", "instead of the panel at the top of the manifest",
        TYPE_TEXT, .option.letter = 'p', .traits = NAMES_FILE, .find_choices = built_in_panels)
OPTION(FOR, DISPLAY, CMD_FONT | CMD_STRINGS, "for", "LIBRARY", "write C for Adafruit GFX and TFT_eSPI, or for u8g2",
       TYPE_CHOICE, .choices = LIST([FOR_RUNTIME] = "lcdpack", [FOR_GFX] = "gfx", [FOR_U8G2] = "u8g2"),
       .aliases = LIST("adafruit-gfx", "gfx", "tft-espi", "gfx"), .by_default = "lcdpack",
       .label = "Font format")
OPTION(OLED, DISPLAY, PACKERS | CMD_SPRITES | CMD_FONT, "oled", NULL, "1 is a lit dot, and margins are dark",
       TYPE_SWITCH, .needs = "a mono format, and no -p",
       .label = "OLED", .hint = "1 is a lit dot")
OPTION(DOUBLE_HEIGHT, DISPLAY, TEXTS | CMD_GLYPHS | CMD_ANIM | CMD_INIT | CMD_ICONS, "double-height", NULL,
       "ST7032: one line, each row drawn twice", TYPE_SWITCH, .needs = "the ST7032",
       .label = "Double height")

OPTION(OUTPUT, OUTPUT, CMD_IMAGE | CMD_ANIM | CMD_ICONS | CMD_TEXT, "output", "FILE",
       ".h .c .py .bin .cmds .lcs .png; none previews", AN_OUTPUT)
VARIANT(OUTPUT, OUTPUT, CMD_GLYPHS, "output", "FILE", ".h .c .py .bin .cmds .lcs .png .glyphs", AN_OUTPUT)
VARIANT(OUTPUT, OUTPUT, CMD_FONT, "output", "FILE", ".h .c .py .bin .bdf, or a .png specimen", AN_OUTPUT)
VARIANT(OUTPUT, OUTPUT, CMD_SPRITES, "output", "FILE", ".h .c .py .bin, or a .png contact sheet", AN_OUTPUT)
VARIANT(OUTPUT, OUTPUT, CMD_STRINGS, "output", "FILE", ".h .c .bin, or a .png of all languages side by side", AN_OUTPUT)
VARIANT(OUTPUT, OUTPUT, CMD_INIT | CMD_SIM, "output", "FILE", ".h .c .py .cmds .lcs .png", AN_OUTPUT)
VARIANT(OUTPUT, OUTPUT, CMD_UNPACK, "output", "FILE", ".png or .bin; none previews", AN_OUTPUT)
VARIANT(OUTPUT, OUTPUT, CMD_PANELS, "output", "FILE", ".ini, or .h for the runtime's encoders", AN_OUTPUT)
VARIANT(OUTPUT, OUTPUT, CMD_BUILD, "output", "FILE", "instead of the manifest's; {name} gives a file an asset", AN_OUTPUT)
OPTION(EMIT, OUTPUT, WRITERS, "emit", "KIND", "the kind of `-o -`, or of a file with another ending",
       TYPE_TEXT, .needs = "-o with a name that does not tell the kind, such as -")
OPTION(NAME, OUTPUT, WRITERS & ~(CMD_UNPACK | CMD_GLYPHS), "name", "ID", "the C name; for several pictures, their prefix",
       TYPE_TEXT)
VARIANT(NAME, OUTPUT, CMD_GLYPHS, "name", "ID", "the C name; in C source, also the array to read", TYPE_TEXT)
VARIANT(NAME, OUTPUT, CMD_UNPACK, "name", "ID", "the array to read, if there are several", TYPE_TEXT, .needs = "C source")
OPTION(ATTRIBUTE, OUTPUT, CMD_ASSETS | CMD_SIM, "attribute", "C", "put after each array, instead of PROGMEM on AVR",
       TYPE_TEXT, .needs = C_OUTPUT)
OPTION(STREAM, OUTPUT, STREAMS, "stream", NULL, "C output holds the binary stream, not the pixels",
       TYPE_SWITCH, .traits = SHAPES_FILES, .needs = C_OUTPUT,
       .label = "As a stream", .hint = "commands and pixels for lcdp_play(), instead of bare pixels")
OPTION(INIT, OUTPUT, STREAMS & ~CMD_INIT, "init", NULL, "the stream also resets, starts, clears and turns on",
       TYPE_SWITCH, .traits = SHAPES_FILES, .needs = "a stream: .cmds, .lcs, or C with --stream",
       .label = "With start-up")
VARIANT(INIT, OTHER, CMD_SIM, "init", NULL, "run the panel's start-up before the stream", TYPE_SWITCH)
OPTION(COMPRESS, OUTPUT, STREAMS | CMD_SIM, "compress", NULL, "run-length code the binary stream",
       TYPE_SWITCH, .traits = SHAPES_FILES, .needs = "a binary stream: .lcs, or C with --stream",
       .label = "Compress")
VARIANT(COMPRESS, OUTPUT, CMD_FONT | CMD_STRINGS, "compress", NULL, "code the glyphs against a model of the font",
        TYPE_SWITCH, .needs = "lcdpack's own font format, and no fixed cell", .foremost = CMD_FONT,
        .label = "Compress")
VARIANT(COMPRESS, OUTPUT, CMD_SPRITES, "compress", NULL, "give each sprite the shortest of its codings",
        TYPE_SWITCH, .foremost = CMD_SPRITES,
        .label = "Compress")
OPTION(ZOOM, OUTPUT, (WRITERS & ~CMD_PANELS) | CMD_SEND, "zoom", "N", "draw a .png like the glass, N pixels a dot",
       TYPE_INTEGER, .least = 1, .most = 32, .by_default = "1", .traits = NOT_IN_EDITOR, .needs = "a .png")
OPTION(SWAP_BYTES, OUTPUT, PACKERS, "swap-bytes", NULL, "the low byte of each 16-bit word first",
       TYPE_SWITCH, .needs = "a format of 16-bit words, such as rgb565",
       .label = "Swap bytes")
OPTION(BGR, OUTPUT, PACKERS, "bgr", NULL, "exchange red and blue in the packed bytes",
       TYPE_SWITCH, .needs = "a colour format",
       .label = "Blue first")
OPTION(WORDS, OUTPUT, CMD_IMAGE | CMD_ANIM | CMD_TEXT, "words", NULL, "C arrays of 16-bit elements",
       TYPE_SWITCH, .traits = SHAPES_FILES, .needs = "arrays in C, in a format of 16-bit words such as rgb565",
       .label = "16-bit words")
OPTION(MASK, OUTPUT, CMD_IMAGE, "mask", NULL, "a second array, of the pixels that are not transparent",
       TYPE_SWITCH, .traits = SHAPES_FILES, .needs = "arrays in C",
       .label = "Transparency mask")
OPTION(TABLE, OUTPUT, CMD_IMAGE, "table", NULL, "a table of the pictures and their sizes, by index",
       TYPE_SWITCH, .traits = SHAPES_FILES | JOINS_PICTURES, .needs = "arrays in C",
       .label = "Table of pictures")
OPTION(FRAMES, OUTPUT, CMD_ANIM, "frames", NULL, "C output holds whole frames as arrays, not a stream",
       TYPE_SWITCH, .traits = SHAPES_FILES, .needs = C_OUTPUT,
       .label = "Whole frames")
OPTION(COMPARE, OUTPUT, CMD_IMAGE, "compare", NULL, "write one .png of the dithers and formats side by side",
       TYPE_SWITCH, .traits = NOT_IN_EDITOR)
OPTION(CHARSET, OUTPUT, CMD_GLYPHS, "charset", NULL, "what firmware needs to print UTF-8 on an lcdp_screen", TYPE_SWITCH,
       .label = "As a charset")
OPTION(DEPFILE, OUTPUT, CMD_BUILD, "depfile", "FILE", "list every input, for Make or Ninja",
       TYPE_TEXT, .traits = NAMES_FILE)
OPTION(STAMP, OUTPUT, CMD_BUILD, "stamp", "FILE", "touched on every run, and the depfile's target",
       TYPE_TEXT, .traits = NAMES_FILE)
OPTION(REPORT, OUTPUT, CMD_BUILD, "report", "FILE.html", "a page of every asset as the panel shows it",
       TYPE_TEXT, .traits = NAMES_FILE)
OPTION(ARDUINO, OUTPUT, CMD_RUNTIME, "arduino", NULL, "write an Arduino library, with ports, a Print class and examples",
       TYPE_SWITCH)

OPTION(PLAYER, OUTPUT, CMD_RUNTIME, "player", NULL, "write only the stream player and the buses, for SDCC and XC8",
       TYPE_SWITCH, .needs = "C, and no --arduino or --python")
OPTION(PYTHON, OUTPUT, CMD_RUNTIME, "python", NULL, "write lcdpack.py, which plays streams on MicroPython",
       TYPE_SWITCH, .needs = "a folder of its own, without --arduino")
OPTION(BUS, WIRING, STREAMS | CMD_SIM | CMD_UNPACK, "bus", "KIND", "how the panel is wired", TYPE_TEXT, .choices = bus_names)
VARIANT(BUS, WIRING, WIRED, "bus", "BUS", "serial:PORT spi:DEV spi3:DEV i2c:DEV gpio:LINES sim sim:FILE.png", TYPE_TEXT)
VARIANT(BUS, WIRING, CMD_BRIDGE, "bus", "KIND", "how the panel is wired to the board",
        TYPE_TEXT, .choices = LIST("spi", "spi3", "i2c"))
VARIANT(BUS, WIRING, CMD_RUNTIME, "bus", "KIND", "only this bus, since SDCC links all that is there",
        TYPE_CHOICE, .choices = LIST("spi", "spi3", "i2c", "pins"), .needs = "--player")
OPTION(CLOCK, WIRING, CMD_SIM | WIRED, "clock", "HZ", "the bus clock, such as 400kHz or 4MHz", TYPE_TEXT)
OPTION(DC, WIRING, WIRED, "dc", "LINE", "the line to A0 or RS: a name such as GPIO24, or CHIP:NUMBER",
       TYPE_TEXT, .needs = HARDWARE)
OPTION(RESET, WIRING, WIRED, "reset", "LINE", "the reset line", TYPE_TEXT, .needs = HARDWARE)
OPTION(STROBE, WIRING, WIRED, "strobe", "LINE", "E or /WR of a parallel bus", TYPE_TEXT, .needs = HARDWARE)
OPTION(SELECT, WIRING, WIRED, "select", "LINE", "chip select of a parallel bus", TYPE_TEXT, .needs = HARDWARE)
OPTION(ADDRESS, WIRING, WIRED, "address", "N", "the I2C address, such as 0x3E", TYPE_TEXT, .needs = "I2C")

OPTION(SIZE, SHAPE, ARTWORK, "size", "WxH", "the size of the result; also 32x, x32 or 200%",
       TYPE_PARTIAL_SIZE, .foremost = ARTWORK,
       .label = "Size")
VARIANT(SIZE, SHAPE, CMD_GLYPHS | CMD_SEND, "size", "WxH|PX", "the size of a picture, or of a font in pixels",
        TYPE_PARTIAL_SIZE, .needs = "a picture or a font",
        .label = "Size")
VARIANT(SIZE, SHAPE, CMD_UNPACK, "size", "WxH", "the size of the picture in the array", TYPE_SIZE)
OPTION(FIT, SHAPE, FITTED, "fit", "HOW", "by default shrink, or with --size contain",
       TYPE_CHOICE, .needs = "a picture, and no --size such as 32x or 200%", .foremost = ARTWORK,
       .choices = LIST([FIT_CONTAIN] = "contain", [FIT_COVER] = "cover", [FIT_STRETCH] = "stretch", [FIT_NONE] = "none",
                       [FIT_SHRINK] = "shrink"),
       .label = "Fit", .hint = "contain shows all of it, cover fills the size, stretch distorts", .if_unset = "shrink")
OPTION(AT, SHAPE, PICTURES | CMD_TEXT | CMD_GLYPHS, "at", "X,Y|center", "where it goes, from 0,0; on the ST7032 in characters",
       TYPE_POINT, .choices = LIST("center"), .aliases = LIST("centre", "center"), .needs = "a panel",
       .label = "Position", .if_unset = "0,0")
OPTION(CROP, SHAPE, FITTED, "crop", "X,Y,WxH", "use this part of the picture",
       TYPE_AREA, .needs = A_PICTURE, .foremost = ARTWORK,
       .label = "Crop", .hint = "X,Y,WxH of the original; or drag on it", .if_unset = "all of it")
OPTION(TRIM, SHAPE, FITTED, "trim", NULL, "cut empty margins", TYPE_SWITCH, .needs = A_PICTURE,
       .label = "Trim margins")
OPTION(ROTATE, SHAPE, FITTED, "rotate", "DEGREES", "clockwise",
       TYPE_CHOICE, .choices = LIST("0", "90", "180", "270"), .by_default = "0", .needs = A_PICTURE,
       .label = "Rotate")
OPTION(FLIP, SHAPE, FITTED, "flip", "AXIS", "mirror, after rotating",
       TYPE_CHOICE, .choices = LIST("none", [FLIP_X] = "h", [FLIP_Y] = "v", [FLIP_X | FLIP_Y] = "both"),
       .aliases = LIST("horizontal", "h", "vertical", "v", "hv", "both"), .by_default = "none",
       .expected = "h (left to right), v (top to bottom) or both", .needs = A_PICTURE,
       .label = "Flip")

OPTION(LOOK, TONE, FITTED | CMD_ICONS, "look", "LOOK", "auto chooses from the picture",
       TYPE_CHOICE, .choices = look_names, .by_default = "auto", .needs = A_PICTURE,
       .label = "Look")
OPTION(DITHER, TONE, FITTED, "dither", "NAME", "how tones become dots",
       TYPE_CHOICE, .choices = dither_names, .traits = SETS_TONE, .neutral = LIST("auto", "best"), .needs = TONES,
       .label = "Dither", .if_unset = "auto")
OPTION(BRIGHTNESS, TONE, FITTED, "brightness", "N", "lighter or darker",
       TYPE_NUMBER, .least = -100, .most = 100, .by_default = "0", .traits = SETS_TONE, .needs = TONES,
       .foremost = ARTWORK, .slider = {-100, 100, 1},
       .label = "Brightness")
OPTION(CONTRAST, TONE, FITTED, "contrast", "N", "of the picture; the panel's is --set contrast=N",
       TYPE_NUMBER, .least = -100, .most = 100, .by_default = "0", .traits = SETS_TONE,
       .needs = "a picture (the panel's is --set contrast=N)", .foremost = ARTWORK, .slider = {-100, 100, 1},
       .label = "Contrast", .hint = "of the picture, not of the glass")
OPTION(GAMMA, TONE, FITTED, "gamma", "N", "above 1 is lighter",
       TYPE_NUMBER, .least = 0.1, .most = 10, .by_default = "1", .traits = SETS_TONE, .needs = TONES,
       .foremost = ARTWORK, .slider = {0.2, 3, 0.05},
       .label = "Gamma")
OPTION(SHARPEN, TONE, FITTED, "sharpen", "N", "1 is clearly visible",
       TYPE_NUMBER, .least = 0, .most = 10, .by_default = "0", .traits = SETS_TONE, .needs = TONES,
       .foremost = ARTWORK, .slider = {0, 5, 0.1},
       .label = "Sharpen")
OPTION(THRESHOLD, TONE, FITTED, "threshold", "N|auto", "mono without dither: the first grey that is clear",
       TYPE_INTEGER, .least = 1, .most = 255, .choices = LIST("auto"), .by_default = "128", .traits = SETS_TONE,
       .needs = "mono and --dither none", .foremost = ARTWORK, .slider = {1, 255, 1},
       .label = "Threshold")
OPTION(AUTO_LEVELS, TONE, FITTED, "auto-levels", NULL, "stretch the tones from black to white",
       TYPE_SWITCH, .traits = SETS_TONE, .needs = TONES,
       .label = "Stretch levels")
OPTION(INVERT, TONE, FITTED, "invert", NULL, "make a negative", TYPE_SWITCH, .needs = A_PICTURE, .foremost = ARTWORK,
       .label = "Invert")
OPTION(BACKGROUND, TONE, FITTED | CMD_TEXT, "background", "RRGGBB", "behind transparency, letterboxing and text",
       TYPE_COLOUR, .by_default = "white", .needs = "a picture, or a graphic panel",
       .label = "Background")
OPTION(TRANSPARENT, TONE, FITTED, "transparent", "RRGGBB", "a key colour that is taken as transparent",
       TYPE_COLOUR, .needs = A_PICTURE,
       .label = "Key colour", .if_unset = "none")
OPTION(LUT, TONE, PICTURES | CMD_TEXT, "lut", "standard|fit|FILE", "the ST7628's levels for rgb332 and rgb444",
       TYPE_TEXT, .choices = LIST([LUT_STANDARD] = "standard", [LUT_FIT] = "fit"), .by_default = "standard",
       .traits = NAMES_FILE | JOINS_PICTURES, .needs = LUT_FORMAT,
       .label = "Colour levels")
VARIANT(LUT, TONE, CMD_UNPACK, "lut", "FILE", "the LUT that the bytes were made for",
        TYPE_TEXT, .traits = NAMES_FILE, .needs = LUT_FORMAT)
OPTION(LUT_OUT, TONE, CMD_IMAGE | CMD_ANIM | CMD_TEXT, "lut-out", "FILE", "save the LUT: as text, or raw if it ends in .bin",
       TYPE_TEXT, .traits = NAMES_FILE | JOINS_PICTURES, .needs = LUT_FORMAT)

OPTION(FPS, MOTION, CMD_ANIM | CMD_SEND, "fps", "N", "frames a second, instead of the file's delays",
       TYPE_NUMBER, .least = 0.001, .most = 1000, .needs = "pictures, or --scroll", .foremost = CMD_ANIM,
       .label = "Frame rate", .if_unset = "the file's")
VARIANT(FPS, MOTION, CMD_TEXT, "fps", "N", "steps a second",
        TYPE_NUMBER, .least = 0.01, .most = 1000, .by_default = "3", .needs = "--scroll",
        .label = "Frame rate")
OPTION(SPRITE, MOTION, CMD_ANIM | CMD_SPRITES | CMD_SEND, "sprite", "WxH", "cut a sprite sheet into frames of this size",
       TYPE_SIZE, .needs = A_PICTURE,
       .label = "Frame size", .if_unset = "one picture")
OPTION(LOOP, MOTION, CMD_ANIM, "loop", NULL, "end with the change back to the first frame", TYPE_SWITCH, .foremost = CMD_ANIM,
       .label = "Loop")
VARIANT(LOOP, MOTION, CMD_SEND, "loop", NULL, "repeat until Ctrl-C",
        TYPE_SWITCH, .needs = "pictures, --scroll, or a stream with frames")
OPTION(SCROLL, MOTION, TEXTS, "scroll", NULL, "ST7032: a stream in which long lines move",
       TYPE_SWITCH, .needs = "text on the ST7032",
       .label = "Scroll")

OPTION(FONT, FONT, TEXTS | CMD_STRINGS | CMD_GLYPHS, "font", "FONT", "a font file, a sheet, or the bundled 5x8 or 5x16; further ones fill in",
       TYPE_TEXT, .traits = NAMES_FILE | REPEATS, .needs = "text")
VARIANT(FONT, FONT, CMD_FONT, "font", "FONT", "a further font to fill in missing glyphs",
        TYPE_TEXT, .traits = NAMES_FILE | REPEATS)
OPTION(FONT_FOR, FONT, CMD_STRINGS, "font-for", "LANGUAGE=FONT", "a language's own font, for all but ASCII",
       TYPE_TEXT, .traits = REPEATS, .needs = GRAPHIC_TEXT)
VARIANT(SIZE, FONT, CMD_FONT | CMD_STRINGS | CMD_TEXT, "size", "PX", "the font's size in pixels; a bitmap font needs none",
        TYPE_INTEGER, .least = 1, .most = LARGEST_FONT_SIZE, .needs = "a font", .foremost = CMD_FONT | CMD_TEXT | CMD_STRINGS,
        .label = "Size")
OPTION(BPP, FONT, TEXTS | CMD_STRINGS | CMD_FONT, "bpp", "1|2|4", "bits a pixel; 2 and 4 are anti-aliased",
       TYPE_CHOICE, .choices = LIST("1", "2", "4"), .needs = "text on a colour panel", .foremost = CMD_FONT,
       .label = "Smoothing", .if_unset = "by the display")
OPTION(FACE, FONT, FONT_USERS, "face", "N", "the face in a collection or in C",
       TYPE_INTEGER, .least = 0, .most = 9999, .by_default = "0", .needs = A_FONT_FILE,
       .label = "Face number")
OPTION(WEIGHT, FONT, FONT_USERS, "weight", "N", "of a variable font",
       TYPE_NUMBER, .least = 1, .most = 1000, .by_default = "400", .needs = A_FONT_FILE,
       .label = "Weight")
OPTION(AXIS, FONT, FONT_USERS, "axis", "TAG=N", "of a variable font, such as wdth=75",
       TYPE_TEXT, .traits = REPEATS | IS_DATA, .expected = "a tag of four letters and a number, such as wdth=75",
       .needs = A_FONT_FILE,
       .label = "Axes")
OPTION(INSTANCE, FONT, FONT_USERS, "instance", "NAME", "of a variable font, such as SemiBold",
       TYPE_TEXT, .traits = IS_DATA, .needs = A_FONT_FILE,
       .label = "Named style")
OPTION(MONOSPACE, FONT, TEXTS | CMD_STRINGS | CMD_FONT, "monospace", NULL, "give all glyphs one advance",
       TYPE_SWITCH, .needs = GRAPHIC_TEXT,
       .label = "Monospace")
OPTION(KERNING, FONT, TEXTS | CMD_STRINGS | CMD_FONT, "kerning", NULL, "use the font's kerning pairs",
       TYPE_SWITCH, .needs = "proportional text on a graphic panel, in lcdpack's own font format", .foremost = CMD_FONT,
       .label = "Kerning")
OPTION(TABULAR_DIGITS, FONT, TEXTS | CMD_STRINGS | CMD_FONT, "tabular-digits", NULL,
       "give all digits one width, so that numbers do not jitter", TYPE_SWITCH, .needs = GRAPHIC_TEXT,
       .label = "Even digits")
OPTION(SPACING, FONT, TEXTS | CMD_STRINGS | CMD_FONT, "spacing", "N", "pixels to add between letters",
       TYPE_INTEGER, .least = -8, .most = 64, .by_default = "0", .needs = "text on a graphic panel, and no fixed cell",
       .label = "Letter spacing")
OPTION(FIXED_CELL, FONT, CMD_FONT, "fixed-cell", NULL, "give all glyphs one size, for a driver of your own", TYPE_SWITCH,
       .label = "Fixed cell")
OPTION(CELL, FONT, CMD_FONT, "cell", "WxH", "of each glyph in C or a picture; else --fixed-cell with this size", TYPE_SIZE,
       .label = "Cell size")
VARIANT(CELL, FONT, CMD_GLYPHS, "cell", "WxH", "the size of each glyph from a picture or font",
        TYPE_SIZE, .needs = "a picture or a font",
        .label = "Cell size")
VARIANT(CELL, FONT, TEXTS | CMD_STRINGS, "cell", "WxH", "the size of each glyph in C or a picture", TYPE_SIZE, .needs = IMPORTED_FONT,
        .label = "Cell size")
OPTION(GAP, FONT, CMD_GLYPHS, "gap", "N", "dots to skip between the cells of a picture",
       TYPE_INTEGER, .least = 0, .most = 100, .by_default = "0", .needs = A_PICTURE,
       .label = "Gap")
VARIANT(GAP, FONT, CMD_FONT | CMD_STRINGS | TEXTS, "gap", "N", "dots between the cells of a font in a picture",
        TYPE_INTEGER, .least = 0, .most = 100, .by_default = "0", .needs = "a font in a picture",
        .label = "Gap")
OPTION(FIRST, FONT, FONT_USERS, "first", "CODE", "the character of the first glyph in C or a picture; usually 32",
       TYPE_TEXT, .traits = IS_DATA, .expected = "a code point, such as 32 or 0x20", .needs = IMPORTED_FONT,
       .label = "First character")
OPTION(CODE_PAGE, FONT, FONT_USERS, "code-page", "NAME", "of a font in C or a picture, or of texts that are not Unicode: 437, 1252, 932...",
       TYPE_TEXT, .traits = IS_DATA, .needs = "translations, --chars-from, or " IMPORTED_FONT,
       .label = "Code page")
VARIANT(FORMAT, FONT, CMD_FONT, "format", "FORMAT", "how a font in C is stored, or else how fixed cells are written; mono is by columns",
        TYPE_CHOICE, .option.letter = 'f', .by_default = "mono", .needs = "a font in C, or --fixed-cell",
        .choices = LIST([LCDP_MONO] = "mono", [LCDP_MONO_MSB] = "mono-msb", [LCDP_MONO_LSB] = "mono-lsb"),
        .label = "Pixel layout")

OPTION(CHARS, CHARACTERS, CMD_FONT | CMD_STRINGS | CMD_GLYPHS, "chars", "TEXT", "these characters",
       TYPE_TEXT, .traits = REPEATS | IS_PROSE | IS_DATA, .needs = FONT_OR_SHEET, .foremost = CMD_FONT | CMD_STRINGS,
       .label = "Characters", .hint = "these, beside the ranges")
OPTION(RANGE, CHARACTERS, CMD_FONT | CMD_STRINGS | CMD_GLYPHS, "range", "LIST", "such as 32-126,0x400-0x4FF; a-z; digits, latin-1, greek, cyrillic, hiragana; all",
       TYPE_TEXT, .traits = REPEATS | IS_DATA, .needs = FONT_OR_SHEET, .foremost = CMD_FONT | CMD_STRINGS,
       .expected = "code points up to 0x10FFFF, such as 32-126,0x400-0x4FF, or all",
       .label = "Ranges")
OPTION(CHARS_FROM, CHARACTERS, CMD_FONT | CMD_STRINGS | CMD_GLYPHS, "chars-from", "FILE", "those in text files, translations or the strings of C source",
       TYPE_TEXT, .traits = NAMES_FILE | REPEATS, .needs = FONT_OR_SHEET)
OPTION(GLYPH, CHARACTERS, CMD_FONT, "glyph", "NAMES", "icons by their name or ligature, each with a macro: wifi,home",
       TYPE_TEXT, .traits = REPEATS | IS_DATA,
       .label = "Icons by name")
OPTION(MAP, CHARACTERS, CMD_FONT, "map", "FROM=TO", "take glyphs under other code points: 0xF240-0xF244=0x80",
       TYPE_TEXT, .traits = REPEATS | IS_DATA, .expected = "FROM=TO, such as 0xF240-0xF244=0x80",
       .label = "Move glyphs")
OPTION(GLYPHS, CHARACTERS, TEXTS | CMD_STRINGS, "glyphs", "SHEET", "ST7032: glyphs by their character, or as {name}",
       TYPE_TEXT, .traits = NAMES_FILE, .needs = "text on the ST7032")
OPTION(STRICT, CHARACTERS, CMD_FONT | CMD_TEXT | CMD_GLYPHS, "strict", NULL, "a missing character is an error",
       TYPE_SWITCH, .needs = "--charset",
       .label = "Strict")

OPTION(TEXT, TEXT, CMD_SEND, "text", "LINE", "show a line of text", TYPE_TEXT, .traits = REPEATS | IS_PROSE)
OPTION(ALIGN, TEXT, TEXTS, "align", "HOW", "of each line",
       TYPE_CHOICE, .choices = LIST([ALIGN_LEFT] = "left", [ALIGN_CENTRE] = "center", [ALIGN_RIGHT] = "right"),
       .aliases = LIST("centre", "center"), .by_default = "left", .needs = "text", .foremost = CMD_TEXT,
       .label = "Align")
OPTION(WIDTH, TEXT, CMD_STRINGS, "width", "N", "pixels, or columns on the ST7032, that a string has; else the panel's",
       TYPE_INTEGER, .least = 1, .most = 30000, .foremost = CMD_STRINGS,
       .label = "Width", .if_unset = "the display's")
OPTION(LINES, TEXT, CMD_STRINGS, "lines", "N", "that a string has: 1 with --width, and else the panel's",
       TYPE_INTEGER, .least = 1, .most = 30000, .foremost = CMD_STRINGS,
       .label = "Lines", .hint = "for each string: 1 if it has a width, and else the display's")
OPTION(FALLBACK, TEXT, CMD_STRINGS, "fallback", "LANGUAGE", "for what is not translated; else a .po's msgid, or the first language",
       TYPE_TEXT, .traits = IS_DATA,
       .label = "Fallback language", .hint = "shown for what is not translated")
VARIANT(STRICT, TEXT, CMD_STRINGS, "strict", NULL, "a string that does not fit, or lacks a glyph, is an error", TYPE_SWITCH,
        .label = "Strict")
OPTION(FOREGROUND, TEXT, TEXTS, "foreground", "RRGGBB", "the colour of text; else black, or white on a dark background",
       TYPE_COLOUR, .needs = GRAPHIC_TEXT,
       .label = "Text colour")

VARIANT(STRICT, OTHER, CMD_SIM, "strict", NULL, "warnings also give exit status 1", TYPE_SWITCH)
OPTION(ALLOW, OTHER, CMD_SIM, "allow", "RULE", "pass over the findings of a rule",
       TYPE_TEXT, .choices = sim_rules, .traits = REPEATS)
OPTION(CHANNELS, OTHER, CMD_SIM, "channels", "LIST", "of a capture, such as clock=D0,data=D1,dc=D2,select=D3",
       TYPE_TEXT, .traits = REPEATS, .needs = "a capture")
OPTION(EXPLAIN, OTHER, CMD_SIM, "explain", NULL, "list the stream, decoded, with its time on the bus", TYPE_SWITCH)
OPTION(POWER_DOWN, OTHER, CMD_INIT, "power-down", NULL, "the stream that comes before cutting the power, instead", TYPE_SWITCH,
       .label = "Power down")
OPTION(KEEP_CONTRAST, OTHER, CMD_ICONS, "keep-contrast", NULL, "ST7032: leave out icons-on, which resends two contrast bits",
       TYPE_SWITCH, .needs = "the ST7032",
       .label = "Keep contrast")
OPTION(TEST_PATTERN, OTHER, CMD_SEND, "test-pattern", NULL, "show a border, corner marks and labelled bars", TYPE_SWITCH)
OPTION(NO_INIT, OTHER, CMD_SEND, "no-init", NULL, "the panel is already started", TYPE_SWITCH)
OPTION(WATCH, OTHER, CMD_SEND, "watch", NULL, "send again whenever an input is saved", TYPE_SWITCH, .needs = "an input file")
OPTION(FORCE, OTHER, WIRED, "force", NULL, "send even what could damage the panel", TYPE_SWITCH)
OPTION(CHECK, OTHER, CMD_BUILD, "check", NULL, "write nothing; fail if an output is stale", TYPE_SWITCH, .traits = NOT_IN_EDITOR)
OPTION(BUDGET, OTHER, CMD_BUILD, "budget", "BYTES", "fail above this much flash, such as 24000 or 24K",
       TYPE_TEXT, .traits = IS_DATA, .expected = "bytes, such as 24000 or 24K")
OPTION(JOBS, OTHER, CMD_BUILD, "jobs", "N", "assets to convert at once; else one a core",
       TYPE_INTEGER, .option.letter = 'j', .least = 1, .most = 1024, .traits = NOT_IN_EDITOR)
OPTION(PORT, OTHER, CMD_EDIT, "port", "N", "on 127.0.0.1, where 0 is any free one",
       TYPE_INTEGER, .least = 0, .most = 65535, .by_default = "0")
OPTION(NO_BROWSER, OTHER, CMD_EDIT, "no-browser", NULL, "only print the address", TYPE_SWITCH)
/* clang-format on */
