/* CGRAM patterns from the arrays in C source. */
#include "formats/c_reader/arrays.h"

#include "host/words.h"

#include <string.h>

/* Why an array is taken, from the best reason to none. */
typedef enum claim { BY_NAME, AS_OURS, BY_CREATE_CHAR, BY_SHAPE, BY_SHAPE_OF_INT, UNCLAIMED } claim;

static size_t rows_of_glyph(const found_array *array)
{
    bool has_seven = array->bytes.size == CELL_HEIGHT - 1 || array->row_size == CELL_HEIGHT - 1;
    return has_seven ? CELL_HEIGHT - 1 : CELL_HEIGHT;
}

static bool has_high_bits(const found_array *array)
{
    for (size_t i = 0; i < array->bytes.size; i++)
        if (array->bytes.bytes[i] >> CELL_WIDTH)
            return true;
    return false;
}

static claim claim_of(const found_array *array, const char *wanted)
{
    if (wanted && !strcmp(array->name, wanted))
        return BY_NAME;
    if (array->layout || array->is_given_to_lcd)
        return array->layout ? AS_OURS : BY_CREATE_CHAR;
    size_t rows = rows_of_glyph(array);
    bool is_divided = array->bytes.size == rows || array->row_size == rows;
    if (array->fault || array->element_size > 1 || array->bytes.size % rows ||
        (!is_divided && has_high_bits(array)))
        return UNCLAIMED;
    return strcmp(array->type, "int") ? BY_SHAPE : BY_SHAPE_OF_INT;
}

static bool add_array(scope *owner, const found_array *array, sheet *glyphs)
{
    size_t size = array->bytes.size;
    size_t rows = rows_of_glyph(array);
    if (!c_array_is_sound(owner, array))
        return false;
    if (size % rows || array->element_size > 1)
        return fail_at(owner, array->at, "%s has %zu bytes; a glyph has 7 or 8 rows of a byte",
                       array->name, size);
    if (has_high_bits(array))
        scope_report(owner, LCDP_NOTE, LCDP_OK, array->at,
                     "the top three bits of %s are left out, as the chip does", array->name);
    const sheet_glyph *glyph = NULL;
    for (size_t i = 0; i < size; i++) {
        if (i % rows == 0)
            glyph = sheet_add(glyphs,
                              size > rows ? scope_format(owner, "%s_%zu", array->name, i / rows)
                                          : array->name,
                              CELL_WIDTH, CELL_HEIGHT);
        if (!glyph)
            return false;
        for (size_t x = 0; x < CELL_WIDTH; x++)
            glyph->ink[i % rows * CELL_WIDTH + x] = array->bytes.bytes[i] >> (4 - x) & 1;
    }
    return true;
}

bool c_read_glyphs(scope *owner, const char *name, span bytes, const char *wanted, sheet *glyphs)
{
    c_file file;
    if (!c_read_file(owner, name, bytes, &file))
        return false;
    claim best = UNCLAIMED;
    BUFFER_EACH (const found_array, array, &file.arrays)
        best = claim_of(array, wanted) < best ? claim_of(array, wanted) : best;
    buffer skipped = buffer_in(owner);
    BUFFER_EACH (const found_array, array, &file.arrays) {
        if (best == UNCLAIMED && !c_array_is_sound(owner, array))
            return false;
        if (best == UNCLAIMED || claim_of(array, wanted) != best)
            buffer_list(&skipped,
                        scope_format(owner, "%s (%zu bytes)", array->name, array->bytes.size));
        else if (!add_array(owner, array, glyphs))
            return false;
    }
    if (best == UNCLAIMED)
        return fail_at(owner, in_file(name),
                       "there is no glyph here, which is 7 or 8 rows of five bits; %s%s",
                       skipped.size ? "the arrays are " : "there is no array of numbers",
                       buffer_text(&skipped));
    if (skipped.size && best > AS_OURS)
        scope_report(owner, LCDP_NOTE, LCDP_OK, in_file(name),
                     "skipped, as %s: %s; --name chooses an array",
                     best == BY_CREATE_CHAR ? "createChar() does not name them"
                                            : "they are not shaped like glyphs",
                     buffer_text(&skipped));
    return true;
}
