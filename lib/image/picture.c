#include "image/picture.h"

#include "host/words.h"

#include <string.h>

enum { SNIFF_SIZE = 1024 };

static bool has_at(span head, size_t offset, const char *magic, size_t length)
{
    return head.size >= offset + length && !memcmp(head.bytes + offset, magic, length);
}

#define HAS_AT(head, offset, magic) has_at(head, offset, magic, sizeof(magic) - 1)

static bool holds_text(span head, const char *text)
{
    size_t length = strlen(text);
    for (size_t at = 0; at + length <= head.size; at++)
        if (starts_with_word((const char *)head.bytes + at, text))
            return true;
    return false;
}

/* TGA has no magic number, so go by a header that makes sense. */
static bool looks_like_tga(span head)
{
    if (head.size < 18)
        return false;
    int type = head.bytes[2] & ~8;
    int depth = head.bytes[16];
    return head.bytes[1] <= 1 && type >= 1 && type <= 3 && (type != 1 || head.bytes[1]) &&
           (depth == 8 || depth == 15 || depth == 16 || depth == 24 || depth == 32);
}

static const picture_codec *find_codec(source *in)
{
    /* Editors put this mark before the pictures that are text. */
    if (HAS_AT(source_peek(in, 3), 0, "\xEF\xBB\xBF"))
        source_skip(in, 3);
    /* A small frame on a pipe must not wait for more input than its own. */
    span head = source_peek(in, 3);
    if (head.size >= 3 && head.bytes[0] == 'P' && head.bytes[1] >= '1' && head.bytes[1] <= '6' &&
        (is_space(head.bytes[2]) || head.bytes[2] == '#'))
        return &pnm_codec;
    head = source_peek(in, SNIFF_SIZE);
    head.size = head.size < SNIFF_SIZE ? head.size : SNIFF_SIZE;
    if (HAS_AT(head, 0, "\x89PNG"))
        return &png_codec;
    if (HAS_AT(head, 0, "\xFF\xD8\xFF"))
        return &jpeg_codec;
    if (HAS_AT(head, 0, "GIF87a") || HAS_AT(head, 0, "GIF89a"))
        return &gif_codec;
    if (HAS_AT(head, 0, "BM"))
        return &bmp_codec;
    if (looks_like_tga(head))
        return &tga_codec;
    return holds_text(head, "#define") && holds_text(head, "width") ? &xbm_codec : NULL;
}

bool picture_is_recognised(source *in)
{
    return find_codec(in) != NULL;
}

static const char *advice_for_foreign_file(span head)
{
    if (!head.size)
        return "the file is empty";
    if (HAS_AT(head, 0, "\xFF\xFE") || HAS_AT(head, 0, "\xFE\xFF"))
        return "this is UTF-16 text, as PowerShell's > writes; save the picture without converting "
               "it";
    if (HAS_AT(head, 0, "RIFF") && HAS_AT(head, 8, "WEBP"))
        return "this is a WebP picture; convert it: dwebp FILE -o picture.png";
    if (HAS_AT(head, 4, "ftypavi"))
        return "this is an AVIF picture; convert it: avifdec FILE picture.png";
    if (HAS_AT(head, 4, "ftyphe") || HAS_AT(head, 4, "ftypmif1") || HAS_AT(head, 4, "ftypmsf1"))
        return "this is a HEIC picture; convert it: heif-convert FILE picture.png";
    if (HAS_AT(head, 4, "ftyp") || HAS_AT(head, 0, "\x1A\x45\xDF\xA3"))
        return "this is a video; convert it: ffmpeg -i FILE -f image2pipe -c:v ppm frames.ppm";
    if (HAS_AT(head, 0, "II*\0") || HAS_AT(head, 0, "MM\0*"))
        return "this is a TIFF picture; convert it: convert tiff:FILE picture.png";
    if (HAS_AT(head, 0, "8BPS"))
        return "this is a Photoshop document; convert it: convert 'psd:FILE[0]' picture.png";
    if (HAS_AT(head, 0, "\0\1\0\0") || HAS_AT(head, 0, "OTTO") || HAS_AT(head, 0, "wOF") ||
        HAS_AT(head, 0, "ttcf") || HAS_AT(head, 0, "STARTFONT"))
        return "this is a font; see lcdpack font, or give it as --font with --chars";
    if (HAS_AT(head, 0, "%PDF"))
        return "this is a PDF document; convert it: pdftoppm -png -singlefile FILE picture";
    if (HAS_AT(head, 0, "version https://git-lfs"))
        return "this is a Git LFS pointer, not the picture; fetch it: git lfs pull";
    if (holds_text(head, "<html") || holds_text(head, "<!doctype html"))
        return "this is an HTML page, not the picture; fetch the picture's own address: "
               "curl -L -o picture.png URL";
    if (holds_text(head, "<svg"))
        return "this is an SVG drawing; convert it: rsvg-convert -o picture.png FILE";
    return "this is not a picture that lcdpack reads: PNG, JPEG, GIF, BMP, TGA, PBM, PGM, PPM or "
           "XBM";
}

bool picture_open(scope *owner, source *in, picture_file *file)
{
    *file = (picture_file){.owner = owner, .in = in, .codec = find_codec(in)};
    if (file->codec)
        return true;
    if (in->error)
        return source_fail_short(owner, in);
    span head = source_peek(in, SNIFF_SIZE);
    head.size = head.size < SNIFF_SIZE ? head.size : SNIFF_SIZE;
    return fail_at(owner, in_file(in->name), "%s", advice_for_foreign_file(head));
}

bool picture_read(scope *work, picture_file *file, picture_sink *sink)
{
    if (!file->codec->read(work, file, sink))
        return false;
    file->frames_read += file->frames_read < INT32_MAX;
    return scope_status(work) != LCDP_ERROR_MEMORY;
}

bool picture_has_more(picture_file *file)
{
    return !file->frames_read || (file->codec->has_more && file->codec->has_more(file));
}

bool picture_finish(picture_file *file)
{
    return !file->codec->finish || file->codec->finish(file);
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

typedef struct collector {
    picture_sink sink;
    scope *owner;
    bitmap picture;
    orientation upright;
    int rows;
} collector;

static bool begin_collecting(picture_sink *sink, const picture_shape *shape)
{
    collector *to = (collector *)sink;
    to->upright = shape->upright;
    return bitmap_new(to->owner, shape->width, shape->height, shape->channels, &to->picture);
}

static void collect_row(picture_sink *sink, const uint8_t *pixels)
{
    collector *to = (collector *)sink;
    memcpy(bitmap_at(&to->picture, 0, to->rows++), pixels, bitmap_stride(&to->picture));
}

bool picture_load(scope *owner, picture_file *file, bitmap *picture)
{
    collector all = {.sink = {begin_collecting, collect_row}, .owner = owner};
    scope work = scope_child(owner);
    bool ok = picture_read(&work, file, &all.sink);
    scope_close(&work);
    return ok && bitmap_orient(owner, &all.picture, all.upright, picture);
}

bool picture_replay(const bitmap *picture, lcdp_rect area, picture_sink *sink)
{
    if (!sink->begin(sink, &(picture_shape){area.width, area.height, picture->channels, 0}))
        return false;
    for (int y = 0; y < area.height; y++)
        sink->row(sink, bitmap_at(picture, area.x, area.y + y));
    return true;
}
