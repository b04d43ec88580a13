#include "formats/pictures/png_parts.h"

#include <png.h>
#include <stdlib.h>

typedef struct png_reader {
    picture_file *file;
    png_structp png;
    png_infop info;
    source head, *rest;
    bool reported, has_pixels;
} png_reader;

static void on_read_error(png_structp png, png_const_charp cause)
{
    const png_reader *reader = png_get_error_ptr(png);
    if (!reader->reported)
        picture_report_damage(reader->file, "PNG", cause);
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp text)
{
    (void)png;
    (void)text;
}

static png_voidp allocate(png_structp png, png_alloc_size_t size)
{
    void *memory = malloc(size);
    if (!memory)
        (void)fail_memory((scope *)png_get_mem_ptr(png));
    return memory;
}

static void release(png_structp png, png_voidp memory)
{
    (void)png;
    free(memory);
}

static void read_bytes(png_structp png, png_bytep bytes, size_t count)
{
    png_reader *reader = png_get_io_ptr(png);
    size_t done = source_read(&reader->head, bytes, count);
    if (done + source_read(reader->rest, bytes + done, count - done) == count)
        return;
    if (reader->has_pixels)
        picture_lacks_end(reader->file);
    else
        source_fail_short(reader->file->owner, reader->file->in);
    reader->reported = true;
    png_error(png, "");
}

static void destroy_reader(void *object)
{
    png_reader *reader = object;
    png_destroy_read_struct(&reader->png, &reader->info, NULL);
}

static bool read_rows(scope *work, png_reader *reader, picture_sink *sink)
{
    png_structp png = reader->png;
    png_infop info = reader->info;
    png_set_read_fn(png, reader, read_bytes);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, info);
    if (!picture_check_size(reader->file, png_get_image_width(png, info),
                            png_get_image_height(png, info)))
        return false;
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);

    picture_shape shape = {(int)png_get_image_width(png, info),
                           (int)png_get_image_height(png, info), png_get_channels(png, info), 0};
    png_uint_32 exif_size;
    png_bytep exif;
    if (png_get_eXIf_1(png, info, &exif_size, &exif))
        shape.upright = exif_orientation((span){exif, exif_size});

    /* Only an interlaced picture has to be held whole. */
    bitmap rows;
    if (!sink->begin(sink, &shape) ||
        !bitmap_new(work, shape.width, passes > 1 ? shape.height : 1, shape.channels, &rows))
        return false;
    for (int pass = 1; pass <= passes; pass++) {
        for (int y = 0; y < shape.height; y++) {
            uint8_t *row = bitmap_at(&rows, 0, passes > 1 ? y : 0);
            png_read_row(png, row, NULL);
            if (pass == passes)
                sink->row(sink, row);
        }
    }
    reader->has_pixels = true;
    png_read_end(png, NULL);
    return true;
}

bool png_decode(scope *work, picture_file *file, span head, source *rest, picture_sink *sink)
{
    png_reader *reader = scope_alloc(work, 1, sizeof *reader);
    if (!reader || !scope_defer(work, destroy_reader, reader))
        return false;
    *reader = (png_reader){.file = file, .head = source_from_memory("", head), .rest = rest};
    reader->png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, reader, on_read_error,
                                           ignore_warning, work, allocate, release);
    reader->info = png_create_info_struct(reader->png);
    if (!reader->info)
        return fail_memory(work);
    if (setjmp(png_jmpbuf(reader->png)))
        return reader->has_pixels && reader->reported;
    return read_rows(work, reader, sink);
}

static bool read_png(scope *work, picture_file *file, picture_sink *sink)
{
    span head = {0};
    if (!file->state && !apng_open(work, file, &head))
        return false;
    return file->state ? apng_read(work, file, sink) : png_decode(work, file, head, file->in, sink);
}

static bool is_png(span head)
{
    return HAS_AT(head, 0, "\x89PNG");
}

const picture_codec png_codec = {.name = "PNG",
                                 .endings = "png apng",
                                 .recognises = is_png,
                                 .read = read_png,
                                 .has_more = apng_has_more,
                                 .finish = apng_finish,
                                 .count_frames = apng_count_frames};

bool png_encode(scope *owner, const bitmap *rgb, span *png)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)rgb->width,
                       .height = (png_uint_32)rgb->height,
                       .format = rgb->channels == 4 ? PNG_FORMAT_RGBA : PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *bytes = scope_alloc(owner, size, 1);
    if (!bytes || !png_image_write_to_memory(&image, bytes, &size, 0, rgb->pixels, 0, NULL))
        return fail_memory(owner);
    *png = (span){scope_resize(owner, bytes, size), size};
    return png->bytes;
}
