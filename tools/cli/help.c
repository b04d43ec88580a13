#include "tools/cli/cli.h"

#include "tools/commands/commands.h"

#include <stdio.h>

void print_overview(void)
{
    puts("Usage: lcdpack SUBCOMMAND [INPUT...] [OPTION...]\n\n"
         "Packs pictures, fonts and glyphs for the Sitronix ST7576, ST7598, ST7624, ST7628 and "
         "ST7032.\n\n"
         "Subcommands:");
    for (const subcommand *each = subcommands; each->name; each++)
        printf("  %-7s %-17s %s\n", each->name, each->inputs, each->summary);
    printf("\nExamples:\n  lcdpack %s\n  lcdpack %s\n\n"
           "`lcdpack SUBCOMMAND --help` lists its options, and `lcdpack --version` the version.\n"
           "Exit status: 0 done, 1 bad input or failure, 2 wrong usage.\n",
           subcommand_named(subcommands, "image")->examples[0],
           subcommand_named(subcommands, "text")->examples[0]);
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
    const subcommand *own = subcommand_named(subcommands, command);
    if (!own)
        return false;
    printf("Usage: lcdpack %s%s%s%s\n\n%s\n", own->name, *own->inputs ? " " : "", own->inputs,
           lcdp_job_option(command, 0) ? " [OPTION...]" : "", own->summary);
    print_options(command);
    puts("\nExamples:");
    for (size_t i = 0; i < COUNT_OF(own->examples) && own->examples[i]; i++)
        printf("  lcdpack %s\n", own->examples[i]);
    return true;
}
