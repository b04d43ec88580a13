/* A job's fonts, sheets and choice of characters. */
#ifndef LCDPACK_OPTIONS_FONTS_H
#define LCDPACK_OPTIONS_FONTS_H

#include "tools/job/inputs.h"
#include "font/choice.h"
#include "font/shaping.h"
#include "formats/fonts/font_file.h"

/* A file, or a bundled sheet by its name. */
bool read_font_or_sheet(lcdp_job *job, const setting *given, span *bytes, const char **name);

/* Null after an error. A face lasts only until the subcommand has run. */
face *open_face(lcdp_job *job, const char *name, span bytes, face_request request);
face *load_face(lcdp_job *job, const setting *given, face_request request);

/* Appends a face pointer for each value of an option. The first changes the request for the rest.
 */
bool load_faces(lcdp_job *job, option_id id, face_request *request, buffer *faces);

/* Those of --font, or else the bundled one. The set lasts as long as a face. */
bool open_text_fonts(lcdp_job *job, const panel_spec *spec, int usual_bits, glyph_set *set);

/* At the size of the set's fonts. */
const face *load_further_face(lcdp_job *job, const setting *given, const glyph_set *set);

/* --size, --face and the variation. */
face_request read_face_request(lcdp_job *job, int fallback_size, int bits_per_pixel);

/* --bpp, which is refused above 1 for a mono panel. */
int read_bits_per_pixel(lcdp_job *job, const panel_spec *spec, int fallback);

/* --monospace or --kerning, --tabular-digits and --spacing. */
spacing read_spacing(lcdp_job *job);

/* --for. It refuses what that format, or BDF, cannot hold. */
drawing_library read_library(lcdp_job *job);

bool job_chooses_characters(const lcdp_job *job);

/* --chars, --chars-from, --range and --map. A choice `for_firmware` is sorted, has ASCII if nothing
 * is chosen, and has signs as they are written. */
bool read_character_choice(lcdp_job *job, bool for_firmware, character_choice *choice);

#endif
