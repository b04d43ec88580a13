/* WebP, still or animated. libwebp decodes the frames, but they are found here, since its own
 * search for each starts at the first. */
#include "formats/pictures/codec.h"
#include "formats/pictures/layers.h"

#include <webp/decode.h>

enum { RIFF_HEAD_SIZE = 12, CHUNK_HEAD_SIZE = 8, FRAME_HEAD_SIZE = 16 };
enum { FRAME_IS_DISPOSED = 1, FRAME_REPLACES = 2 };

typedef struct webp_reader {
    span bytes, rest; /* the whole file, and the chunks after the last frame that was read */
    size_t frames, frames_left; /* 0 in a still picture */
    picture_shape shape;
    layered_screen screen;
} webp_reader;

/* The content of the next chunk of this type; its bytes are null if there is none. */
static span next_chunk(span *rest, const char *type)
{
    while (rest->size >= CHUNK_HEAD_SIZE) {
        span chunk = *rest;
        size_t size = little_endian(chunk.bytes + 4, 4);
        if (size > chunk.size - CHUNK_HEAD_SIZE)
            break;
        size_t padded = CHUNK_HEAD_SIZE + size + (size % 2 && size < chunk.size - CHUNK_HEAD_SIZE);
        *rest = (span){chunk.bytes + padded, chunk.size - padded};
        if (has_at(chunk, 0, type, 4))
            return (span){chunk.bytes + CHUNK_HEAD_SIZE, size};
    }
    return (span){0};
}

static bool open_webp(picture_file *file)
{
    webp_reader *webp = file->state = scope_alloc(file->owner, 1, sizeof *webp);
    WebPBitstreamFeatures features;
    if (!webp ||
        !source_read_all(file->owner, file->in, (size_t)5 * MOST_PIXELS, "a picture", &webp->bytes))
        return false;
    bool is_sound =
        WebPGetFeatures(webp->bytes.bytes, webp->bytes.size, &features) == VP8_STATUS_OK;
    if (is_sound && !picture_check_size(file, features.width, features.height))
        return false;
    size_t size = little_endian(webp->bytes.bytes + 4, 4);
    if (size > webp->bytes.size - CHUNK_HEAD_SIZE)
        return source_fail_short(file->owner, file->in);
    if (!is_sound || size < RIFF_HEAD_SIZE)
        return picture_damaged(file, "WebP", "its header is not valid");
    span chunks = webp->rest = (span){webp->bytes.bytes + RIFF_HEAD_SIZE, size - 4};
    while (features.has_animation && next_chunk(&chunks, "ANMF").bytes)
        webp->frames_left = ++webp->frames;
    if (features.has_animation && (!webp->frames || chunks.size >= CHUNK_HEAD_SIZE))
        return picture_damaged(file, "WebP", "its frames are not all there");
    chunks = webp->rest;
    span tiff = next_chunk(&chunks, "EXIF");
    size_t prefix = HAS_AT(tiff, 0, "Exif\0\0") ? 6 : 0;
    webp->shape = (picture_shape){
        features.width, features.height, 4,
        tiff.bytes ? exif_orientation((span){tiff.bytes + prefix, tiff.size - prefix}) : 0};
    return true;
}

static bool decode(const picture_file *file, span bytes, const bitmap *to)
{
    int width = 0;
    int height = 0;
    return (WebPGetInfo(bytes.bytes, bytes.size, &width, &height) && width == to->width &&
            height == to->height &&
            WebPDecodeRGBAInto(bytes.bytes, bytes.size, to->pixels, bitmap_size(to),
                               (int)bitmap_stride(to))) ||
           picture_damaged(file, "WebP", "its compressed data are not valid");
}

static bool show_next_frame(scope *work, picture_file *file)
{
    webp_reader *webp = file->state;
    span frame = next_chunk(&webp->rest, "ANMF");
    const uint8_t *head = frame.bytes;
    webp->frames_left--;
    if (frame.size < FRAME_HEAD_SIZE)
        return picture_damaged(file, "WebP", "a frame's header is not valid");
    layer next = {{2 * (int)little_endian(head, 3), 2 * (int)little_endian(head + 3, 3),
                   1 + (int)little_endian(head + 6, 3), 1 + (int)little_endian(head + 9, 3)},
                  UINT64_C(1000) * little_endian(head + 12, 3),
                  head[15] & FRAME_IS_DISPOSED ? DISPOSE_BACKGROUND : 0,
                  head[15] & FRAME_REPLACES ? 0 : BLEND_OVER};
    if (!layer_fits(&webp->screen, &next))
        return picture_damaged(file, "WebP", "a frame lies outside the picture");
    if (webp->frames > 1)
        picture_set_delay(file, next.delay_us);
    bitmap part;
    return bitmap_new(work, next.area.width, next.area.height, 4, &part) &&
           decode(file, (span){head + FRAME_HEAD_SIZE, frame.size - FRAME_HEAD_SIZE}, &part) &&
           layer_show(file->owner, &webp->screen, &next, &part);
}

static bool read_webp(scope *work, picture_file *file, picture_sink *sink)
{
    if (!file->state && !open_webp(file))
        return false;
    webp_reader *webp = file->state;
    bitmap *pixels = &webp->screen.pixels;
    if (!sink->begin(sink, &webp->shape) ||
        (!pixels->pixels &&
         !bitmap_new(file->owner, webp->shape.width, webp->shape.height, 4, pixels)) ||
        !(webp->frames ? show_next_frame(work, file) : decode(file, webp->bytes, pixels)))
        return false;
    for (int y = 0; y < pixels->height; y++)
        sink->row(sink, bitmap_at(pixels, 0, y));
    return true;
}

static bool webp_has_more(picture_file *file)
{
    return ((const webp_reader *)file->state)->frames_left;
}

static size_t count_webp_frames(picture_file *file)
{
    return open_webp(file) ? ((const webp_reader *)file->state)->frames : 0;
}

const picture_codec webp_codec = {.name = "WebP",
                                  .endings = "webp",
                                  .recognises = is_webp,
                                  .read = read_webp,
                                  .has_more = webp_has_more,
                                  .count_frames = count_webp_frames};
