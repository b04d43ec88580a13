/* Pixels and streams as C. */
#include "formats/c/assets.h"

static const char *describe_layout(scope *owner, const pipeline *way)
{
    static const char *const layouts[] = {
        [LCDP_MONO] =
            "a byte is 8 rows of one column, bit 0 on top, 1 is dark; pages follow one another",
        [LCDP_MONO_MSB] = "rows from the top, each padded to a byte, bit 7 on the left, 1 is dark",
        [LCDP_MONO_LSB] = "rows from the top, each padded to a byte, bit 0 on the left, 1 is dark",
        [LCDP_RGB332] = "rows from the top, a pixel is RRRGGGBB",
        [LCDP_RGB444] = ("rows from the top with no padding, a pixel is RRRRGGGGBBBB"),
        [LCDP_RGB444B] = "rows from the top, a pixel is 0000RRRR GGGGBBBB",
        [LCDP_RGB565] = "rows from the top, a pixel is RRRRRGGG GGGBBBBB",
        [LCDP_RGB666] = "rows from the top, a pixel is RRRRRR00 GGGGGG00 BBBBBB00",
        [LCDP_RGB888] = "rows from the top, a pixel is a byte each of red, green and blue"};
    return scope_format(
        owner, "%s%s%s%s%s", layouts[way->mode.format],
        way->mode.lut && !way->spec->is_any_display ? ", each an index into the LUT" : "",
        way->flags & LCDP_BUS16 ? "; padded to 16-bit bus words" : "",
        way->flags & LCDP_SWAP_BYTES ? "; the two bytes of each word are swapped" : "",
        way->flags & LCDP_BGR ? "; red and blue are exchanged" : "");
}

void c_describe_pixels(c_unit *code, const char *summary, const pipeline *way, lcdp_rect area,
                       bool is_placed, span pixels)
{
    scope *owner = code->items.owner;
    bool has_chip = !way->spec->is_any_display;
    c_add_comment(
        code,
        scope_format(owner, "%s: %s%s: %s.", code->name, summary,
                     has_chip ? scope_format(owner, " for the %s", way->spec->chip->title) : "",
                     describe_layout(owner, way)));
    c_add_constant(code, "width", area.width);
    c_add_constant(code, "height", area.height);
    if (is_placed || area.x || area.y) {
        c_add_constant(code, "x", area.x);
        c_add_constant(code, "y", area.y);
    }
    c_add_constant(code, "size", (long)pixels.size);
    c_add_enumerator(
        code, "format", way->mode.format,
        c_upper(owner, scope_format(owner, "LCDP_%s", format_names[way->mode.format])));
    c_add_constant(code, "flags", way->flags);
    const char *layout =
        scope_format(owner, "size=%dx%d format=%s%s%s%s", area.width, area.height,
                     format_names[way->mode.format], way->flags & LCDP_BUS16 ? " bus=8080-16" : "",
                     way->flags & LCDP_SWAP_BYTES ? " swap-bytes=on" : "",
                     way->flags & LCDP_BGR ? " bgr=on" : "");
    c_add_array(code, (c_array){.suffix = "", .bytes = pixels, .layout = layout});
    if (!way->mode.lut || !has_chip)
        return;
    buffer lut = buffer_in(owner);
    buffer_add(&lut, way->lut, sizeof way->lut);
    c_add_comment(
        code,
        "Send these after RGBSET (2Dh), before the pixels: 16 red, 16 green and 16 blue levels.");
    c_add_array(code, (c_array){.suffix = "lut", .bytes = buffer_span(&lut)});
}

void c_describe_stream(c_unit *code, const char *summary, const panel_spec *spec,
                       const recording *stream, span lcs, bool starts)
{
    buffer_truncate(&code->items, 0);
    c_add_comment(code,
                  scope_format(code->items.owner,
                               "%s: %s, as a command stream (.lcs) for the %s%s. Play it with "
                               "lcdp_play() from `lcdpack runtime`.",
                               code->name, summary, spec->chip->title,
                               starts ? "" : ", once that is started"));
    c_add_constant(code, "size", (long)lcs.size);
    size_t frames = recording_frames(stream);
    if (frames)
        c_add_constant(code, "frames", (long)frames);
    c_add_array(code, (c_array){.suffix = "", .bytes = lcs});
}
