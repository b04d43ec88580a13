/* An asset that is many small pictures, such as sprites or translations. Each caller lays them out
 * in its own way. */
#ifndef LCDPACK_JOB_GALLERY_H
#define LCDPACK_JOB_GALLERY_H

#include "tools/job/job.h"

enum { MOST_IN_TABLE = 2400 };

typedef struct piece {
    const char *name;
    const char *column; /* in a table, such as a language */
    size_t size;        /* in flash, if it has one of its own */
    bitmap dots;        /* RGB, on white */
    bitmap chequered;   /* on squares that show what is transparent; only outside a table */
    bool is_mono, has_fault, is_missing;
} piece;

typedef struct gallery {
    buffer pieces;
    size_t columns;  /* of a table; 0 for a plain list */
    size_t all_rows; /* of a table, with those that were not drawn */
    int zoom, width; /* of a contact sheet */
} gallery;

gallery gallery_for(lcdp_job *job);

/* The numbers of the rows to show, as size_t: all in order if there is room, and else those with
 * faults first. */
typedef bool fault_finder(const void *table, size_t row);
buffer choose_rows(scope *owner, size_t count, size_t room, fault_finder *has_fault,
                   const void *table);
buffer gallery_choose_rows(scope *owner, const gallery *all, size_t room);

bool gallery_draw_sheet(scope *owner, const gallery *all, bitmap *rgb);

#endif
