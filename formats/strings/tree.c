/* As in ARB, "@key" describes a key and "@@locale" the file. */
#include "formats/strings/tree.h"

#include "formats/strings/languages.h"
#include "host/words.h"

#include <string.h>

#define EACH_MEMBER(member, group)                                                    \
    for (const tree_node *(member) = (group) + 1; (member) < (group) + (group)->size; \
         (member) += (member)->size)

typedef struct tree_reader {
    scope *owner;
    const char *language;
    bool is_chromes;
    buffer *messages;
} tree_reader;

bool tree_end_node(buffer *tree, size_t index)
{
    if (scope_status(tree->owner) == LCDP_ERROR_MEMORY)
        return false;
    BUFFER_ITEMS(tree, tree_node)[index].size = BUFFER_COUNT(tree, tree_node) - index;
    return true;
}

static const tree_node *member_named(const tree_node *group, const char *name)
{
    EACH_MEMBER(member, group)
    if (!strcmp(member->name, name))
        return member;
    return NULL;
}

/* In Chrome's messages.json each key has a message, and remarks on it. */
static bool is_chromes(const tree_node *top)
{
    static const char *const parts[] = {"message", "description", "placeholders", "example", NULL};
    EACH_MEMBER(member, top)
    {
        if (!member_named(member, "message") || member_named(member, "message")->is_group)
            return false;
        EACH_MEMBER(part, member)
        if (find_word(part->name, parts) < 0)
            return false;
    }
    return true;
}

static bool read_description(const tree_reader *from, const tree_node *group, const char *key)
{
    catalogue_entry made = {.key = key, .language = from->language, .at = group->at};
    EACH_MEMBER(member, group)
    if (member->text && !message_take_limit(from->owner, &made, member->name, member->text))
        return false;
    if (made.limits.width || made.limits.lines || made.limits.length)
        buffer_add(from->messages, &made, sizeof made);
    return true;
}

/* NOLINTNEXTLINE(misc-no-recursion): the readers limit the depth */
static bool read_group(tree_reader *from, const tree_node *group, const char *path)
{
    EACH_MEMBER(member, group)
    {
        bool describes = *member->name == '@';
        const char *name = member->name + describes;
        const char *key = *path ? scope_format(from->owner, "%s.%s", path, name) : name;
        const tree_node *leaf = from->is_chromes ? member_named(member, "message") : member;
        if (!strcmp(member->name, "@@locale") && member->text)
            from->language = member->text;
        else if (leaf->is_group &&
                 !(describes ? read_description(from, member, key) : read_group(from, member, key)))
            return false;
        else if (!leaf->is_group && !describes)
            buffer_add(from->messages,
                       &(catalogue_entry){key, from->language, leaf->text, .at = leaf->at},
                       sizeof(catalogue_entry));
    }
    return true;
}

/* As in {"en": {...}, "de": {...}}. A file that is named after a language may have a key "it". */
static bool has_languages_on_top(scope *owner, const tree_node *top, const char *named)
{
    const char *own = language_tag(owner, named);
    size_t members = 0;
    size_t languages = 0;
    bool has_own = false;
    EACH_MEMBER(member, top)
    {
        if (!member->is_group)
            return false;
        const char *tag = language_tag(owner, member->name);
        members++;
        languages += tag != NULL;
        has_own |= tag && own && !strncmp(tag, own, strcspn(own, "-"));
    }
    if (own)
        return has_own && languages == members;
    return languages == members || (languages >= 2 && 2 * languages > members);
}

bool tree_read(const buffer *tree, const char *language, buffer *messages)
{
    const tree_node *top = BUFFER_ITEMS(tree, tree_node);
    tree_reader from = {messages->owner, language, false, messages};
    from.is_chromes = is_chromes(top);
    if (from.is_chromes || !has_languages_on_top(from.owner, top, language))
        return read_group(&from, top, "");
    EACH_MEMBER(member, top)
    {
        from.language = member->name;
        if (!read_group(&from, member, ""))
            return false;
    }
    return true;
}
