/* A job's settings, inputs and results, for the subcommands. */
#ifndef LCDPACK_JOBS_JOB_H
#define LCDPACK_JOBS_JOB_H

#include "formats/jobs/options.h"
#include "formats/panel_file.h"
#include "host/files.h"
#include "host/source.h"
#include "host/words.h"

typedef struct setting {
    const option_row *row;
    const char *value;
    const char *folder; /* that a path in it is relative to */
    place at;
    bool inherited; /* a manifest's default: it yields to the section's own, and may go unused */
} setting;

/* In the order of output_names. */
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
    OUT_CODE = OUT_H | OUT_C,
    OUT_VIEWS = OUT_PNG | OUT_PREVIEW
};

typedef struct output {
    const char *path;
    unsigned kind;
} output;

struct lcdp_job {
    scope owner;
    lcdp_job_hooks hooks;
    unsigned command;
    buffer settings;
    bool used[OPTION_COUNT];
    buffer provided; /* of file_content */
    buffer read;     /* the paths of all files that were opened */
    panel_spec *spec;
    bool has_run, one_of_many;

    buffer outputs;
    unsigned wants;      /* the kinds of the outputs */
    buffer assets;       /* of asset pointers */
    buffer files;        /* of file_content, to be written */
    lcdp_status verdict; /* a failure that does not stop the outputs */
};

const char *job_command_name(const lcdp_job *job);

/* Adds an option by name; a null value turns a switch on. */
bool job_add(lcdp_job *job, const char *name, const char *value, const char *folder, place at,
             bool inherited);
void job_add_setting(lcdp_job *job, const setting *given);

/* A new job with the same settings and hooks, or null. */
lcdp_job *job_fork(lcdp_job *job);

/* Makes the assets and the files' contents, and writes nothing. */
bool job_convert(lcdp_job *job);

/* Refuses each option that nothing has asked for. */
bool job_check_unused(lcdp_job *job);

bool job_print(lcdp_job *job, span bytes);
bool job_should_stop(const lcdp_job *job);
void job_progress(const lcdp_job *job, const char *line);

/* Reading an option marks it as used. A bad value fails the job and reads as the fallback, so
 * check scope_ok() once after reading them all. */

/* Each setting of an option in turn: start with null. */
const setting *job_next(lcdp_job *job, option_id id, const setting *after);
#define JOB_EACH(job, id, each) \
    for (const setting *(each) = job_next(job, id, NULL); each; (each) = job_next(job, id, each))

const setting *job_last(lcdp_job *job, option_id id);
size_t job_count(lcdp_job *job, option_id id);
bool job_has(const lcdp_job *job, option_id id); /* without marking it as used */
const char *job_text(lcdp_job *job, option_id id, const char *fallback);
bool job_switch(lcdp_job *job, option_id id);
int job_integer(lcdp_job *job, option_id id, int least, int most, int fallback);
float job_number(lcdp_job *job, option_id id, double least, double most, float fallback);
int job_choice(lcdp_job *job, option_id id, const char *const *words, int fallback);
lcdp_colour job_colour(lcdp_job *job, option_id id, lcdp_colour fallback);
lcdp_rect job_size(lcdp_job *job, option_id id);  /* all zeros if it is not given */
lcdp_rect job_point(lcdp_job *job, option_id id); /* likewise */
lcdp_rect job_area(lcdp_job *job, option_id id);  /* likewise */

/* "--size", or in a manifest "size". */
const char *job_option_name(lcdp_job *job, const setting *given);
void job_refuse_value(lcdp_job *job, const setting *given, const char *expected);

/* Inputs. */

const char *job_path(lcdp_job *job, const setting *given);
bool job_input_exists(lcdp_job *job, const setting *given);
bool job_open(lcdp_job *job, scope *owner, const setting *given, source *in);
bool job_read(lcdp_job *job, const setting *given, size_t limit, const char *what, span *bytes,
              const char **name);

/* Checks the number of inputs and returns the first, or null after an error. */
const setting *job_inputs(lcdp_job *job, size_t most, const char *what);

/* The panel of --panel, or else of this name. With a null fallback the option is required. */
const panel_spec *job_panel(lcdp_job *job, const char *fallback);
const panel_spec *job_named_panel(lcdp_job *job, const setting *naming);
const panel_spec *built_in_panel(scope *owner, const char *name);

/* The subcommands. */

bool run_image(lcdp_job *job);
bool run_anim(lcdp_job *job);
bool run_font(lcdp_job *job);
bool run_glyphs(lcdp_job *job);
bool run_icons(lcdp_job *job);
bool run_text(lcdp_job *job);
bool run_init(lcdp_job *job);
bool run_build(lcdp_job *job);
bool run_sim(lcdp_job *job);
bool run_unpack(lcdp_job *job);
bool run_send(lcdp_job *job);
bool run_panels(lcdp_job *job);
bool run_runtime(lcdp_job *job);

#endif
