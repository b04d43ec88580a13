#include "formats/pictures/codec.h"

#include "host/words.h"

#include <string.h>

bool has_at(span head, size_t offset, const char *magic, size_t length)
{
    return head.size >= offset + length && !memcmp(head.bytes + offset, magic, length);
}

bool contains_text(span head, const char *text)
{
    size_t length = strlen(text);
    for (size_t at = 0; at + length <= head.size; at++)
        if (starts_with_word((const char *)head.bytes + at, text))
            return true;
    return false;
}

bool picture_check_size(const picture_file *file, int64_t width, int64_t height)
{
    place at = in_file(file->in->name);
    if (width < 1 || height < 1)
        return fail_at(file->owner, at, "the picture has no pixels: it is %lld x %lld",
                       (long long)width, (long long)height);
    if (width > LONGEST_SIDE || height > LONGEST_SIDE || width * height > MOST_PIXELS)
        return fail_at(file->owner, at,
                       "the picture is %lld x %lld; the limit is %d megapixels and %d a side",
                       (long long)width, (long long)height, MOST_PIXELS / 1000000, LONGEST_SIDE);
    return true;
}

void picture_report_damage(const picture_file *file, const char *kind, const char *cause)
{
    (void)fail_at(file->owner, in_file(file->in->name), "the %s is damaged: %s", kind, cause);
}

void picture_lacks_end(picture_file *file)
{
    file->warning =
        "the file lacks its end marker, but has whole pixels; it may have been cut short";
}

void picture_set_delay(picture_file *file, uint64_t microseconds)
{
    microseconds = microseconds <= 10000 ? DEFAULT_DELAY_US : microseconds;
    file->delay_us = microseconds < UINT32_MAX ? (uint32_t)microseconds : UINT32_MAX;
}
