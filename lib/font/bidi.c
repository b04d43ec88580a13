#include "font/bidi.h"

#include "system/libraries.h"

#include <string.h>
#include <utf8proc.h>

enum {
    PARAGRAPH_BY_CONTENT = 0x40,
    PARAGRAPH_FROM_THE_RIGHT = 0x111,
    PARAGRAPH_IS_RTL = 1,
    ARABIC_FORMS = 0x100 | 0x200,
    FILLER = 0xFEFF
};
enum { ARABIC = 0x600, SCRIPT_BLOCK = 0x80 };

bool is_arabic(uint32_t code_point)
{
    return (code_point >= 0x600 && code_point <= 0x6FF) ||
           (code_point >= 0x750 && code_point <= 0x77F) ||
           (code_point >= 0x870 && code_point <= 0x8FF);
}

uint32_t shaped_script_of(uint32_t code_point)
{
    enum { HEBREW = 0x590, TIBETAN = 0xF00, MYANMAR = 0x1000, KHMER = 0x1780 };
    if (code_point < HEBREW ||
        (code_point >= MYANMAR + 0xA0 && code_point / SCRIPT_BLOCK != KHMER / SCRIPT_BLOCK))
        return 0;
    if (is_arabic(code_point))
        return ARABIC;
    return code_point >= TIBETAN ? code_point & ~0xFFU : code_point / SCRIPT_BLOCK * SCRIPT_BLOCK;
}

typedef struct fribidi {
    void (*types)(const uint32_t *line, int count, uint32_t *types);
    void (*brackets)(const uint32_t *line, int count, const uint32_t *types, uint32_t *brackets);
    int8_t (*levels)(const uint32_t *types, const uint32_t *brackets, int count,
                     uint32_t *paragraph, int8_t *levels);
    void (*mirror)(const int8_t *levels, int count, uint32_t *line);
    void (*joining)(const uint32_t *line, int count, uint8_t *joins);
    void (*join)(const uint32_t *types, int count, const int8_t *levels, uint8_t *joins);
    void (*shape)(uint32_t flags, const int8_t *levels, int count, uint8_t *joins, uint32_t *line);
} fribidi;

static bool load_fribidi(scope *owner, fribidi *bidi)
{
    const library_function functions[] = {{"fribidi_get_bidi_types", &bidi->types},
                                          {"fribidi_get_bracket_types", &bidi->brackets},
                                          {"fribidi_get_par_embedding_levels_ex", &bidi->levels},
                                          {"fribidi_shape_mirroring", &bidi->mirror},
                                          {"fribidi_get_joining_types", &bidi->joining},
                                          {"fribidi_join_arabic", &bidi->join},
                                          {"fribidi_shape_arabic", &bidi->shape}};
    if (library_load("fribidi", 0, functions, COUNT_OF(functions)))
        return true;
    char advice[200];
    library_advice("libfribidi0", advice, sizeof advice);
    return fail(owner, "text that runs from right to left needs FriBidi: %s", advice);
}

static bool has_right_to_left(const uint32_t *line, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        int kind = utf8proc_get_property((utf8proc_int32_t)line[i])->bidi_class;
        if (kind == UTF8PROC_BIDI_CLASS_R || kind == UTF8PROC_BIDI_CLASS_AL)
            return true;
    }
    return false;
}

bool bidi_resolve(scope *owner, uint32_t *line, size_t count, int8_t *levels, uint32_t *forms,
                  bool *is_right_to_left)
{
    memcpy(forms, line, count * sizeof *line);
    if (!has_right_to_left(line, count))
        return true;
    fribidi bidi;
    uint32_t *types = scope_alloc(owner, 2 * count, sizeof *types);
    uint8_t *joins = scope_alloc(owner, count, 1);
    if (!types || !joins || !load_fribidi(owner, &bidi))
        return false;
    uint32_t paragraph = *is_right_to_left ? PARAGRAPH_FROM_THE_RIGHT : PARAGRAPH_BY_CONTENT;
    bidi.types(line, (int)count, types);
    bidi.brackets(line, (int)count, types, types + count);
    if (!bidi.levels(types, types + count, (int)count, &paragraph, levels))
        return fail_memory(owner);
    *is_right_to_left = paragraph & PARAGRAPH_IS_RTL;
    bidi.mirror(levels, (int)count, line);
    bidi.joining(line, (int)count, joins);
    bidi.join(types, (int)count, levels, joins);
    bidi.shape(ARABIC_FORMS, levels, (int)count, joins, forms);
    for (size_t i = 0; i < count; i++)
        forms[i] = forms[i] == FILLER ? 0 : forms[i];
    return true;
}
