/* Changes single lines of an INI file, and leaves every other byte as it was. */
#ifndef LCDPACK_INI_EDIT_H
#define LCDPACK_INI_EDIT_H

#include "formats/ini_file.h"

typedef struct ini_line {
    const char *text, *ending;
    bool is_removed;
    buffer added;    /* whole lines that follow it */
    const char *raw; /* as in the file, where `text` is as the reader sees it */
} ini_line;

/* Lines keep the numbers that ini_read() gives them, from 1; line 0 stands before the first. */
typedef struct ini_document {
    scope *owner;
    buffer lines;
    const char *ending; /* for new lines */
} ini_document;

/* UTF-16 becomes UTF-8. */
bool ini_document_open(scope *owner, const char *name, span bytes, ini_document *document);
span ini_document_text(const ini_document *document);

ini_line *ini_line_at(const ini_document *document, int line);
void ini_add_line(const ini_document *document, int after, const char *text);

/* These fail for a value that would not read back as it is. The first keeps the key and the
 * comment. */
bool ini_change_value(const ini_document *document, int line, const char *value, bool is_prose);
bool ini_add_pair(const ini_document *document, int after, const char *key, const char *value);

#endif
