#include "formats/manifest_file.h"

#include "host/files.h"
#include "host/words.h"

#include <string.h>

static bool is_top(const char *section)
{
    return !*section || same_word(section, "lcdpack") || same_word(section, "defaults");
}

static manifest_section section_of(scope *owner, const ini_entry *header)
{
    size_t length = strcspn(header->section, " \t:");
    const char *name = header->section + length + strspn(header->section + length, " \t:\"");
    return (manifest_section){scope_copy(owner, header->section, length),
                              scope_copy(owner, name, strcspn(name, "\"")), header->at,
                              buffer_in(owner)};
}

void manifest_read(scope *owner, const char *name, span bytes, manifest *read)
{
    *read = (manifest){name, path_folder(owner, name), buffer_in(owner), buffer_in(owner)};
    buffer entries = buffer_in(owner);
    manifest_section *section = NULL;
    ini_read(owner, name, bytes, &entries);
    BUFFER_EACH (const ini_entry, entry, &entries) {
        if (is_top(entry->section)) {
            if (entry->key)
                buffer_add(&read->top, entry, sizeof *entry);
        } else if (!entry->key) {
            section = BUFFER_PUSH(&read->sections, manifest_section);
            if (section)
                *section = section_of(owner, entry);
        } else if (section) {
            buffer_add(&section->entries, entry, sizeof *entry);
        }
    }
}

static const char *with_slashes(scope *owner, const char *path)
{
    buffer copy = buffer_in(owner);
    for (; *path; path++)
        buffer_byte(&copy, *path == '\\' ? '/' : (uint8_t)*path);
    return buffer_text(&copy);
}

const char *manifest_path(scope *owner, const char *folder, const char *path)
{
    const char *literal = path_join(owner, folder, path);
    return path_exists(literal) ? literal : path_join(owner, folder, with_slashes(owner, path));
}

bool manifest_is_pattern(scope *owner, const manifest *from, const ini_entry *entry)
{
    return strpbrk(entry->value, "*?[") &&
           !path_exists(manifest_path(owner, from->folder, entry->value));
}

void manifest_expand(const manifest *from, const ini_entry *entry, buffer *matches, buffer *folders)
{
    scope *owner = matches->owner;
    buffer names = buffer_in(owner);
    find_files(from->folder, with_slashes(owner, entry->value), &names);
    if (!names.size)
        (void)fail_at(owner, entry->at, "no file matches %s", entry->value);
    BUFFER_EACH (const char *, name, &names) {
        ini_entry match = *entry;
        match.value = *name;
        buffer_add(matches, &match, sizeof match);
        const char *holder = path_folder(owner, path_join(owner, from->folder, *name));
        buffer_add_string(folders,
                          *holder ? scope_copy(owner, holder, strlen(holder) - (holder[1] != '\0'))
                                  : ".");
    }
}
