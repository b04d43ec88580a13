/* Takes webp.c's place in a build without libwebp. */
#include "formats/pictures/codec.h"

static bool refuse_webp(scope *work, picture_file *file, picture_sink *sink)
{
    (void)sink;
    return fail_at(work, in_file(file->in->name),
                   "this lcdpack was built without libwebp; build it with libwebp-dev, or convert "
                   "the picture: dwebp FILE -o picture.png");
}

const picture_codec webp_codec = {
    .name = "WebP", .endings = "webp", .recognises = is_webp, .read = refuse_webp};
