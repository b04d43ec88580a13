/* Bytes from a driver or a datasheet, given where a stream was expected. */
#ifndef LCDPACK_PASTED_BYTES_H
#define LCDPACK_PASTED_BYTES_H

#include "host/scope.h"

/* True if the text has some; the error then shows them as lines of .cmds. */
bool refuse_pasted_bytes(scope *owner, const char *name, const char *text);

#endif
