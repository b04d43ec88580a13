#include "tools/cli/cli.h"

#include "tools/commands/commands.h"

#include <stdio.h>
#include <string.h>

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

enum { HELP_COLUMN = 31, LINE_WIDTH = 110 };

static void print_wrapped(const char *text)
{
    while (strlen(text) > LINE_WIDTH - HELP_COLUMN) {
        int length = LINE_WIDTH - HELP_COLUMN;
        while (length && text[length] != ' ')
            length--;
        printf("%.*s\n%*s", length, text, HELP_COLUMN, "");
        text += length + 1;
    }
    puts(text);
}

static void print_options(unsigned command, option_group group)
{
    scope work = scope_root((lcdp_reporter){0});
    bool has_heading = false;
    const option_row *row;
    for (size_t i = 0; (row = option_at(command, i)); i++) {
        if (row->group != group)
            continue;
        if (!has_heading)
            printf("\n%s:\n", option_group_names[group]);
        has_heading = true;
        const lcdp_option *option = &row->option;
        const char short_form[] = {'-', option->letter, ',', '\0'};
        printf("%-*s", HELP_COLUMN,
               scope_format(&work, "  %3s --%s %s", option->letter ? short_form : "", option->name,
                            option->value ? option->value : ""));
        print_wrapped(option_help(&work, row));
    }
    scope_close(&work);
}

bool print_help(const char *command)
{
    const subcommand *own = subcommand_named(subcommands, command);
    if (!own)
        return false;
    printf("Usage: lcdpack %s%s%s%s\n\n%s\n", own->name, *own->inputs ? " " : "", own->inputs,
           lcdp_job_option(command, 0) ? " [OPTION...]" : "", own->summary);
    for (option_group group = 0; group < GROUP_COUNT; group++)
        print_options(own->bit, group);
    puts("\nExamples:");
    for (size_t i = 0; i < COUNT_OF(own->examples) && own->examples[i]; i++)
        printf("  lcdpack %s\n", own->examples[i]);
    return true;
}

static const option_row *option_typed(const subcommand *command, const char *word)
{
    const option_row *row;
    for (size_t i = 0; (row = option_at(command->bit, i)); i++)
        if (word[0] == '-' &&
            (word[1] == '-' ? !strcmp(word + 2, row->option.name)
                            : word[1] && word[1] == row->option.letter && !word[2]))
            return row;
    return command->bit == CMD_PANELS && same_word(word, command->name) ? option_for(0, OPT_PANEL)
                                                                        : NULL;
}

void print_completions(int count, char **words)
{
    for (const subcommand *each = subcommands; count < 2 && each->name; each++)
        puts(each->name);
    const subcommand *command = count < 2 ? NULL : subcommand_named(subcommands, words[0]);
    if (!command)
        return;
    const option_row *row = option_typed(command, words[count - 2]);
    if (row && row->option.value) {
        scope work = scope_root((lcdp_reporter){0});
        for (const char *const *choice = option_choices(&work, row); *choice; choice++)
            puts(*choice);
        scope_close(&work);
        return;
    }
    for (size_t i = 0; *words[count - 1] == '-' && (row = option_at(command->bit, i)); i++)
        printf("--%s\n", row->option.name);
}
