/* Changes to whole sections: removing, renaming, copying and moving. */
#include "project.h"

#include "formats/ini_edit.h"

#include <string.h>

typedef struct line_range {
    int first, last;
} line_range;

static int line_count(const ini_document *document)
{
    return (int)BUFFER_COUNT(&document->lines, ini_line) - 1;
}

static char start_of(const ini_document *document, int line)
{
    const char *text =
        line >= 1 && line <= line_count(document) ? ini_line_at(document, line)->text : "";
    return text[strspn(text, " \t")];
}

static bool is_comment(const ini_document *document, int line)
{
    return start_of(document, line) == ';' || start_of(document, line) == '#';
}

/* With the comments that touch it. One at the very top of the file is about all of it, and one
 * that touches the next header belongs to that. */
static line_range lines_of_section(const ini_document *document, const manifest_section *section)
{
    line_range own = {section->at.line, last_line_of(&section->entries, section->at.line)};
    line_range wide = own;
    while (is_comment(document, wide.first - 1))
        wide.first--;
    while (is_comment(document, wide.last + 1))
        wide.last++;
    return (line_range){wide.first > 1 ? wide.first : own.first,
                        start_of(document, wide.last + 1) == '[' ? own.last : wide.last};
}

void section_remove(const ini_document *document, const manifest_section *section)
{
    line_range all = lines_of_section(document, section);
    all.first -= all.first > 1 && !start_of(document, all.first - 1);
    for (int line = all.first; line <= all.last; line++)
        ini_line_at(document, line)->is_removed = true;
}

static const char *header_named(const ini_document *document, const manifest_section *section,
                                const char *name)
{
    const char *rest = strchr(ini_line_at(document, section->at.line)->text, ']');
    return scope_format(document->owner, "[%s %s%s", section->kind, name, rest ? rest : "]");
}

static void add_copy(const ini_document *document, const manifest_section *section,
                     const char *name, int after)
{
    line_range all = lines_of_section(document, section);
    ini_add_line(document, after, "");
    for (int line = all.first; line <= all.last; line++)
        ini_add_line(document, after,
                     name && line == section->at.line ? header_named(document, section, name)
                                                      : ini_line_at(document, line)->text);
}

static bool check_name(scope *owner, const manifest *file, const char *name)
{
    if (!c_name_is_legal(name))
        return fail(owner, "\"%.40s\" cannot be a name in C; try %s", name,
                    c_name_from(owner, name, "asset"));
    BUFFER_EACH (const manifest_section, other, &file->sections)
        if (!strcmp(other->name, name))
            return fail(owner, "another asset is called %s", name);
    return true;
}

bool section_arrange(const ini_document *document, const manifest *file,
                     const manifest_section *section, const char *verb, const char *argument)
{
    scope *owner = document->owner;
    if (!strcmp(verb, "move")) {
        const manifest_section *other = section_find(owner, file, argument);
        if (other && other != section) {
            add_copy(document, section, NULL, lines_of_section(document, other).last);
            section_remove(document, section);
        }
        return true;
    }
    if (!check_name(owner, file, argument))
        return false;
    if (!strcmp(verb, "copy")) {
        add_copy(document, section, argument, lines_of_section(document, section).last);
        return true;
    }
    ini_add_line(document, section->at.line, header_named(document, section, argument));
    ini_line_at(document, section->at.line)->is_removed = true;
    return true;
}
