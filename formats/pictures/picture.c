#include "formats/pictures/codec.h"

#include "host/words.h"

#include <string.h>

/* Tried in turn. PNM is first, so that a small frame on a pipe waits for no more input than its
 * own; the formats with no magic number are last. */
static const picture_codec *const codecs[] = {&pnm_codec, &png_codec,  &jpeg_codec,
                                              &gif_codec, &webp_codec, &bmp_codec,
                                              &svg_codec, &tga_codec,  &xbm_codec};

static span head_of(source *in, size_t size)
{
    span head = source_peek(in, size);
    head.size = head.size < size ? head.size : size;
    return head;
}

static const picture_codec *find_codec(source *in)
{
    /* Editors put this mark before the pictures that are text. */
    if (HAS_AT(source_peek(in, 3), 0, "\xEF\xBB\xBF"))
        source_skip(in, 3);
    for (size_t i = 0; i < COUNT_OF(codecs); i++)
        if (codecs[i]->recognises(
                head_of(in, codecs[i]->magic_size ? codecs[i]->magic_size : SNIFF_SIZE)))
            return codecs[i];
    return NULL;
}

const char *const *picture_endings(scope *owner)
{
    buffer endings = buffer_in(owner);
    char word[8];
    for (size_t i = 0; i < COUNT_OF(codecs); i++)
        for (const char *rest = codecs[i]->endings; next_word(&rest, word, sizeof word);)
            buffer_add_string(&endings, scope_copy(owner, word, strlen(word)));
    return buffer_end_strings(&endings);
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
    if (HAS_AT(head, 0, "\0\0\1\0") || HAS_AT(head, 0, "\0\0\2\0"))
        return "this is a Windows icon or cursor; convert it, to a file for each size: convert "
               "ico:FILE picture.png";
    if (HAS_AT(head, 4, "\xE0\xA5"))
        return "this is an Aseprite document; convert it: aseprite -b FILE --save-as picture.png, "
               "or .gif for its frames";
    if (HAS_AT(head, 0, "gimp xcf"))
        return "this is a GIMP document; convert it: convert xcf:FILE -flatten picture.png";
    if (HAS_AT(head, 0, "\0\1\0\0") || HAS_AT(head, 0, "OTTO") || HAS_AT(head, 0, "wOF") ||
        HAS_AT(head, 0, "ttcf") || HAS_AT(head, 0, "STARTFONT"))
        return "this is a font; see lcdpack font, or give it as --font with --chars";
    if (HAS_AT(head, 0, "%PDF"))
        return "this is a PDF document; convert it: pdftoppm -png -singlefile FILE picture";
    if (HAS_AT(head, 0, "version https://git-lfs"))
        return "this is a Git LFS pointer, not the picture; fetch it: git lfs pull";
    if (contains_text(head, "<html") || contains_text(head, "<!doctype html"))
        return "this is an HTML page, not the picture; fetch the picture's own address: "
               "curl -L -o picture.png URL";
    if (HAS_AT(head, 0, "\x1F\x8B"))
        return "this is compressed, as an .svgz is; unpack it: gzip -dc < FILE > picture.svg";
    if (contains_text(head, "#define") || contains_text(head, "0x") ||
        contains_text(head, "const "))
        return "this is C source, and no XBM, whose array is called NAME_bits; turn it into a "
               "picture: lcdpack unpack FILE -o picture.png";
    return NULL;
}

bool picture_open(scope *owner, source *in, picture_file *file)
{
    *file = (picture_file){.owner = owner, .in = in, .codec = find_codec(in)};
    if (file->codec)
        return true;
    if (in->error)
        return source_fail_short(owner, in);
    const char *advice = advice_for_foreign_file(head_of(in, SNIFF_SIZE));
    const char *mark = advice ? strstr(advice, "FILE") : NULL;
    if (mark && !strpbrk(in->name, " '\"$`\\&;|<>()"))
        return fail_at(owner, in_file(in->name), "%.*s%s%s", (int)(mark - advice), advice, in->name,
                       mark + strlen("FILE"));
    if (advice)
        return fail_at(owner, in_file(in->name), "%s", advice);
    buffer names = buffer_in(owner);
    for (size_t i = 0; i < COUNT_OF(codecs); i++)
        buffer_list(&names, codecs[i]->name);
    return fail_at(owner, in_file(in->name), "this is not a picture that lcdpack reads: %s",
                   buffer_text(&names));
}

bool picture_is_drawing(const picture_file *file)
{
    return file->codec->draw;
}

bool picture_read(scope *work, picture_file *file, picture_sink *sink)
{
    key_filter filter = key_filter_make(work, file->key, sink);
    if (!file->codec->read(work, file, file->has_key ? &filter.sink : sink))
        return false;
    if (file->has_key && !filter.has_matched && !file->frames_read)
        file->warning = scope_format(
            file->owner,
            "no pixel has the colour %06X, which --transparent names; the first has %06X",
            file->key, filter.first);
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

size_t picture_count_frames(picture_file *file)
{
    size_t count = file->codec->count_frames ? file->codec->count_frames(file) : 0;
    return file->codec->count_frames || !picture_finish(file) ? count : file->frames_skipped;
}

void picture_take_key(picture_file *file, const picture_settings *settings)
{
    file->has_key = settings->has_key;
    file->key = settings->key;
}
