#include "cli.h"

#include <stdio.h>
#include <string.h>

typedef struct subcommand {
    const char *name, *inputs, *summary;
    const char *examples[4];
} subcommand;

static const subcommand subcommands[] = {
    {"image",
     "PICTURE...",
     "pack pictures",
     {"image logo.png -p st7628 -o logo.h",
      "image photo.jpg -p st7628 -f rgb332 --lut fit --dither best --fit cover -o photo.c",
      "image logo.png -p st7576 --init -o splash.lcs -o splash.png",
      "image photo.jpg -p st7598 --compare -o compare.png"}},
    {"anim",
     "GIF | PICTURE...",
     "an animation, as changes from frame to frame",
     {"anim spinner.gif -p st7576 --loop --compress -o spinner.h",
      "anim sprites.png --sprite 16x16 --fps 8 -p st7628 -o frame-%02d.png"}},
    {"font",
     "FONT...",
     "a font for the graphic chips",
     {"font DejaVuSans.ttf --size 16 --compress -o sans.h -o specimen.png",
      "font DejaVuSans.ttf --size 24 --bpp 4 --chars '0123456789.°C' -o digits.c",
      "font 5x8 --fixed-cell -o small.h"}},
    {"glyphs",
     "SHEET | PICTURE",
     "CGRAM patterns; or --font FONT --chars TEXT",
     {"glyphs symbols.glyphs -o symbols.h", "glyphs battery -p aqm0802a --zoom 6 -o battery.png",
      "glyphs --font 5x16 --chars 'OK' -o ok.glyphs", "glyphs logo.png --size 20x16 -o logo.h"}},
    {"icons",
     "NAME | NUMBER...",
     "ICON RAM with these segments lit (numbers start at 1)",
     {"icons -p sb1602b antenna battery-frame battery-1 -o status.h",
      "icons -p st7576 1 5-9 -o icons.cmds"}},
    {"text",
     "LINE...",
     "a screen of text, on any chip",
     {"text -p aqm1602xa '23.5°C ♥' 'Größe ガ'",
      "text -p st7624 --font DejaVuSans.ttf --size 18 --align center 'Hello, world' -o hello.png"}},
    {"init",
     "",
     "the start-up stream alone",
     {"init -p st7598 --set vop=15.2", "init -p nokia1600 -o start.h"}},
    {"build",
     "[lcdpack.ini]",
     "every asset of a manifest",
     {"build --depfile assets.d --stamp assets.stamp", "build --budget 24K --report assets.html",
      "build --check"}},
    {"sim",
     "STREAM",
     "replay on a virtual panel and check against the datasheet",
     {"sim splash.lcs -p st7576 --zoom 4 -o shot.png",
      "sim start.h -p nokia1600 --explain --clock 8MHz --strict"}},
    {"unpack",
     "ARRAY",
     "a C array or raw file back into a picture",
     {"unpack photo.c -o back.png", "unpack arrow.h --size 8x8 -f mono-msb"}},
    {"send",
     "INPUT --bus BUS",
     "upload a picture, GIF, stream, sheet, text, or - for PPM frames",
     {"send spinner.gif -p st7576 --bus sim",
      "send --test-pattern -p nokia1600 --bus sim:pattern.png",
      "send photo.jpg -p st7628 --bus spi:/dev/spidev0.0 --dc gpiochip0:24 --reset gpiochip0:25",
      "send --text 'Hello' -p aqm0802a --bus i2c:/dev/i2c-1"}},
    {"edit",
     "SHEET",
     "the glyph editor, in a browser",
     {"edit symbols.glyphs", "edit symbols.glyphs -p sb1602b --bus i2c:/dev/i2c-1"}},
    {"panels",
     "[NAME]",
     "list the built-in panels, or print one as INI",
     {"panels", "panels nokia1600 -o my-panel.ini",
      "panels my-panel.ini --name display -o display.h"}},
    {"runtime",
     "DIR",
     "write the firmware runtime, lcdpack_rt.c and .h",
     {"runtime firmware/lcdpack"}},
};

enum { SUBCOMMAND_COUNT = sizeof subcommands / sizeof *subcommands };

void print_overview(void)
{
    puts("Usage: lcdpack SUBCOMMAND [INPUT...] [OPTION...]\n\n"
         "Packs pictures, fonts and glyphs for the Sitronix ST7576, ST7598, ST7624, ST7628 and "
         "ST7032.\n\n"
         "Subcommands:");
    for (size_t i = 0; i < SUBCOMMAND_COUNT; i++)
        printf("  %-7s %-17s %s\n", subcommands[i].name, subcommands[i].inputs,
               subcommands[i].summary);
    printf("\nExamples:\n  lcdpack %s\n  lcdpack %s\n\n"
           "`lcdpack SUBCOMMAND --help` lists its options, and `lcdpack --version` the version.\n"
           "Exit status: 0 done, 1 bad input or failure, 2 wrong usage.\n",
           subcommands[0].examples[0], subcommands[5].examples[0]);
}

static void print_options(const char *command)
{
    const lcdp_option *option;
    for (size_t i = 0; (option = lcdp_job_option(command, i)); i++) {
        char form[48];
        const char short_form[] = {'-', option->letter, ',', '\0'};
        snprintf(form, sizeof form, "%3s --%s %s", option->letter ? short_form : "", option->name,
                 option->value ? option->value : "");
        printf("%s  %-28s %s\n", i ? "" : "\nOptions:\n", form, option->help);
    }
}

bool print_help(const char *command)
{
    for (const subcommand *own = subcommands; own < subcommands + SUBCOMMAND_COUNT; own++) {
        if (strcmp(own->name, command) != 0)
            continue;
        printf("Usage: lcdpack %s%s%s%s\n\n%s\n", own->name, *own->inputs ? " " : "", own->inputs,
               lcdp_job_option(command, 0) ? " [OPTION...]" : "", own->summary);
        print_options(command);
        puts("\nExamples:");
        for (size_t i = 0; i < sizeof own->examples / sizeof *own->examples && own->examples[i];
             i++)
            printf("  lcdpack %s\n", own->examples[i]);
        return true;
    }
    return false;
}
