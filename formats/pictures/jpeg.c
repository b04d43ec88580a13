/* libjpeg and not stb_image: it gives rows as it goes, and it tells when data are missing. */
#include "formats/pictures/codec.h"

#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h>

typedef struct jpeg_reader {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_source_mgr input;
    picture_file *file;
    bool has_header, is_past_end;
    jmp_buf escape;
} jpeg_reader;

static void on_error(j_common_ptr jpeg)
{
    jpeg_reader *reader = (jpeg_reader *)jpeg;
    char cause[JMSG_LENGTH_MAX];
    reader->errors.format_message(jpeg, cause);
    if (reader->is_past_end)
        source_fail_short(reader->file->owner, reader->file->in);
    else if (reader->errors.msg_code == JERR_OUT_OF_MEMORY)
        (void)fail_memory(reader->file->owner);
    else if (reader->errors.msg_code == JERR_IMAGE_TOO_BIG)
        (void)fail_at(reader->file->owner, in_file(reader->file->in->name),
                      "the picture is %u x %u; the limit is %d megapixels, and for JPEG %ld a side",
                      reader->jpeg.image_width, reader->jpeg.image_height, MOST_PIXELS / 1000000,
                      JPEG_MAX_DIMENSION);
    else
        picture_report_damage(reader->file, "JPEG", cause);
    longjmp(reader->escape, 1);
}

/* After these warnings libjpeg would go on with made-up pixels. */
static void on_message(j_common_ptr jpeg, int level)
{
    int code = jpeg->err->msg_code;
    if (level < 0 &&
        (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC))
        on_error(jpeg);
}

static void do_nothing(j_decompress_ptr jpeg)
{
    (void)jpeg;
}

static boolean fill_input(j_decompress_ptr jpeg)
{
    jpeg_reader *reader = (jpeg_reader *)jpeg;
    source *in = reader->file->in;
    span ready = source_peek(in, 1);
    source_skip(in, ready.size);
    /* Given an end marker, libjpeg tells whether it needed anything more. */
    if (!ready.size) {
        static const uint8_t end_marker[] = {0xFF, JPEG_EOI};
        bool may_be_whole = reader->has_header && !reader->is_past_end && !in->error;
        reader->is_past_end = true;
        if (!may_be_whole)
            on_error((j_common_ptr)jpeg);
        picture_lacks_end(reader->file);
        ready = (span){end_marker, sizeof end_marker};
    }
    reader->input.next_input_byte = ready.bytes;
    reader->input.bytes_in_buffer = ready.size;
    return TRUE;
}

static void skip_input(j_decompress_ptr jpeg, long count)
{
    size_t left = count > 0 ? (size_t)count : 0;
    while (left > jpeg->src->bytes_in_buffer) {
        left -= jpeg->src->bytes_in_buffer;
        fill_input(jpeg);
    }
    jpeg->src->next_input_byte += left;
    jpeg->src->bytes_in_buffer -= left;
}

static orientation find_orientation(j_decompress_ptr jpeg)
{
    for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
        if (marker->data_length > 6 && !memcmp(marker->data, "Exif\0", 6))
            return exif_orientation((span){marker->data + 6, marker->data_length - 6});
    return 0;
}

/* Adobe's programs, which write nearly all CMYK files, store the inks inverted. */
static void cmyk_to_rgb(uint8_t *row, size_t width, bool inverted)
{
    int flip = inverted ? 0 : 0xFF;
    for (size_t x = 0; x < width; x++) {
        int paper = row[4 * x + 3] ^ flip;
        for (size_t c = 0; c < 3; c++)
            row[3 * x + c] = (uint8_t)(((row[4 * x + c] ^ flip) * paper + 127) / 255);
    }
}

/* A file of several scans may have been cut between two of them. */
static bool has_every_scan(j_decompress_ptr jpeg)
{
    for (int c = 0; c < jpeg->num_components; c++) {
        if (!jpeg->comp_info[c].quant_table)
            return false;
        for (int i = 0; jpeg->coef_bits && i < DCTSIZE2; i++)
            if (jpeg->coef_bits[c][i])
                return false;
    }
    return true;
}

static bool read_rows(scope *work, jpeg_reader *reader, picture_sink *sink)
{
    j_decompress_ptr jpeg = &reader->jpeg;
    jpeg_create_decompress(jpeg);
    reader->input = (struct jpeg_source_mgr){.init_source = do_nothing,
                                             .fill_input_buffer = fill_input,
                                             .skip_input_data = skip_input,
                                             .resync_to_restart = jpeg_resync_to_restart,
                                             .term_source = do_nothing};
    jpeg->src = &reader->input;
    jpeg_save_markers(jpeg, JPEG_APP0 + 1, 0xFFFF);
    jpeg_read_header(jpeg, TRUE);
    if (!picture_check_size(reader->file, jpeg->image_width, jpeg->image_height))
        return false;
    bool cmyk = jpeg->num_components == 4;
    jpeg->out_color_space = cmyk ? JCS_CMYK : JCS_RGB;
    picture_shape shape = {(int)jpeg->image_width, (int)jpeg->image_height, 3,
                           find_orientation(jpeg)};
    JSAMPROW row = scope_alloc(work, jpeg->image_width, 4);
    if (!row || !sink->begin(sink, &shape))
        return false;
    reader->has_header = true;
    jpeg_start_decompress(jpeg);
    if (reader->is_past_end && !has_every_scan(jpeg))
        return source_fail_short(work, reader->file->in);
    while (jpeg->output_scanline < jpeg->output_height) {
        jpeg_read_scanlines(jpeg, &row, 1);
        if (cmyk)
            cmyk_to_rgb(row, jpeg->output_width, jpeg->saw_Adobe_marker);
        sink->row(sink, row);
    }
    return true;
}

static void destroy_reader(void *reader)
{
    jpeg_destroy_decompress(reader);
}

static bool read_jpeg(scope *work, picture_file *file, picture_sink *sink)
{
    jpeg_reader *reader = scope_alloc(work, 1, sizeof *reader);
    if (!reader || !scope_defer(work, destroy_reader, reader))
        return false;
    reader->file = file;
    reader->jpeg.err = jpeg_std_error(&reader->errors);
    reader->errors.error_exit = on_error;
    reader->errors.emit_message = on_message;
    if (setjmp(reader->escape))
        return false;
    return read_rows(work, reader, sink);
}

static bool is_jpeg(span head)
{
    return HAS_AT(head, 0, "\xFF\xD8\xFF");
}

const picture_codec jpeg_codec = {
    .name = "JPEG", .endings = "jpg jpeg", .recognises = is_jpeg, .read = read_jpeg};
