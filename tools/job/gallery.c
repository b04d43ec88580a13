#include "tools/job/gallery.h"

#include "tools/options/values.h"
#include "formats/c_writer/source.h"
#include "formats/fonts/font_file.h"
#include "image/charts.h"

enum { SHEET_WIDTH = 960, TERMINAL_WIDTH = 100, FRAME = 2 };
enum { FAULT_COLOUR = 0xE02020, FRAME_COLOUR = 0xE8E8E8 };

gallery gallery_for(lcdp_job *job)
{
    return (gallery){.pieces = buffer_in(&job->owner),
                     .zoom = job->wants & OUT_PNG ? job_value(job, OPT_ZOOM).integer : 1,
                     .width = job->wants & OUT_PREVIEW ? TERMINAL_WIDTH : SHEET_WIDTH};
}

buffer choose_rows(scope *owner, size_t count, size_t room, fault_finder *has_fault,
                   const void *table)
{
    buffer first = buffer_in(owner);
    buffer others = buffer_in(owner);
    for (size_t row = 0; row < count; row++)
        buffer_add(count <= room || has_fault(table, row) ? &first : &others, &row, sizeof row);
    buffer_add(&first, others.bytes, others.size);
    if (BUFFER_COUNT(&first, size_t) > room)
        buffer_truncate(&first, room * sizeof(size_t));
    return first;
}

static bool row_has_fault(const void *table, size_t row)
{
    const gallery *all = table;
    for (size_t column = 0; column < all->columns; column++)
        if (BUFFER_ITEMS(&all->pieces, piece)[row * all->columns + column].has_fault)
            return true;
    return false;
}

buffer gallery_choose_rows(scope *owner, const gallery *all, size_t room)
{
    if (!all->columns) {
        size_t count = BUFFER_COUNT(&all->pieces, piece);
        return choose_rows(owner, count < room ? count : room, room, NULL, NULL);
    }
    return choose_rows(owner, BUFFER_COUNT(&all->pieces, piece) / all->columns, room, row_has_fault,
                       all);
}

static bool enlarge(scope *owner, const bitmap *dots, int zoom, int frame, lcdp_colour frame_colour,
                    bitmap *rgb)
{
    if (!bitmap_new_filled(owner, zoom * dots->width + 2 * frame, zoom * dots->height + 2 * frame,
                           frame_colour, rgb))
        return false;
    for (int y = 0; y < dots->height; y++)
        for (int x = 0; x < dots->width; x++)
            bitmap_fill(rgb, (lcdp_rect){frame + zoom * x, frame + zoom * y, zoom, zoom},
                        bitmap_colour(dots, x, y));
    return true;
}

static bool add_cell(const piece *shown, bool has_name, int zoom, buffer *tiles)
{
    scope *owner = tiles->owner;
    const char *remark = shown->has_fault ? ": check this" : shown->is_missing ? ": missing" : "";
    tile *added = BUFFER_PUSH(tiles, tile);
    if (!added)
        return false;
    added->labels[0] = scope_format(owner, "%s%s", shown->column, remark);
    added->labels[1] =
        has_name ? scope_format(owner, "%.16s", c_name_from(owner, shown->name, NULL)) : "";
    return enlarge(owner, &shown->dots, zoom, FRAME, shown->has_fault ? FAULT_COLOUR : FRAME_COLOUR,
                   &added->picture);
}

static bool add_table(const gallery *all, buffer *tiles)
{
    size_t room = MOST_IN_TABLE / all->columns / (size_t)(all->zoom * all->zoom) + 1;
    buffer rows = gallery_choose_rows(tiles->owner, all, room);
    if (all->all_rows > room)
        note(tiles->owner,
             "the picture has room for %zu of the %zu strings; those with faults come first", room,
             all->all_rows);
    BUFFER_EACH (const size_t, row, &rows) {
        const piece *cells = BUFFER_ITEMS(&all->pieces, piece) + *row * all->columns;
        for (size_t column = 0; column < all->columns; column++)
            if (!add_cell(&cells[column], column == 0, all->zoom, tiles))
                return false;
    }
    return true;
}

static bool add_list(const gallery *all, buffer *tiles)
{
    BUFFER_EACH (const piece, each, &all->pieces) {
        tile added = {.labels = {each->name, scope_format(tiles->owner, "%zu: %zu B",
                                                          BUFFER_COUNT(tiles, tile), each->size)}};
        if (!enlarge(tiles->owner, &each->chequered, all->zoom, 0, 0, &added.picture))
            return false;
        buffer_add(tiles, &added, sizeof added);
    }
    return true;
}

bool gallery_draw_sheet(scope *owner, const gallery *all, bitmap *rgb)
{
    scope work = scope_child(owner);
    buffer tiles = buffer_in(&work);
    lcdp_font font;
    bool ok = label_font(&work, &font) &&
              (all->columns ? add_table(all, &tiles) : add_list(all, &tiles)) && tiles.size;
    if (ok) {
        int fitting = clamp_int(all->width / contact_sheet_step(&font, &tiles), 1,
                                (int)BUFFER_COUNT(&tiles, tile));
        ok = draw_contact_sheet(owner, &font, &tiles, all->columns ? (int)all->columns : fitting,
                                rgb);
    }
    scope_close(&work);
    return ok;
}
