#include "font/freetype_parts.h"

#include "host/words.h"

#include <math.h>
#include <string.h>

#include FT_MULTIPLE_MASTERS_H
#include FT_SFNT_NAMES_H

enum { REGULAR_WEIGHT = 400, ONE = 65536 };

typedef struct variable_font {
    scope *owner;
    const char *name;
    FT_Face font;
    FT_MM_Var *design;
    FT_Fixed *at; /* a value for each axis */
} variable_font;

/* Names are UTF-16, or on the Mac single bytes; either way this keeps their ASCII. */
static const char *name_of(const variable_font *varied, FT_UInt id)
{
    buffer text = buffer_in(varied->owner);
    FT_SfntName entry;
    for (FT_UInt i = 0; !text.size && !FT_Get_Sfnt_Name(varied->font, i, &entry); i++)
        for (FT_UInt at = 0; entry.name_id == id && at < entry.string_len; at++)
            if (entry.string[at] >= ' ' && entry.string[at] <= '~')
                buffer_byte(&text, entry.string[at]);
    return buffer_text(&text);
}

static const char *tag_of(scope *owner, const FT_Var_Axis *axis)
{
    return scope_format(owner, "%c%c%c%c", (char)(axis->tag >> 24), (char)(axis->tag >> 16),
                        (char)(axis->tag >> 8), (char)axis->tag);
}

static const char *without_spaces(scope *owner, const char *name)
{
    buffer kept = buffer_in(owner);
    for (; *name; name++)
        buffer_add(&kept, name, !strchr(" -_", *name));
    return buffer_text(&kept);
}

static bool choose_instance(const variable_font *varied, variation wanted)
{
    scope *owner = varied->owner;
    buffer names = buffer_in(owner);
    for (FT_UInt i = 0; i < varied->design->num_namedstyles; i++) {
        const FT_Var_Named_Style *style = &varied->design->namedstyle[i];
        const char *name = name_of(varied, style->strid);
        if (same_word(without_spaces(owner, name), without_spaces(owner, wanted.instance))) {
            memcpy(varied->at, style->coords, varied->design->num_axis * sizeof *varied->at);
            return true;
        }
        buffer_list(&names, name);
    }
    return wanted.is_optional || fail(owner, "%s has no instance \"%s\"; it has: %s", varied->name,
                                      wanted.instance, names.size ? buffer_text(&names) : "none");
}

static bool set_axis(const variable_font *varied, const axis_value *wanted, bool is_optional)
{
    scope *owner = varied->owner;
    buffer axes = buffer_in(owner);
    for (FT_UInt i = 0; i < varied->design->num_axis; i++) {
        const FT_Var_Axis *axis = &varied->design->axis[i];
        double value = wanted->value * ONE;
        if (same_word(tag_of(owner, axis), wanted->tag) && value >= (double)axis->minimum &&
            value <= (double)axis->maximum) {
            varied->at[i] = lround(value);
            return true;
        }
        buffer_list(&axes, scope_format(owner, "%s %s to %s", tag_of(owner, axis),
                                        decimal_text(axis->minimum, ONE).text,
                                        decimal_text(axis->maximum, ONE).text));
    }
    return is_optional ||
           fail(owner, "%s cannot have %s=%s; its axes are %s", varied->name, wanted->tag,
                decimal_text(llround(wanted->value * ONE), ONE).text, buffer_text(&axes));
}

static void tell_instance(const variable_font *varied)
{
    scope *owner = varied->owner;
    const FT_MM_Var *design = varied->design;
    const char *instance = "";
    buffer values = buffer_in(owner);
    for (FT_UInt i = 0; i < design->num_axis; i++)
        buffer_list(&values, scope_format(owner, "%s=%s", tag_of(owner, &design->axis[i]),
                                          decimal_text(varied->at[i], ONE).text));
    for (FT_UInt i = design->num_namedstyles; i--;)
        if (!memcmp(design->namedstyle[i].coords, varied->at,
                    design->num_axis * sizeof *varied->at))
            instance = scope_format(owner, "%s, ", name_of(varied, design->namedstyle[i].strid));
    note(owner, "%s is a variable font, taken as %s%s; --weight, --axis and --instance choose",
         varied->name, instance, buffer_text(&values));
}

bool variation_apply(scope *owner, const char *name, FT_Face font, variation wanted)
{
    variable_font varied = {owner, name, font, NULL, NULL};
    bool is_asked = wanted.instance || wanted.axes.size;
    if (!FT_HAS_MULTIPLE_MASTERS(font) || FT_Get_MM_Var(font, &varied.design))
        return !is_asked || wanted.is_optional || fail(owner, NOT_VARIABLE, name);
    varied.at = scope_alloc(owner, varied.design->num_axis, sizeof *varied.at);
    if (!varied.at)
        return false;
    for (FT_UInt i = 0; i < varied.design->num_axis; i++)
        varied.at[i] = varied.design->axis[i].def;
    /* A font's own default is often its thinnest master, which vanishes in dots. */
    set_axis(&varied, &(axis_value){"wght", REGULAR_WEIGHT}, true);
    if (wanted.instance && !choose_instance(&varied, wanted))
        return false;
    for (size_t i = 0; i < wanted.axes.size / sizeof(axis_value); i++)
        if (!set_axis(&varied, (const axis_value *)(const void *)wanted.axes.bytes + i,
                      wanted.is_optional))
            return false;
    if (!is_asked || !owner->at.file)
        tell_instance(&varied);
    return !FT_Set_Var_Design_Coordinates(font, varied.design->num_axis, varied.at) ||
           fail_at(owner, in_file(name), "the font's variations are damaged");
}
