/* The one reader of text: whatever the encoding and line ends, it gives clean UTF-8 lines. */
#ifndef LCDPACK_TEXT_FILE_H
#define LCDPACK_TEXT_FILE_H

#include "host/buffer.h"

#define TEXT_FILE_LIMIT ((size_t)64 << 20)

typedef enum text_encoding { UTF8, UTF16_LITTLE, UTF16_BIG } text_encoding;

/* Without a mark, UTF-16 shows in the zero half of the ASCII that all our formats start with. */
text_encoding text_encoding_of(span bytes);

/* From 1; 0 if all of it is UTF-8, or if it is UTF-16. */
int text_first_line_not_unicode(span bytes);
/* Turns the bytes into UTF-8. The code page is such as 1252, Shift_JIS or ISO-8859-2. */
bool text_from_code_page(scope *owner, const char *name, const char *code_page, span *bytes);
/* Moves past it. Negative if the bytes are no character. */
int32_t text_take_character(span *bytes, text_encoding form);

typedef struct text_file {
    place at;   /* of the line last returned */
    char *rest; /* lines end in '\n', and no-break spaces have become spaces */
} text_file;

bool text_decode(scope *owner, const char *name, span bytes, text_file *text);

/* For formats in which only comments have more than ASCII: a legacy code page does no harm. */
bool text_decode_loosely(scope *owner, const char *name, span bytes, text_file *text);

/* For translations, in which a no-break space is meant as one. */
bool text_decode_exactly(scope *owner, const char *name, span bytes, text_file *text);

/* Exactly, but a byte of a legacy code page becomes U+FFFD, and the caller says where it may be. */
bool text_decode_marking(scope *owner, const char *name, span bytes, text_file *text);

/* For telling formats apart: the first few kilobytes, or "" if it is not text. */
const char *text_start(scope *owner, span bytes);

/* Without spaces at either end; null after the last. The caller may change it. */
char *text_next_line(text_file *text);

char *trim_spaces(char *text);

#endif
