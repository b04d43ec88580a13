/* YAML, through libyaml. Every scalar is text, so that "no" and "on" stay words. */
#include "formats/strings/tree.h"

#include "host/words.h"

#include <string.h>
#include <yaml.h>

/* Aliases can make a short file very large. */
enum { MOST_NODES = 2000000 };

typedef struct yaml_reader {
    yaml_document_t document;
    const char *file;
    buffer *tree;
} yaml_reader;

static const char *text_of(scope *owner, const yaml_node_t *scalar)
{
    return scope_copy(owner, (const char *)scalar->data.scalar.value, scalar->data.scalar.length);
}

static bool is_null(const yaml_node_t *scalar, const char *text)
{
    return !*text || (scalar->data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                      (!strcmp(text, "~") || !strcmp(text, "null")));
}

/* NOLINTBEGIN(misc-no-recursion): the depth is counted */
static bool read_node(yaml_reader *yaml, int number, const char *name, int depth);

static bool read_pairs(yaml_reader *yaml, const yaml_node_t *mapping, int depth)
{
    scope *owner = yaml->tree->owner;
    for (const yaml_node_pair_t *pair = mapping->data.mapping.pairs.start;
         pair < mapping->data.mapping.pairs.top; pair++) {
        const yaml_node_t *key = yaml_document_get_node(&yaml->document, pair->key);
        const char *name = key->type == YAML_SCALAR_NODE ? text_of(owner, key) : NULL;
        if (!name || !strcmp(name, "<<"))
            return fail_at(
                owner, on_line(yaml->file, (int)key->start_mark.line + 1),
                name ? "lcdpack does not merge with <<; write those keys out, or use --fallback"
                     : "a key has to be text; put a text that starts with { in quotes");
        if (!read_node(yaml, pair->value, name, depth + 1))
            return false;
    }
    return true;
}

static bool read_node(yaml_reader *yaml, int number, const char *name, int depth)
{
    scope *owner = yaml->tree->owner;
    const yaml_node_t *node = yaml_document_get_node(&yaml->document, number);
    size_t index = BUFFER_COUNT(yaml->tree, tree_node);
    tree_node made = {name, NULL, node->type != YAML_SCALAR_NODE, 1,
                      on_line(yaml->file, (int)node->start_mark.line + 1)};
    if (depth == DEEPEST_TREE || index == MOST_NODES)
        return fail_at(owner, made.at,
                       "this is nested more than %d deep, or has more than %d values", DEEPEST_TREE,
                       MOST_NODES);
    made.text = made.is_group ? NULL : text_of(owner, node);
    made.text = made.text && is_null(node, made.text) ? NULL : made.text;
    buffer_add(yaml->tree, &made, sizeof made);
    if (node->type == YAML_MAPPING_NODE && !read_pairs(yaml, node, depth))
        return false;
    for (ptrdiff_t i = 0; node->type == YAML_SEQUENCE_NODE &&
                          i < node->data.sequence.items.top - node->data.sequence.items.start;
         i++)
        if (!read_node(yaml, node->data.sequence.items.start[i], scope_format(owner, "%d", (int)i),
                       depth + 1))
            return false;
    return tree_end_node(yaml->tree, index);
}
/* NOLINTEND(misc-no-recursion) */

/* libyaml takes the square of the depth, and before it could be asked to stop. */
static bool is_too_deep(const char *text)
{
    enum { MOST_OPEN = 1000 };
    int open = 0;
    for (; *text && open < MOST_OPEN; text++)
        open = max_int(open + (*text == '[' || *text == '{') - (*text == ']' || *text == '}'), 0);
    return *text;
}

/* False at the end too. Several documents are one mapping. */
static bool read_document(yaml_reader *yaml, yaml_parser_t *parser, bool *is_sound)
{
    scope *owner = yaml->tree->owner;
    if (!yaml_parser_load(parser, &yaml->document)) {
        *is_sound =
            parser->error == YAML_MEMORY_ERROR
                ? fail_memory(owner)
                : fail_at(owner, on_line(yaml->file, (int)parser->problem_mark.line + 1),
                          "this is not YAML: %s; put a text that has : or starts with %% in quotes",
                          parser->problem ? parser->problem : "it is malformed");
        return false;
    }
    const yaml_node_t *root = yaml_document_get_root_node(&yaml->document);
    bool is_there = root;
    if (root)
        *is_sound = root->type == YAML_MAPPING_NODE
                        ? read_pairs(yaml, root, 0)
                        : fail_at(owner, on_line(yaml->file, (int)root->start_mark.line + 1),
                                  "expected lines of key: text");
    yaml_document_delete(&yaml->document);
    return is_there && *is_sound;
}

bool yaml_read(place at, const char *text, buffer *tree)
{
    yaml_parser_t parser;
    yaml_reader yaml = {.file = at.file, .tree = tree};
    if (is_too_deep(text))
        return fail_at(tree->owner, at, "this is nested more than %d deep", DEEPEST_TREE);
    if (!yaml_parser_initialize(&parser))
        return fail_memory(tree->owner);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));
    buffer_add(tree, &(tree_node){"", NULL, true, 1, at}, sizeof(tree_node));
    bool is_sound = true;
    while (read_document(&yaml, &parser, &is_sound)) {
    }
    yaml_parser_delete(&parser);
    return is_sound && tree_end_node(tree, 0);
}
