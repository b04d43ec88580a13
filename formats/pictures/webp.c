/* WebP, still or animated, through libwebp. */
#include "formats/pictures/codec.h"

#include <webp/demux.h>

typedef struct webp_reader {
    WebPAnimDecoder *decoder;
    WebPAnimInfo info;
    orientation upright;
    int last_ms;
} webp_reader;

static void delete_decoder(void *decoder)
{
    WebPAnimDecoderDelete(decoder);
}

static bool open_webp(picture_file *file)
{
    webp_reader *webp = file->state = scope_alloc(file->owner, 1, sizeof *webp);
    span bytes;
    int width;
    int height;
    if (!webp ||
        !source_read_all(file->owner, file->in, (size_t)5 * MOST_PIXELS, "a picture", &bytes))
        return false;
    if (WebPGetInfo(bytes.bytes, bytes.size, &width, &height) &&
        !picture_check_size(file, width, height))
        return false;
    if (little_endian(bytes.bytes + 4, 4) > bytes.size - 8)
        return source_fail_short(file->owner, file->in);
    webp->decoder = WebPAnimDecoderNew(&(WebPData){bytes.bytes, bytes.size}, NULL);
    if (!webp->decoder)
        return picture_damaged(file, "WebP", "its header is not valid");
    if (!scope_defer(file->owner, delete_decoder, webp->decoder))
        return false;
    WebPAnimDecoderGetInfo(webp->decoder, &webp->info);
    WebPChunkIterator exif;
    if (WebPDemuxGetChunk(WebPAnimDecoderGetDemuxer(webp->decoder), "EXIF", 1, &exif)) {
        span tiff = {exif.chunk.bytes, exif.chunk.size};
        size_t prefix = HAS_AT(tiff, 0, "Exif\0\0") ? 6 : 0;
        webp->upright = exif_orientation((span){tiff.bytes + prefix, tiff.size - prefix});
        WebPDemuxReleaseChunkIterator(&exif);
    }
    return true;
}

static bool read_webp(scope *work, picture_file *file, picture_sink *sink)
{
    (void)work;
    if (!file->state && !open_webp(file))
        return false;
    webp_reader *webp = file->state;
    bitmap frame = {(int)webp->info.canvas_width, (int)webp->info.canvas_height, 4, NULL};
    int end_ms = 0;
    if (!sink->begin(sink, &(picture_shape){frame.width, frame.height, 4, webp->upright}))
        return false;
    if (!WebPAnimDecoderGetNext(webp->decoder, &frame.pixels, &end_ms))
        return picture_damaged(file, "WebP", "its compressed data are not valid");
    if (webp->info.frame_count > 1)
        picture_set_delay(file, UINT64_C(1000) * ((unsigned)end_ms - (unsigned)webp->last_ms));
    webp->last_ms = end_ms;
    for (int y = 0; y < frame.height; y++)
        sink->row(sink, bitmap_at(&frame, 0, y));
    return true;
}

static bool webp_has_more(picture_file *file)
{
    return WebPAnimDecoderHasMoreFrames(((const webp_reader *)file->state)->decoder);
}

const picture_codec webp_codec = {
    .name = "WebP", .recognises = is_webp, .read = read_webp, .has_more = webp_has_more};
