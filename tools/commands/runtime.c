#include "tools/commands/commands.h"

#include "tools/job/folder.h"
#include "tools/job/run.h"

#include "characters/rom.h"

#include <string.h>

/* The header that another subcommand makes; `options` are names and values in turn. */
static span header_from(lcdp_job *job, const char *command, const char *const *options)
{
    lcdp_job *maker = job_new_in(&job->owner, job->table, command, NULL);
    if (maker) {
        const embedded_file *icons = embedded_find(embedded_arduino, "icons");
        lcdp_job_provide(maker, icons->name, icons->bytes, icons->size);
        lcdp_job_set(maker, "output", "made.h");
        for (; *options; options += 2)
            lcdp_job_set(maker, options[0], options[1]);
        if (job_convert(maker))
            return BUFFER_ITEMS(&maker->files, file_content)->bytes;
    }
    (void)fail_memory(&job->owner);
    return (span){0};
}

static span with_replacement(scope *owner, const embedded_file *file, const char *mark,
                             const char *replacement)
{
    const char *text = (const char *)file->bytes;
    const char *at = strstr(text, mark);
    if (at)
        text =
            scope_format(owner, "%.*s%s%s", (int)(at - text), text, replacement, at + strlen(mark));
    return (span){(const uint8_t *)text, strlen(text)};
}

/* An example has its pins at its top, where the user can change them. */
static void add_arduino_file(lcdp_job *job, const char *folder, const embedded_file *file)
{
    scope *owner = &job->owner;
    const char *ending = path_extension(file->name);
    const char *stem = path_stem(owner, file->name);
    const char *pins = (const char *)embedded_find(embedded_arduino, "Pins")->bytes;
    if (!strcmp(stem, "Bridge") || !strcmp(stem, "Pins"))
        return;
    if (!strcmp(ending, "ino"))
        folder_add(job, scope_format(owner, "%s/examples/%s", folder, stem), file->name,
                   with_replacement(owner, file, "#include \"Pins.h\"\n", pins));
    else if (!strcmp(ending, "pbm"))
        folder_add_embedded(job, scope_format(owner, "%s/examples/Menu", folder), file);
    else if (!strcmp(ending, "h") || !strcmp(ending, "cpp"))
        folder_add_embedded(job, scope_format(owner, "%s/src", folder), file);
    else
        folder_add(job, folder, file->name, with_replacement(owner, file, "VERSION", LCDP_VERSION));
}

static void add_arduino_library(lcdp_job *job, const char *folder)
{
    scope *owner = &job->owner;
    const char *sources = scope_format(owner, "%s/src", folder);
    folder_add_runtime(job, sources);
    for (const embedded_file *file = embedded_arduino; file->name; file++)
        add_arduino_file(job, folder, file);
    folder_add(
        job, sources, "lcdpack_rom.h",
        header_from(job, "glyphs",
                    (const char *[]){"charset", "on", "chars", " ", "name", "lcdpack_rom", NULL}));
    folder_add(job, sources, "lcdpack_letters.h",
               header_from(job, "glyphs",
                           (const char *[]){"charset", "on", "name", "lcdpack_letters", NULL}));
    folder_add(
        job, sources, "lcdpack_5x8.h",
        header_from(job, "font", (const char *[]){"input", "5x8", "name", "lcdpack_5x8", NULL}));
    folder_add(job, scope_format(owner, "%s/examples/Menu", folder), "icon.h",
               header_from(job, "sprites",
                           (const char *[]){"input", "icons.pbm", "sprite", "8x8", "transparent",
                                            "FFFFFF", "panel", "st7576", "name", "icon", NULL}));
    buffer panels = buffer_in(owner);
    for (const char *const *name = embedded_stems(owner, embedded_panels); *name; name++) {
        const char *function = scope_format(owner, "lcdpack_%s", c_name_from(owner, *name, NULL));
        span header =
            header_from(job, "panels", (const char *[]){"input", *name, "name", function, NULL});
        buffer_add(&panels, header.bytes, header.size);
    }
    folder_add(job, sources, "lcdpack_panels.h", buffer_span(&panels));
}

static void add_player(lcdp_job *job, const char *folder)
{
    const char *only = job_value(job, OPT_BUS).is_given ? job_text(job, OPT_BUS, "") : NULL;
    buffer code = buffer_in(&job->owner);
    folder_add_embedded(job, folder, embedded_player);
    for (const embedded_file *file = embedded_player + 1; file->name; file++) {
        const char *bus = strchr(path_stem(&job->owner, file->name), '_');
        if (!only || !bus || same_word(bus + 1, only))
            buffer_add(&code, file->bytes, file->size);
    }
    folder_add(job, folder, "lcdpack_rt.c", buffer_span(&code));
}

static void add_python(lcdp_job *job, const char *folder)
{
    scope *owner = &job->owner;
    buffer rom = buffer_in(owner);
    for (size_t code = 0; code < COUNT_OF(rom_characters); code++)
        buffer_printf(&rom, "%s\\u%04X%s", code % 16 ? "" : "\n    \"",
                      rom_characters[code].certain ? rom_characters[code].code_point : 0xFFFF,
                      code % 16 == 15 ? "\"" : "");
    for (const embedded_file *file = embedded_python; file->name; file++)
        folder_add(job, folder, file->name,
                   with_replacement(owner, file, "\"ROM\"", buffer_text(&rom)));
}

bool run_runtime(lcdp_job *job)
{
    const char *folder = job_folder(job);
    if (!folder)
        return false;
    if (job_switch(job, OPT_ARDUINO))
        add_arduino_library(job, folder);
    else if (job_switch(job, OPT_PYTHON))
        add_python(job, folder);
    else if (job_switch(job, OPT_PLAYER))
        add_player(job, folder);
    else
        folder_add_runtime(job, folder);
    return true;
}
