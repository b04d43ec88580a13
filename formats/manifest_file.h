/* Manifests: defaults at the top, then a [KIND NAME] section for each asset. */
#ifndef LCDPACK_MANIFEST_FILE_H
#define LCDPACK_MANIFEST_FILE_H

#include "formats/ini_file.h"

typedef struct manifest_section {
    const char *kind, *name;
    place at;
    buffer entries; /* of ini_entry */
} manifest_section;

typedef struct manifest {
    const char *name;
    const char *folder; /* that its paths are relative to */
    buffer top;         /* of ini_entry */
    buffer sections;
} manifest;

/* After a faulty line it still gives the rest, so that one run finds every error. */
void manifest_read(scope *owner, const char *name, span bytes, manifest *read);

/* A manifest may come from Windows, so a backslash parts folders unless such a file exists. */
const char *manifest_path(scope *owner, const char *folder, const char *path);

/* Whether an entry is a pattern, and not the name of a file that happens to look like one. */
bool manifest_is_pattern(scope *owner, const manifest *from, const ini_entry *entry);

/* Appends an entry for each match, in the same order in every locale, and the path of its folder to
 * `folders`: a new file changes that, by which a build tool finds out. */
void manifest_expand(const manifest *from, const ini_entry *entry, buffer *matches,
                     buffer *folders);

#endif
