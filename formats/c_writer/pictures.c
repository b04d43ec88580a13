/* Pixels and streams as C. */
#include "formats/c_writer/assets.h"

const char *c_layout_words(lcdp_format format)
{
    static const char *const layouts[] = {
        [LCDP_MONO] = "a byte is 8 rows of one column, bit 0 on top",
        [LCDP_MONO_MSB] = "rows from the top, each padded to a byte, bit 7 on the left",
        [LCDP_MONO_LSB] = "rows from the top, each padded to a byte, bit 0 on the left",
        [LCDP_RGB332] = "rows from the top, a pixel is RRRGGGBB",
        [LCDP_RGB444] = ("rows from the top with no padding, a pixel is RRRRGGGGBBBB"),
        [LCDP_RGB444B] = "rows from the top, a pixel is 0000RRRR GGGGBBBB",
        [LCDP_RGB565] = "rows from the top, a pixel is RRRRRGGG GGGBBBBB",
        [LCDP_RGB666] = "rows from the top, a pixel is RRRRRR00 GGGGGG00 BBBBBB00",
        [LCDP_RGB888] = "rows from the top, a pixel is a byte each of red, green and blue"};
    return layouts[format];
}

static const char *describe_layout(scope *owner, const picture_pipeline *pipeline)
{
    return scope_format(
        owner, "%s%s%s%s%s%s%s", c_layout_words(pipeline->mode.format),
        pipeline->mode.format == LCDP_MONO ? "; pages follow one another" : "",
        !lcdp_format_is_mono(pipeline->mode.format) ? ""
        : pipeline->display.is_oled                 ? "; 1 is lit"
                                                    : "; 1 is dark",
        pipeline->mode.lut && pipeline->display.spec ? ", each an index into the LUT" : "",
        pipeline->flags & LCDP_BUS16 ? "; padded to 16-bit bus words" : "",
        pipeline->flags & LCDP_SWAP_BYTES ? "; the two bytes of each word are swapped" : "",
        pipeline->flags & LCDP_BGR ? "; red and blue are exchanged" : "");
}

static void add_pixels(c_unit *code, const char *suffix, const picture_pipeline *pipeline,
                       lcdp_rect area, span pixels)
{
    scope *owner = code->items.owner;
    const char *layout = scope_format(
        owner, "size=%dx%d format=%s%s%s%s%s", area.width, area.height,
        format_names[pipeline->mode.format], pipeline->flags & LCDP_BUS16 ? " bus=8080-16" : "",
        pipeline->flags & LCDP_SWAP_BYTES ? " swap-bytes=on" : "",
        pipeline->flags & LCDP_BGR ? " bgr=on" : "", pipeline->display.is_oled ? " oled=on" : "");
    buffer words = buffer_in(owner);
    for (size_t i = 0; pipeline->in_words && i < pixels.size; i++)
        buffer_byte(&words, pixels.bytes[i ^ 1]);
    c_add_array(code, (c_array){.suffix = suffix,
                                .bytes = pipeline->in_words ? buffer_span(&words) : pixels,
                                .words = pipeline->in_words,
                                .layout = layout});
}

static void add_words(c_unit *code, const char *suffix, const buffer *numbers)
{
    buffer bytes = buffer_in(code->items.owner);
    BUFFER_EACH (const int, number, numbers)
        buffer_little_endian(&bytes, 2, (size_t)*number);
    c_add_array(code, (c_array){.suffix = suffix, .bytes = buffer_span(&bytes), .words = true});
}

static void add_pointers(c_unit *code, const char *suffix, const picture_pipeline *pipeline,
                         const buffer *names)
{
    c_add_array(code, (c_array){.suffix = suffix,
                                .bytes = {NULL, 2 * BUFFER_COUNT(names, char *)},
                                .words = pipeline->in_words,
                                .pointed = BUFFER_ITEMS(names, const char *)});
}

static void add_lut(c_unit *code, const picture_pipeline *pipeline)
{
    if (!pipeline->mode.lut || !pipeline->display.spec)
        return;
    buffer lut = buffer_in(code->items.owner);
    buffer_add(&lut, pipeline->lut, sizeof pipeline->lut);
    c_add_comment(
        code,
        "Send these after RGBSET (2Dh), before the pixels: 16 red, 16 green and 16 blue levels.");
    c_add_array(code, (c_array){.suffix = "lut", .bytes = buffer_span(&lut)});
}

