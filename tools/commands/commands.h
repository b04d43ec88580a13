/* The subcommands. Each has a file of its name, and a row in table.c. */
#ifndef LCDPACK_COMMANDS_COMMANDS_H
#define LCDPACK_COMMANDS_COMMANDS_H

#include "tools/job/asset.h"

/* It ends with a null name. */
extern const subcommand subcommands[];

bool run_image(lcdp_job *job);
bool run_anim(lcdp_job *job);
bool run_sprites(lcdp_job *job);
bool run_font(lcdp_job *job);
bool run_glyphs(lcdp_job *job);
bool run_icons(lcdp_job *job);
bool run_text(lcdp_job *job);
bool run_strings(lcdp_job *job);
bool run_init(lcdp_job *job);
bool run_build(lcdp_job *job);
bool run_sim(lcdp_job *job);
bool run_unpack(lcdp_job *job);
bool run_send(lcdp_job *job);
bool run_edit(lcdp_job *job);
bool run_panels(lcdp_job *job);
bool run_runtime(lcdp_job *job);
bool run_bridge(lcdp_job *job);

/* What `send` shares with `text`, `glyphs` and `anim`. Each returns the asset, or null. */
asset *make_text(lcdp_job *job, const buffer *lines);
asset *make_glyphs(lcdp_job *job);
asset *make_flip_book(lcdp_job *job);

/* Of `const char *`: the values of an option, cut at their line feeds. */
buffer read_lines(lcdp_job *job, option_id id);

#endif
