/* CGRAM patterns from the arrays in C source. */
#include "formats/c/assets.h"

static bool add_array(scope *owner, const found_array *array, sheet *glyphs)
{
    size_t size = array->bytes.size;
    if (size % CELL_HEIGHT && size != CELL_HEIGHT - 1)
        return fail_at(owner, array->at, "%s has %zu rows; a glyph has 7 or 8", array->name, size);
    const sheet_glyph *glyph = NULL;
    for (size_t i = 0; i < size; i++) {
        if (i % CELL_HEIGHT == 0)
            glyph = sheet_add(glyphs,
                              size > CELL_HEIGHT
                                  ? scope_format(owner, "%s_%zu", array->name, i / CELL_HEIGHT)
                                  : array->name,
                              CELL_WIDTH, CELL_HEIGHT);
        if (!glyph)
            return false;
        if (array->bytes.bytes[i] >> CELL_WIDTH)
            return fail_at(owner, array->at,
                           "%s holds 0x%02X, and a row of five dots is at most 0x1F", array->name,
                           array->bytes.bytes[i]);
        for (size_t x = 0; x < CELL_WIDTH; x++)
            glyph->ink[i % CELL_HEIGHT * CELL_WIDTH + x] = array->bytes.bytes[i] >> (4 - x) & 1;
    }
    return true;
}

bool c_read_glyphs(scope *owner, const char *name, span bytes, sheet *glyphs)
{
    buffer arrays = buffer_in(owner);
    if (!c_read_arrays(owner, name, bytes, &arrays))
        return false;
    bool ours = false;
    BUFFER_EACH (const found_array, array, &arrays)
        ours |= array->layout != NULL;
    BUFFER_EACH (const found_array, array, &arrays)
        if ((!ours || array->layout) && !add_array(owner, array, glyphs))
            return false;
    return arrays.size ||
           fail_at(owner, in_file(name), "there is no glyph and no array of numbers here");
}