static void describe_shape(c_unit *code, const char *summary, const picture_pipeline *pipeline,
                           lcdp_rect area, bool is_placed, size_t size)
{
    scope *owner = code->items.owner;
    bool has_chip = pipeline->display.spec;
    c_add_comment(code, scope_format(owner, "%s: %s%s: %s.", code->name, summary,
                                     has_chip ? scope_format(owner, " for the %s",
                                                             pipeline->display.spec->chip->title)
                                              : "",
                                     describe_layout(owner, pipeline)));
    if (has_chip && pipeline->mode.chip_dithers)
        c_add_comment(code, "These pixels are left for the chip to dither, so send DITHON first.");
    c_add_constant(code, "width", area.width);
    c_add_constant(code, "height", area.height);
    if (is_placed || area.x || area.y) {
        c_add_constant(code, "x", area.x);
        c_add_constant(code, "y", area.y);
    }
    c_add_constant(code, "size", (long)size);
    c_add_enumerator(
        code, "format", pipeline->mode.format,
        c_upper(owner, scope_format(owner, "LCDP_%s", format_names[pipeline->mode.format])));
    c_add_constant(code, "flags", (long)pipeline->flags);
}

void c_describe_pixels(c_unit *code, const char *summary, const picture_pipeline *pipeline,
                       lcdp_rect area, bool is_placed, span pixels)
{
    describe_shape(code, summary, pipeline, area, is_placed, pixels.size);
    add_pixels(code, "", pipeline, area, pixels);
    add_lut(code, pipeline);
}

void c_describe_mask(c_unit *code, const picture_pipeline *pipeline, lcdp_rect area, span mask)
{
    const picture_pipeline of_mask = {.mode = {.format = mask_format(pipeline)}};
    c_add_comment(code, scope_format(code->items.owner, "Its mask, in %s: 1 is a pixel that shows.",
                                     format_names[mask_format(pipeline)]));
    add_pixels(code, "mask", &of_mask, area, mask);
}

void c_describe_table(c_unit *code, const char *name, const picture_pipeline *pipeline,
                      const buffer *pictures)
{
    scope *owner = code->items.owner;
    buffer names = buffer_in(owner);
    buffer widths = buffer_in(owner);
    buffer heights = buffer_in(owner);
    c_unit table = *code;
    c_add_comment(
        &table, scope_format(
                    owner, "%s_table: all these pictures by their index, with their sizes.", name));
    BUFFER_EACH (const listed_picture, picture, pictures) {
        table.name = picture->name;
        c_add_constant(&table, "index", (long)BUFFER_COUNT(&names, char *));
        buffer_add_string(&names, picture->name);
        buffer_add(&widths, &picture->area.width, sizeof(int));
        buffer_add(&heights, &picture->area.height, sizeof(int));
    }
    table.name = name;
    c_add_constant(&table, "count", (long)BUFFER_COUNT(&names, char *));
    add_pointers(&table, "table", pipeline, &names);
    add_words(&table, "widths", &widths);
    add_words(&table, "heights", &heights);
    code->items = table.items;
}

void c_describe_frames(c_unit *code, const char *summary, const picture_pipeline *pipeline,
                       lcdp_rect area, span pixels, const buffer *delays_ms)
{
    scope *owner = code->items.owner;
    size_t count = BUFFER_COUNT(delays_ms, int);
    size_t size = count ? pixels.size / count : 0;
    buffer names = buffer_in(owner);
    describe_shape(code, summary, pipeline, area, false, size);
    c_add_constant(code, "frames", (long)count);
    for (size_t i = 0; i < count; i++) {
        add_pixels(code, scope_format(owner, "%zu", i), pipeline, area,
                   (span){pixels.bytes + i * size, size});
        buffer_add_string(&names, scope_format(owner, "%s_%zu", code->name, i));
    }
    add_pointers(code, "table", pipeline, &names);
    add_words(code, "delays_ms", delays_ms);
    add_lut(code, pipeline);
}

