/* Checks that translations fit, and shows them side by side. */
#ifndef LCDPACK_STRINGS_PROOF_H
#define LCDPACK_STRINGS_PROOF_H

#include "tools/job/asset.h"

#include "formats/strings/translations.h"

typedef struct proof {
    lcdp_job *job;
    const panel_spec *spec; /* null for any display */
    const translations *all;
    int width, lines; /* for strings that have none of their own; 0 for no limit */
    bool is_strict;
    drawing_library library;
    size_t faults;
    /* One of these two. The font has the digits that stand in for values. */
    const lcdp_font *font;
    span charset;
} proof;

/* --width, --lines and --strict. Without them, a string has the panel. */
proof proof_for(lcdp_job *job, const panel_spec *spec, const translations *all);

int width_for(const proof *checked, const string_row *row);
int lines_for(const proof *checked, const string_row *row);

void proof_report_missing(proof *checked, const string_row *row, size_t language,
                          buffer *code_points);

bool proof_check(proof *checked);
bool proof_draw(const proof *checked, gallery *shown);

#endif
