#include "formats/json_writer.h"

static void separate(buffer *to)
{
    if (to->size && to->bytes[to->size - 1] != '{' && to->bytes[to->size - 1] != '[')
        buffer_byte(to, ',');
}

static void quote(buffer *to, const char *text)
{
    buffer_byte(to, '"');
    for (; *text; text++) {
        if ((uint8_t)*text < ' ' || *text == '"' || *text == '\\')
            buffer_printf(to, "\\u%04x", *text);
        else
            buffer_byte(to, (uint8_t)*text);
    }
    buffer_byte(to, '"');
}

static buffer *begin_value(buffer *to, const char *key)
{
    separate(to);
    if (key) {
        quote(to, key);
        buffer_byte(to, ':');
    }
    return to;
}

void json_open_object(buffer *to, const char *key)
{
    buffer_byte(begin_value(to, key), '{');
}

void json_close_object(buffer *to)
{
    buffer_byte(to, '}');
}

void json_open_array(buffer *to, const char *key)
{
    buffer_byte(begin_value(to, key), '[');
}

void json_close_array(buffer *to)
{
    buffer_byte(to, ']');
}

void json_text(buffer *to, const char *key, const char *text)
{
    quote(begin_value(to, key), text ? text : "");
}

void json_integer(buffer *to, const char *key, int64_t number)
{
    buffer_printf(begin_value(to, key), "%lld", (long long)number);
}

void json_truth(buffer *to, const char *key, bool truth)
{
    buffer_puts(begin_value(to, key), truth ? "true" : "false");
}

void json_null(buffer *to, const char *key)
{
    buffer_puts(begin_value(to, key), "null");
}

void json_texts(buffer *to, const char *key, const char *const *texts)
{
    json_open_array(to, key);
    for (; texts && *texts; texts++)
        json_text(to, NULL, *texts);
    json_close_array(to);
}

void json_join(buffer *to, const buffer *written)
{
    if (written->size)
        separate(to);
    buffer_add(to, written->bytes, written->size);
}
