/* What a subcommand makes, in every form that an output can take. */
#ifndef LCDPACK_ASSET_H
#define LCDPACK_ASSET_H

#include "font/sheet.h"
#include "formats/jobs/job.h"
#include "host/recording.h"
#include "sim/view.h"

/* A stream for the virtual panel. What is too large for one panel is shown on several. */
typedef struct screen {
    lcdp_panel panel;
    const recording *stream;
    bool starts_row;
} screen;

typedef struct asset {
    const panel_spec *spec;
    const char *summary; /* such as "98 x 70 rgb565" */
    c_unit code;
    span bin;
    size_t flash_size;
    size_t slots; /* of CGRAM */
    bool is_flat; /* a picture of one colour */

    recording *content;  /* for a panel that is already started */
    bool fills_ram;      /* so that start-up need not clear it */
    bool is_whole;       /* the content has its own start-up, or is to have none */
    lcdp_colour cleared; /* by start-up */

    buffer screens;
    bool exchanged; /* red and blue, by --bgr: views undo it */
    bitmap picture; /* shown instead of the screens, if it has pixels */
    const sheet *glyphs;
    span ini;
} asset;

/* Named by --name, or else after `origin`. Null after an error. */
asset *asset_new(lcdp_job *job, const panel_spec *spec, const char *origin, bool one_of_several);

bool job_wants_stream(lcdp_job *job);
bool job_wants_view(const lcdp_job *job);

/* Start-up, clearing, the content, and the display on before its first frame shows. */
recording *asset_with_start_up(scope *owner, const asset *made, const recording *content);

/* Once the content is complete: adds its screen, and the stream to the C if that is wanted. */
bool asset_finish_stream(lcdp_job *job, asset *made);

/* Adds screens for unpacked pixels of any size. */
bool asset_show_pixels(lcdp_job *job, asset *made, const pixel_mode *mode, const bitmap *codes);

bool asset_view(scope *owner, const asset *made, view_style style, bitmap *picture);

/* Start-up, a white screen and the display on; or null. */
recording *panel_start_up(scope *owner, const panel_spec *spec);
/* A sim that has been through the panel's start-up, or null. */
lcdp_sim *started_sim(scope *owner, const panel_spec *spec);

/* Outputs: find out what is asked for, make the contents, and write them. */
bool outputs_plan(lcdp_job *job, unsigned kinds);
bool outputs_render(lcdp_job *job);
bool outputs_render_code(lcdp_job *job, const output *to, asset *const *assets, size_t count);
bool outputs_are_safe(lcdp_job *job);
bool outputs_write(lcdp_job *job);
void job_add_file(lcdp_job *job, const char *path, span bytes);

/* The path with a frame's number for its %d or %03d; null if it has neither. */
const char *numbered_path(scope *owner, const char *path, size_t number);

#endif
