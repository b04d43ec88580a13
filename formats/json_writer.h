/* Writes JSON into a buffer, with the commas where they belong. In an array, `key` is null. */
#ifndef LCDPACK_FORMATS_JSON_WRITER_H
#define LCDPACK_FORMATS_JSON_WRITER_H

#include "host/buffer.h"

void json_open_object(buffer *to, const char *key);
void json_close_object(buffer *to);
void json_open_array(buffer *to, const char *key);
void json_close_array(buffer *to);

void json_text(buffer *to, const char *key, const char *text); /* null is written as "" */
void json_integer(buffer *to, const char *key, int64_t number);
void json_truth(buffer *to, const char *key, bool truth);
void json_null(buffer *to, const char *key);
/* An array of a list that ends with null, or that is null. */
void json_texts(buffer *to, const char *key, const char *const *texts);
/* Members or elements that were written into another buffer. */
void json_join(buffer *to, const buffer *written);

#endif
