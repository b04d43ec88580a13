/* Nested keys, as JSON and YAML both have them. */
#ifndef LCDPACK_STRINGS_TREE_H
#define LCDPACK_STRINGS_TREE_H

#include "formats/strings/catalogue.h"

enum { DEEPEST_TREE = 32 };

/* A buffer has them in the file's order, so a group's members follow it. */
typedef struct tree_node {
    const char *name; /* its key, or in a list its index */
    const char *text; /* null in a group, and where there is none */
    bool is_group;
    size_t size; /* the nodes that it takes, itself included */
    place at;
} tree_node;

/* Once its members have been added. False if memory ran out. */
bool tree_end_node(buffer *tree, size_t index);

bool json_read(place at, const char *text, buffer *tree);
bool yaml_read(place at, const char *text, buffer *tree);

/* Appends its strings. `language` is what the file's name suggests. */
bool tree_read(const buffer *tree, const char *language, buffer *messages);

#endif