/* The least one that draws all the sprites that are compressed, or all that are not. */
static const char *decoder_for(scope *owner, const buffer *sprites, bool compressed)
{
    int richest = -1;
    BUFFER_EACH (const sprite, each, sprites)
        if (each->is_compressed == compressed)
            richest = max_int(richest, (int)each->kind);
    if (richest < 0)
        return "0";
    const char *in_colour = richest == SPRITE_COVERAGE && !compressed ? "coverage" : "colour";
    return scope_format(owner, "lcdp_sprite_%s_%s", compressed ? "compressed" : "plain",
                        sprite_has_pages((uint8_t)richest) ? "mono" : in_colour);
}

/* What lcdp_sprites_open_simple() takes, or 0 if it cannot open them. */
static size_t simple_stride(span packed)
{
    lcdp_sprites all;
    size_t stride = 0;
    lcdp_sprites_open(&all, packed.bytes, packed.size);
    if (!all.count || packed.bytes[SPRITES_WIDTH_BITS] || packed.bytes[SPRITES_HEIGHT_BITS])
        return 0;
    for (size_t index = 0; index < all.count; index++) {
        lcdpi_sprite each;
        if (!lcdpi_sprite_find(&all, index, &each) || each.kind != SPRITE_STENCIL ||
            each.coding != SPRITE_PLAIN)
            return 0;
        stride = lcdpi_pages_size(each.area.width, each.area.height);
        if (each.size != (all.count - index) * stride)
            return 0;
    }
    return stride;
}

void c_describe_sprites(c_unit *code, const char *summary, const buffer *sprites, span packed)
{
    scope *owner = code->items.owner;
    const char *upper = c_upper(owner, code->name);
    c_add_usage(code, scope_format(owner, "%s: %s.", code->name, summary),
                scope_format(owner,
                             "Open them with %s_OPEN(&sprites), which needs `lcdpack runtime`, and "
                             "draw them by these indexes.",
                             upper),
                ONLY_FOR_C);
    c_add_constant(code, "size", (long)packed.size);
    c_add_constant(code, "count", (long)BUFFER_COUNT(sprites, sprite));
    BUFFER_EACH (const sprite, each, sprites) {
        c_add_constant(code, each->name, (long)(each - BUFFER_ITEMS(sprites, sprite)));
        c_add_constant(code, scope_format(owner, "%s_width", each->name), each->width);
        c_add_constant(code, scope_format(owner, "%s_height", each->name), each->height);
        if (each->kind == SPRITE_COVERAGE)
            c_add_hex_constant(code, scope_format(owner, "%s_colour", each->name), each->colour);
    }
    c_add_spare_macro(code, "open", "lcdpack_sprites",
                      scope_format(owner,
                                   "lcdp_sprites_open_with((lcdpack_sprites), %s, %s_SIZE, %s, %s)",
                                   code->name, upper, decoder_for(owner, sprites, false),
                                   decoder_for(owner, sprites, true)));
    size_t stride = simple_stride(packed);
    if (stride)
        c_improve_macro(
            code, 10300,
            scope_format(owner, "lcdp_sprites_open_simple((lcdpack_sprites), %s, %s_SIZE, %zu)",
                         code->name, upper, stride));
    c_add_array(code, (c_array){.suffix = "", .bytes = packed, .is_for_runtime = true});
}

void c_describe_stream(c_unit *code, const char *summary, const panel_spec *spec,
                       const recording *stream, span lcs, bool starts)
{
    buffer_truncate(&code->items, 0);
    c_add_usage(code,
                scope_format(code->items.owner, "%s: %s, as a command stream (.lcs) for the %s%s.",
                             code->name, summary, spec->chip->title,
                             starts ? "" : ", once that is started"),
                "Play it with lcdp_play() from `lcdpack runtime`.",
                "Play it with a panel's play() from `lcdpack runtime --python`.");
    c_add_constant(code, "size", (long)lcs.size);
    size_t frames = recording_frames(stream);
    if (frames)
        c_add_constant(code, "frames", (long)frames);
    c_add_array(code, (c_array){.suffix = "", .bytes = lcs, .is_for_runtime = true});
}
