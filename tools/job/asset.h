/* What a subcommand makes, in every form that an output can take. */
#ifndef LCDPACK_JOB_ASSET_H
#define LCDPACK_JOB_ASSET_H

#include "tools/job/gallery.h"
#include "tools/options/panel.h"
#include "formats/c_writer/assets.h"
#include "sim/screens.h"

typedef struct uncut_frame {
    buffer screens;
    uint32_t delay_us;
} uncut_frame;

typedef struct asset {
    display display;
    const char *summary; /* such as "98 x 70 rgb565" */
    c_unit code;
    span bin;
    const char *look; /* that its pictures were given, "varies", or null */
    lcdp_rect area;   /* of a picture, on the glass */
    size_t flash_size;
    size_t slots; /* of CGRAM */

    recording *content; /* for a panel that is already started */
    backdrop behind;
    bool is_whole; /* the content has its own start-up, or is to have none */

    buffer screens;
    buffer uncut;       /* of uncut_frame: all of what is too large for its panel, or has none */
    bool exchanged;     /* red and blue, by --bgr: views undo it */
    bitmap picture;     /* shown instead of the screens, if it has pixels */
    gallery gallery;    /* likewise, if it has pieces */
    bitmap with_alpha;  /* RGBA: what a .png holds instead of the view, or none */
    span bdf, own_font; /* of a font; the latter is in our format, whatever `bin` is in */
    const sheet *glyphs;
    span ini;
} asset;

/* Named by --name, or else after `origin`. Null after an error. */
asset *asset_new(lcdp_job *job, display made_for, const char *origin, bool one_of_several);

bool job_wants_arrays(lcdp_job *job);
bool job_wants_stream(lcdp_job *job);
bool job_wants_view(const lcdp_job *job);

/* Once the content is complete: adds its screen, and the stream to the C if that is wanted. */
bool asset_finish_stream(lcdp_job *job, asset *made);

bool asset_view(scope *owner, const asset *made, view_style style, bitmap *picture);

/* A picture for each frame, or for the end if there are none, for as long as `take` is true. */
typedef bool frame_taker(void *context, const bitmap *picture, uint32_t delay_us);
bool asset_view_frames(scope *owner, const asset *made, view_style style, frame_taker *take,
                       void *context);

bool asset_view_uncut_frames(scope *owner, const asset *made, view_style style, frame_taker *take,
                             void *context);

#endif
