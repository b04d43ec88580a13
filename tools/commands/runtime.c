#include "tools/commands/commands.h"

#include "tools/job/folder.h"
#include "tools/job/run.h"

#include <string.h>

static const char properties[] =
    "name=lcdpack\n"
    "version=" LCDP_VERSION "\n"
    "author=The lcdpack authors\n"
    "maintainer=The lcdpack authors\n"
    "sentence=Pictures, fonts and UTF-8 text on the ST7576, ST7598, ST7624, ST7628 and ST7032.\n"
    "paragraph=The runtime of the lcdpack tools, with ports for Wire and SPI and a class like "
    "LiquidCrystal.\n"
    "category=Display\n"
    "url=\n"
    "architectures=*\n"
    "includes=LcdPackWire.h,LcdPackText.h\n";

/* The header that another subcommand makes; `options` are names and values in turn. */
static span header_from(lcdp_job *job, const char *command, const char *const *options)
{
    lcdp_job *maker = job_new_in(&job->owner, job->table, command, NULL);
    if (maker) {
        lcdp_job_set(maker, "output", "made.h");
        for (; *options; options += 2)
            lcdp_job_set(maker, options[0], options[1]);
        if (job_convert(maker))
            return BUFFER_ITEMS(&maker->files, file_content)->bytes;
    }
    (void)fail_memory(&job->owner);
    return (span){0};
}

static void add_arduino_library(lcdp_job *job, const char *folder)
{
    scope *owner = &job->owner;
    const char *sources = scope_format(owner, "%s/src", folder);
    folder_add(job, folder, "library.properties",
               (span){(const uint8_t *)properties, sizeof properties - 1});
    folder_add_runtime(job, sources);
    for (const embedded_file *file = embedded_arduino; file->name; file++) {
        const char *stem = path_stem(owner, file->name);
        if (strcmp(path_extension(file->name), "ino") != 0)
            folder_add_embedded(job, sources, file);
        else if (strcmp(stem, "Bridge") != 0)
            folder_add_embedded(job, scope_format(owner, "%s/examples/%s", folder, stem), file);
    }
    folder_add(job, sources, "lcdpack_letters.h",
               header_from(job, "glyphs",
                           (const char *[]){"charset", "on", "name", "lcdpack_letters", NULL}));
    folder_add(
        job, sources, "lcdpack_5x8.h",
        header_from(job, "font", (const char *[]){"input", "5x8", "name", "lcdpack_5x8", NULL}));
    buffer panels = buffer_in(owner);
    for (const char *const *name = embedded_stems(owner, embedded_panels); *name; name++) {
        const char *function = scope_format(owner, "lcdpack_%s", c_name_from(owner, *name, NULL));
        span header =
            header_from(job, "panels", (const char *[]){"input", *name, "name", function, NULL});
        buffer_add(&panels, header.bytes, header.size);
    }
    folder_add(job, sources, "lcdpack_panels.h", buffer_span(&panels));
}

bool run_runtime(lcdp_job *job)
{
    const char *folder = job_folder(job);
    if (folder && job_switch(job, OPT_ARDUINO))
        add_arduino_library(job, folder);
    else if (folder)
        folder_add_runtime(job, folder);
    return folder;
}
