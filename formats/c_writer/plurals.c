/* The choice among a plural's forms, as C. */
#include "formats/c_writer/assets.h"

static void write_rules(buffer *to, const char *name, const translations *all, bool has_categories)
{
    buffer_printf(
        to, "static inline int %s_%s(unsigned language, long n)\n{\n    switch (language) {\n",
        name, has_categories ? "category_for" : "form_for");
    for (size_t i = 0; i < language_count(all); i++) {
        const string_language *language = language_at(all, i);
        buffer_printf(to, "    case %zu:\n        return (int)(%s);\n", i,
                      language->rule && !has_categories
                          ? language->rule
                          : plural_rule_of(to->owner, language->tag, !has_categories));
    }
    buffer_printf(to, "    default:\n        return %s;\n    }\n}\n\n",
                  plural_rule_of(to->owner, "en", !has_categories));
}

static size_t last_form(const plural_string *plural)
{
    size_t form = MOST_FORMS - 1;
    while (!plural->rows[form])
        form--;
    return form;
}

/* A borrowed text follows the rule of the language that it is in, and a text for zero comes first.
 */
static void write_exceptions(buffer *to, const translations *all, const plural_string *plural)
{
    size_t first = first_form(plural);
    const translation *texts = row_at(all, plural->rows[first] - 1)->in;
    const char *otherwise = "";
    for (size_t i = 0; i < language_count(all); i++) {
        if (texts[i].language == i)
            continue;
        buffer_printf(to, "        %sif (language == %zu)\n            language = %zu;\n",
                      otherwise, i, texts[i].language);
        otherwise = "else ";
    }
    for (size_t i = 0; plural->has_categories && first == PLURAL_ZERO && i < language_count(all);
         i++)
        if (!texts[i].is_borrowed)
            buffer_printf(to, "        if (language == %zu && n == 0)\n            return %zu;\n",
                          i, plural->rows[PLURAL_ZERO] - 1);
}

static void write_case(buffer *to, const char *name, const translations *all,
                       const plural_string *plural)
{
    for (size_t form = 0; form < MOST_FORMS; form++)
        if (plural->rows[form])
            buffer_printf(to, "    case %zu:\n", plural->rows[form] - 1);
    write_exceptions(to, all, plural);
    buffer_printf(to, "        form = %s_%s(language, n);\n        return ", name,
                  plural->has_categories ? "category_for" : "form_for");
    for (size_t form = 0; form < last_form(plural); form++)
        if (plural->rows[form])
            buffer_printf(to, "form == %zu ? %zuU : ", form, plural->rows[form] - 1);
    buffer_printf(to, "%zuU;\n", plural->rows[last_form(plural)] - 1);
}

void c_describe_plurals(c_unit *code, const translations *all)
{
    scope *owner = code->items.owner;
    const char *upper = c_upper(owner, code->name);
    buffer to = buffer_in(owner);
    bool has_kind[2] = {false, false};
    BUFFER_EACH (const plural_string, each, &all->plurals) {
        if (!has_kind[each->has_categories])
            write_rules(&to, code->name, all, each->has_categories);
        has_kind[each->has_categories] = true;
    }
    buffer_printf(&to,
                  "static inline unsigned %s_plural_id(unsigned language, unsigned id, long "
                  "n)\n{\n    int form = 0;\n    n = n < 0 ? -n : n;\n    switch (id) {\n",
                  code->name);
    BUFFER_EACH (const plural_string, each, &all->plurals)
        write_case(&to, code->name, all, each);
    buffer_puts(&to, "    default:\n        (void)form;\n        return id;\n    }\n}\n");
    c_add_comment(
        code, scope_format(owner, "%s_GET_PLURAL(language, id, count) gives the form for a count.",
                           upper));
    c_add_function(code, "plural_id", buffer_text(&to));
    c_add_macro(code, "get_plural", "lcdpack_language, lcdpack_id, lcdpack_count",
                scope_format(owner,
                             "%s_GET((lcdpack_language), %s_plural_id((lcdpack_language), "
                             "(lcdpack_id), (lcdpack_count)))",
                             upper, code->name));
}
