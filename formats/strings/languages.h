/* Which language a word means, wherever it stands. */
#ifndef LCDPACK_STRINGS_LANGUAGES_H
#define LCDPACK_STRINGS_LANGUAGES_H

#include "host/buffer.h"

/* The usual tag, such as pt-BR, for pt_br, por, "Portuguese (Brazil)" or "Português"; else null. */
const char *language_tag(scope *owner, const char *word);

/* The same, also for such as text_de or "Label de". */
const char *language_in_heading(scope *owner, const char *heading);

/* The part of a path that names a language, as in de.po, app_de.arb or de/LC_MESSAGES/app.po; or
 * else the file's stem. */
const char *language_in_path(scope *owner, const char *path);

/* Whether the tag's language is one of the codes, which have a space before and after each. */
bool language_is_among(const char *tag, const char *codes);
bool language_is_right_to_left(const char *tag);

#endif
