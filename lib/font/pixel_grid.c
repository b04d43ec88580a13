/* Tells a pixel font, which is sharp at some sizes only, by its outlines. */
#include "font/freetype_parts.h"

#include <math.h>

enum { COARSEST_GRID = 4, FINEST_GRID = 48, FEWEST_POINTS = 40 };

/* Rounding to font units moves a corner by this much of a dot. */
#define GRID_TOLERANCE 0.06

static bool is_made_of_squares(const FT_Outline *outline)
{
    for (int contour = 0, first = 0; contour < outline->n_contours;
         first = outline->contours[contour++] + 1) {
        int last = outline->contours[contour];
        for (int i = first; i <= last; i++) {
            FT_Vector from = outline->points[i];
            FT_Vector to = outline->points[i == last ? first : i + 1];
            if (FT_CURVE_TAG(outline->tags[i]) != FT_CURVE_TAG_ON ||
                (from.x != to.x && from.y != to.y))
                return false;
        }
    }
    return true;
}

static bool lies_on_grid(const FT_Outline *outline, double dots_a_unit)
{
    for (int i = 0; i < outline->n_points; i++) {
        double x = (double)(outline->points[i].x - outline->points[0].x) * dots_a_unit;
        double y = (double)(outline->points[i].y - outline->points[0].y) * dots_a_unit;
        if (fabs(x - round(x)) > GRID_TOLERANCE || fabs(y - round(y)) > GRID_TOLERANCE)
            return false;
    }
    return true;
}

int pixel_grid_of(FT_Face font)
{
    uint64_t refuted = 0; /* a bit for each grid */
    int points = 0;
    /* In any other font these have curves. */
    for (const char *letter = "aegosGRS0238"; *letter; letter++) {
        FT_UInt id = FT_Get_Char_Index(font, (FT_ULong)*letter);
        if (!id || FT_Load_Glyph(font, id, FT_LOAD_NO_SCALE))
            continue;
        if (!is_made_of_squares(&font->glyph->outline))
            return 0;
        points += font->glyph->outline.n_points;
        for (int grid = COARSEST_GRID; grid <= FINEST_GRID; grid++)
            refuted |=
                (uint64_t)!lies_on_grid(&font->glyph->outline, (double)grid / font->units_per_EM)
                << grid;
    }
    for (int grid = COARSEST_GRID; points >= FEWEST_POINTS && grid <= FINEST_GRID; grid++)
        if (!(refuted >> grid & 1))
            return grid;
    return 0;
}
