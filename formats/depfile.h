/* Lists of inputs, for Make, Ninja and CMake. */
#ifndef LCDPACK_DEPFILE_H
#define LCDPACK_DEPFILE_H

#include "host/buffer.h"

/* Both lists hold `const char *`. A name that no build tool can read is an error, and one that only
 * some can is a warning. */
bool depfile_write(scope *owner, const buffer *targets, buffer *inputs, buffer *to);

#endif
