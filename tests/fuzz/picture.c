/* Every picture reader, through all of a file's frames. */
#include "fuzz.h"

#include "formats/pictures/picture.h"

enum { MOST_FUZZED_FRAMES = 8 };

/* A large picture is only slow. */
#define MOST_FUZZED_PIXELS 100000

typedef struct checking_sink {
    picture_sink sink;
    picture_shape shape;
    int rows;
    unsigned sum;
} checking_sink;

static bool begin(picture_sink *sink, const picture_shape *shape)
{
    require(shape->width > 0 && shape->height > 0);
    ((checking_sink *)sink)->shape = *shape;
    return area_of(shape->width, shape->height) <= MOST_FUZZED_PIXELS;
}

static void take_row(picture_sink *sink, const uint8_t *pixels)
{
    checking_sink *check = (checking_sink *)sink;
    check->sum += pixels[0] + pixels[area_of(check->shape.width, check->shape.channels) - 1];
    check->rows++;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    scope owner = scope_root((lcdp_reporter){0});
    source in = source_from_memory("picture", (span){bytes, size});
    picture_file file;
    /* SVG is all librsvg's. */
    bool ok = picture_open(&owner, &in, &file) && !picture_is_drawing(&file);
    file.wants_frames = size % 2;
    for (int frame = 0; ok && frame < MOST_FUZZED_FRAMES && picture_has_more(&file); frame++) {
        checking_sink check = {.sink = {begin, take_row}};
        ok = picture_read(&owner, &file, &check.sink);
        require(!ok || check.rows == check.shape.height);
    }
    if (ok)
        picture_finish(&file);
    scope_close(&owner);
    return 0;
}
