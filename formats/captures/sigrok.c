/* sigrok's .sr: a zip of metadata and raw samples, through minizip. */
#include "formats/captures/capture.h"

#include "formats/text_file.h"
#include "host/words.h"

#include <math.h>
#include <string.h>

/* Homebrew's minizip.pc names the folder itself, and Debian's the one above it. */
#if __has_include(<minizip/unzip.h>)
#include <minizip/unzip.h>
#else
#include <unzip.h>
#endif

enum { ZIP_LIMIT = 256 << 20, METADATA_LIMIT = 16384, CHUNK = 65520, WIDEST_SAMPLE = 8 };
#define MOST_SAMPLES UINT64_C(4000000000)

typedef struct zip_in_memory {
    span bytes;
    size_t at;
} zip_in_memory;

static voidpf open_memory(voidpf zip, const char *name, int mode)
{
    (void)name;
    (void)mode;
    return zip;
}

static uLong read_memory(voidpf opaque, voidpf stream, void *to, uLong size)
{
    (void)opaque;
    zip_in_memory *zip = stream;
    size_t taken = size < zip->bytes.size - zip->at ? size : zip->bytes.size - zip->at;
    memcpy(to, zip->bytes.bytes + zip->at, taken);
    zip->at += taken;
    return (uLong)taken;
}

static long tell_memory(voidpf opaque, voidpf stream)
{
    (void)opaque;
    return (long)((const zip_in_memory *)stream)->at;
}

static long seek_memory(voidpf opaque, voidpf stream, uLong offset, int origin)
{
    (void)opaque;
    zip_in_memory *zip = stream;
    size_t base = origin == ZLIB_FILEFUNC_SEEK_END   ? zip->bytes.size
                  : origin == ZLIB_FILEFUNC_SEEK_CUR ? zip->at
                                                     : 0;
    if (offset > zip->bytes.size - base)
        return -1;
    zip->at = base + offset;
    return 0;
}

static int all_is_well(voidpf opaque, voidpf stream)
{
    (void)opaque;
    (void)stream;
    return 0;
}

static void close_zip(void *zip)
{
    unzClose(zip);
}

typedef struct sample_reader {
    capture_reader *from;
    unzFile zip;
    double rate;
    size_t width; /* of a sample, in bytes */
    uint64_t recorded, count;
} sample_reader;

static bool fail_damaged(const capture_reader *from)
{
    return fail_at(from->owner, from->at,
                   "this zip is no sigrok session with logic channels, or it is damaged; save it "
                   "again as .sr");
}

static bool open_member(unzFile zip, const char *name)
{
    /* They are stored in order, and a search starts from the first. */
    char next[64] = "";
    bool is_next = unzGoToNextFile(zip) == UNZ_OK &&
                   unzGetCurrentFileInfo(zip, &(unz_file_info){0}, next, sizeof next - 1, NULL, 0,
                                         NULL, 0) == UNZ_OK &&
                   !strcmp(next, name);
    return (is_next ||
            (unzGoToFirstFile(zip) == UNZ_OK && unzLocateFile(zip, name, 1) == UNZ_OK)) &&
           unzOpenCurrentFile(zip) == UNZ_OK;
}

static bool read_metadata(sample_reader *samples)
{
    capture_reader *from = samples->from;
    char *text = scope_alloc(from->owner, METADATA_LIMIT + 1, 1);
    if (!text || !open_member(samples->zip, "metadata") ||
        unzReadCurrentFile(samples->zip, text, METADATA_LIMIT) < 0)
        return fail_damaged(from);
    unzCloseCurrentFile(samples->zip);
    const char *names[MOST_CHANNELS] = {0};
    text_file lines = {from->at, text};
    for (char *line; (line = text_next_line(&lines));) {
        char *value = line + strcspn(line, "=");
        if (!*value)
            continue;
        *value = '\0';
        value = trim_spaces(value + 1);
        const char *key = trim_spaces(line);
        long number = 0;
        if (same_word(key, "samplerate"))
            samples->rate = capture_parse_rate(value);
        else if (same_word(key, "unitsize") && parse_integer(value, &number, NULL))
            samples->width = (size_t)number;
        else if (starts_with_word(key, "probe") && parse_integer(key + 5, &number, NULL) &&
                 number >= 1 && number <= MOST_CHANNELS)
            names[number - 1] = value;
    }
    if (!samples->width || samples->width > WIDEST_SAMPLE)
        return fail_damaged(from);
    if (samples->rate <= 0)
        return fail_at(
            from->owner, from->at,
            "the session has no sample rate, so its times are unknown; capture it again with one");
    for (size_t i = 0; i < samples->width * 8; i++) {
        samples->recorded |= names[i] ? UINT64_C(1) << i : 0;
        capture_add_channel(from, names[i] ? names[i] : "");
    }
    from->facts->resolution_ns = (uint64_t)ceil(1e9 / samples->rate);
    return true;
}

/* Most samples repeat the one before, which shows in a comparison of bytes. */
static size_t next_change(const uint8_t *bytes, size_t at, size_t size, size_t width)
{
    enum { STRIDE = 8 };
    while (at + STRIDE <= size && !memcmp(bytes + at, bytes + at - width, STRIDE))
        at += STRIDE;
    while (at < size && bytes[at] == bytes[at - width])
        at++;
    return at - at % width;
}

static bool read_samples(sample_reader *samples, uint8_t *bytes)
{
    size_t width = samples->width;
    int got;
    while ((got = unzReadCurrentFile(samples->zip, bytes, CHUNK)) > 0) {
        size_t size = (size_t)got - (size_t)got % width;
        for (size_t at = 0; at < size; at = next_change(bytes, at + width, size, width)) {
            uint64_t levels = 0;
            for (size_t i = width; i--;)
                levels = levels << 8 | bytes[at + i];
            uint64_t index = samples->count + at / width;
            if (!capture_levels(samples->from, (double)index * 1e9 / samples->rate,
                                levels & samples->recorded))
                return false;
        }
        samples->count += size / width;
        if (samples->count > MOST_SAMPLES)
            return fail_at(samples->from->owner, samples->from->at,
                           "there are more than 4 billion samples; save a part of the capture");
    }
    return (!got && unzCloseCurrentFile(samples->zip) == UNZ_OK) || fail_damaged(samples->from);
}

bool sigrok_read(capture_reader *from)
{
    zip_in_memory *memory = scope_alloc(from->owner, 1, sizeof *memory);
    uint8_t *chunk = scope_alloc(from->owner, CHUNK, 1);
    if (!memory || !chunk ||
        !source_read_all(from->owner, from->in, ZIP_LIMIT, "a zipped capture", &memory->bytes))
        return false;
    zlib_filefunc_def access = {open_memory, read_memory, NULL,        tell_memory,
                                seek_memory, all_is_well, all_is_well, memory};
    sample_reader samples = {.from = from, .zip = unzOpen2("", &access)};
    if (!samples.zip)
        return fail_damaged(from);
    if (!scope_defer(from->owner, close_zip, samples.zip) || !read_metadata(&samples))
        return false;
    /* Old files have one member for all the samples. */
    if (open_member(samples.zip, "logic-1"))
        return read_samples(&samples, chunk);
    for (int part = 1; open_member(samples.zip, scope_format(from->owner, "logic-1-%d", part));
         part++)
        if (!read_samples(&samples, chunk))
            return false;
    return true;
}
