/* Which form of a plural a count takes, as an expression in C of a `long n` that is not negative.
 */
#ifndef LCDPACK_STRINGS_PLURALS_H
#define LCDPACK_STRINGS_PLURALS_H

#include "host/buffer.h"

enum { MOST_FORMS = 6 };

/* CLDR's, in its order. */
typedef enum plural_category {
    PLURAL_ZERO,
    PLURAL_ONE,
    PLURAL_TWO,
    PLURAL_FEW,
    PLURAL_MANY,
    PLURAL_OTHER
} plural_category;
extern const char *const plural_category_names[];

/* It gives the category; or with `counts_forms`, the index among those that the language has. */
const char *plural_rule_of(scope *owner, const char *tag, bool counts_forms);
/* Whether any whole number has that category. */
bool plural_category_is_used(const char *tag, plural_category category);
/* Otherwise English's rule stands in. */
bool plural_rule_is_known(const char *tag);

/* Of the value of a .po's Plural-Forms. It is written anew, so nothing else gets into C. Null if it
 * is malformed. */
const char *plural_rule_in_header(scope *owner, const char *forms);

#endif
