/* A job: one subcommand with its settings, inputs and results. */
#ifndef LCDPACK_JOB_JOB_H
#define LCDPACK_JOB_JOB_H

#include "tools/options/table.h"
#include "formats/panel_file.h"
#include "host/files.h"
#include "host/words.h"

enum {
    OUT_H = 1 << 0,
    OUT_C = 1 << 1,
    OUT_BIN = 1 << 2,
    OUT_CMDS = 1 << 3,
    OUT_LCS = 1 << 4,
    OUT_PNG = 1 << 5,
    OUT_GLYPHS = 1 << 6,
    OUT_INI = 1 << 7,
    OUT_PREVIEW = 1 << 8,
    OUT_BUS = 1 << 9,
    OUT_PYTHON = 1 << 10,
    OUT_BDF = 1 << 11,
    OUT_CODE = OUT_H | OUT_C | OUT_PYTHON,
    OUT_STREAMS = OUT_CMDS | OUT_LCS,
    OUT_VIEWS = OUT_PNG | OUT_PREVIEW
};

enum {
    ONLY_A_STREAM = 1 << 0,      /* it has no other form in C, so --stream goes without saying */
    DRIVES_A_BUS = 1 << 1,       /* --bus names a device, or the virtual panel */
    JUDGES_CLOCK = 1 << 2,       /* a clock above the chip's limit is a finding, and not refused */
    KEEPS_CURRENT_FILES = 1 << 3 /* so that builds do not see a change */
};

typedef struct subcommand {
    const char *name;
    unsigned bit; /* its CMD_ value */
    const char *inputs, *summary;
    unsigned outputs; /* the kinds that -o can give; 0 if it sees to its outputs itself */
    unsigned traits;
    bool (*run)(lcdp_job *job);
    const char *examples[4];
} subcommand;

/* In a table that ends with a null name; null if it is not there. */
const subcommand *subcommand_named(const subcommand *table, const char *name);

/* The names of those that have one of these bits. */
const char *const *subcommand_names(scope *owner, const subcommand *table, unsigned bits);

typedef struct setting {
    const option_row *row;
    const char *value;
    const char *folder; /* that a path in it is relative to */
    place at;
    bool inherited;  /* a manifest's default: it yields to the section's own, and may go unused */
    bool is_refused; /* and that has been said */
} setting;

typedef struct output {
    const char *path;
    unsigned kind;
} output;

struct lcdp_job {
    scope owner;
    scope passing; /* see job_passing() */
    lcdp_job_hooks hooks;
    const subcommand *table, *command; /* the command is null if its name is unknown */
    buffer settings;
    bool used[OPTION_COUNT];
    buffer provided;                /* of file_content */
    buffer pipes;                   /* the inputs that can be opened only once */
    buffer read;                    /* the paths of all files that were opened */
    struct picture_cache *pictures; /* for a caller that converts one picture again and again */
    /* For a caller that would rather have the first frames soon than all of them: see should_stop.
     */
    const lcdp_job_hooks *hurry;
    bool is_cut_short;
    panel_spec *spec;
    bool has_run, one_of_many;

    buffer outputs;
    unsigned wants;      /* the kinds of the outputs */
    buffer assets;       /* of asset pointers */
    buffer files;        /* of file_content, to be written */
    lcdp_status verdict; /* a failure that does not stop the outputs */
};

/* Null only if out of memory. */
lcdp_job *job_new(const subcommand *table, const char *name, const lcdp_job_hooks *hooks);

/* The same, freed with a scope; null after an error. */
lcdp_job *job_new_in(scope *owner, const subcommand *table, const char *name,
                     const lcdp_job_hooks *hooks);

/* A new job with the same settings, panel and hooks, or null. */
lcdp_job *job_fork(lcdp_job *job);

/* For what is large and no part of the result, such as a font file. It is closed once the
 * subcommand has run, since a build keeps all its jobs until the end. */
scope *job_passing(lcdp_job *job);

/* Whether the caller wants no more frames. */
bool job_stops_early(lcdp_job *job);

void job_add_file(lcdp_job *job, const char *path, span bytes);
bool job_print(lcdp_job *job, span bytes);
void job_progress(const lcdp_job *job, const char *line);

#endif
