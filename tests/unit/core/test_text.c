/* Packed fonts, drawn by the runtime, against FreeType itself. */
#include "support.h"

#include "font/unicode.h"
#include "host/bitmap.h"
#include "host/catalogue.h"

#include <ft2build.h>
#include FT_BITMAP_H

#define DEJAVU "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
#define MISC "/usr/share/fonts/X11/misc/"

typedef struct font_case {
    const char *path, *range;
    int size, bpp;
} font_case;

static lcdp_font make_font(scope *owner, font_case wanted, const char *option)
{
    span packed = job_output(owner, "font",
                             WORDS("input", wanted.path, "range", wanted.range, "emit", "bin",
                                   "size", scope_format(owner, "%d", wanted.size), "bpp",
                                   scope_format(owner, "%d", wanted.bpp), option, "on"));
    lcdp_font font;
    assert_int_equal(lcdp_font_open(&font, packed.bytes, packed.size), LCDP_OK);
    assert_int_equal(lcdp_font_validate(&font), LCDP_OK);
    return font;
}

static void compare_glyph(const lcdp_font *font, uint32_t code, FT_GlyphSlot slot)
{
    enum { MARGIN = 2 };
    scope owner = {0};
    FT_Bitmap expected = {0};
    assert_int_equal(FT_Bitmap_Convert(slot->library, &slot->bitmap, &expected, 1), 0);
    bitmap drawn;
    bitmap_new(&owner, (int)expected.width + 2 * MARGIN, (int)expected.rows + 2 * MARGIN, 3,
               &drawn);
    buffer utf8 = buffer_in(&owner);
    unicode_append(&utf8, code);
    lcdp_text_draw(&(lcdp_surface){drawn.pixels, drawn.width, drawn.height, LCDP_RGB888, 0},
                   &(lcdp_text){.font = font,
                                .utf8 = buffer_text(&utf8),
                                .x = MARGIN - slot->bitmap_left,
                                .y = MARGIN + slot->bitmap_top - font->ascent,
                                .foreground = LCDP_WHITE},
                   NULL);
    int full = (1 << font->bits_per_pixel) - 1;
    for (unsigned y = 0; y < (unsigned)drawn.height; y++) {
        for (unsigned x = 0; x < (unsigned)drawn.width; x++) {
            bool inside = x - MARGIN < expected.width && y - MARGIN < expected.rows;
            int cover = inside ? expected.buffer[(y - MARGIN) * expected.width + x - MARGIN] : 0;
            int level = (int)((double)cover * full / (expected.num_grays - 1) + 0.5);
            if (*bitmap_at(&drawn, (int)x, (int)y) != level * 255 / full)
                fail_msg("U+%04X differs at %u,%u", code, x, y);
        }
    }
    assert_int_equal(lcdp_text_width(font, buffer_text(&utf8)), (slot->advance.x + 32) / 64);
    FT_Bitmap_Done(slot->library, &expected);
    scope_close(&owner);
}

/* FreeType seeks in gzip by starting again, so it gets the file unpacked. */
static span read_font_file(scope *owner, const char *path)
{
    buffer bytes = buffer_in(owner);
    FILE *pipe = popen(scope_format(owner, "gzip -dcf %s", path), "r"); /* NOLINT(cert-env33-c) */
    for (int byte; (byte = getc(pipe)) != EOF;)
        buffer_byte(&bytes, (unsigned)byte);
    assert_int_equal(pclose(pipe), 0);
    return buffer_span(&bytes);
}

static void compare_font(font_case wanted, size_t least_glyphs)
{
    scope owner = {0};
    FT_Library library;
    FT_Face face;
    span file = read_font_file(&owner, wanted.path);
    FT_Init_FreeType(&library);
    assert_int_equal(FT_New_Memory_Face(library, file.bytes, (FT_Long)file.size, 0, &face), 0);
    FT_Set_Pixel_Sizes(face, 0, (FT_UInt)wanted.size);
    const lcdp_font forms[] = {make_font(&owner, wanted, NULL),
                               make_font(&owner, wanted, "compress")};
    assert_true(forms[1].size < forms[0].size);
    size_t count = 0;
    for (uint32_t code = ' '; code < CODE_POINTS; code++) {
        lcdp_glyph glyph;
        bool has_it = lcdp_font_glyph(&forms[0], code, &glyph);
        if (!strcmp(wanted.range, "all"))
            assert_int_equal(has_it, FT_Get_Char_Index(face, code) != 0);
        if (!has_it || (code >= 0xD800 && code <= 0xDFFF))
            continue;
        FT_Load_Char(face, code, FT_LOAD_RENDER | (wanted.bpp == 1 ? FT_LOAD_TARGET_MONO : 0));
        compare_glyph(&forms[0], code, face->glyph);
        compare_glyph(&forms[1], code, face->glyph);
        count++;
    }
    assert_true(count >= least_glyphs);
    FT_Done_FreeType(library);
    scope_close(&owner);
}

TEST(every_glyph_equals_freetypes)
{
    compare_font((font_case){MISC "6x10.pcf.gz", "all", 10, 1}, 1500);
    compare_font((font_case){MISC "10x20.pcf.gz", "32-126", 20, 1}, 95);
    compare_font((font_case){MISC "unifont.pcf.gz", "all", 16, 1}, 50000);
    /* This has negative bearings, and code points above U+FFFF. */
    compare_font((font_case){DEJAVU, "all", 16, 1}, 5000);
    compare_font((font_case){DEJAVU, "32-0x17F", 12, 2}, 300);
    compare_font((font_case){DEJAVU, "32-0x17F", 16, 4}, 300);
    compare_font((font_case){DEJAVU, "0x57,0x6A,0x1F600", 400, 1}, 3);
}

TEST(kerning_equals_freetypes)
{
    scope owner = {0};
    lcdp_font plain = make_font(&owner, (font_case){DEJAVU, "32-126", 32, 1}, NULL);
    lcdp_font kerned = make_font(&owner, (font_case){DEJAVU, "32-126", 32, 1}, "kerning");
    FT_Library library;
    FT_Face face;
    FT_Init_FreeType(&library);
    FT_New_Face(library, DEJAVU, 0, &face);
    FT_Set_Pixel_Sizes(face, 0, 32);
    for (unsigned pair = 0; pair < 58 * 58; pair++) {
        const uint8_t text[] = {(uint8_t)('A' + pair / 58), (uint8_t)('A' + pair % 58), 0};
        FT_Vector amount;
        FT_Get_Kerning(face, FT_Get_Char_Index(face, text[0]), FT_Get_Char_Index(face, text[1]), 0,
                       &amount);
        assert_int_equal(lcdp_text_width(&kerned, (const char *)text),
                         lcdp_text_width(&plain, (const char *)text) + amount.x / 64);
    }
    assert_true(lcdp_text_width(&kerned, "AV") < lcdp_text_width(&plain, "AV"));
    FT_Done_FreeType(library);
    scope_close(&owner);
}

/* Where anti-aliased glyphs overlap, the bus takes the stronger and a buffer blends twice. */
static void compare_sent_with_drawn(const lcdp_panel *panel, lcdp_format format,
                                    const lcdp_font *font)
{
    static uint8_t bytes[344 * 104 * 3];
    lcdp_surface surface = {bytes, panel->width, panel->height, format, 0};
    lcdp_rect area = {random_below(9), 8 * random_below(2), 0, 0};
    area.width = 2 + random_below(panel->width - area.x - 1);
    area.height = 2 + random_below(panel->height - area.y - 1);
    bool is_light = random_below(2);
    lcdp_text text = {.font = font,
                      .utf8 = font->bits_per_pixel > 1 ? "H \xC3\xA9 \xFF ! m W"
                                                       : "WAVj\xC3\xA9\xFF!fjf and e\xCC\x81 more",
                      .x = random_below(60) - 40,
                      .y = random_below(50) - 20,
                      .foreground = is_light              ? LCDP_WHITE
                                    : format == LCDP_MONO ? LCDP_BLACK
                                                          : RED,
                      .background = is_light ? LCDP_BLACK : LCDP_WHITE};
    int rows = format == LCDP_MONO ? (area.height + 7) / 8 * 8 : area.height;
    memset(bytes, format == LCDP_MONO ? 0 : 0xFF, sizeof bytes);
    for (int i = 0; i < area.width * rows; i++)
        lcdp_surface_set(&surface, area.x + i % area.width, area.y + i / area.width,
                         text.background);
    lcdp_text_draw(&surface, &text, &area);

    lcdp_sim *sims[] = {lit_sim(panel), lit_sim(panel)};
    for (size_t i = 0; i < 2 && panel->chip == &lcdp_st7628; i++)
        lcdp_st7628_format(lcdp_sim_stream(sims[i]), format);
    lcdp_draw_surface(lcdp_sim_stream(sims[0]), panel, 0, 0, &surface);
    if (format == LCDP_MONO)
        lcdp_text_send_mono(lcdp_sim_stream(sims[1]), panel, &text, &area);
    else
        lcdp_text_send_colour(lcdp_sim_stream(sims[1]), panel, format, &text, &area);
    for (int y = 0; y < panel->height; y++)
        for (int x = 0; x < panel->width; x++)
            assert_int_equal(lcdp_sim_pixel(sims[1], x, y), lcdp_sim_pixel(sims[0], x, y));
    assert_no_findings(sims[0]);
    assert_no_findings(sims[1]);
}

TEST(text_on_the_bus_equals_text_in_a_buffer)
{
    static const struct {
        const char *panel, *settings;
        lcdp_format format;
    } screens[] = {{"st7576", "", LCDP_MONO},
                   {"st7598", "msb_top=on", LCDP_MONO},
                   {"st7624", "", LCDP_RGB565},
                   {"st7628", "", LCDP_RGB444},
                   {"st7628", "", LCDP_RGB888}};
    scope owner = {0};
    for (int form = 0; form < 18; form++) {
        font_case wanted = {DEJAVU, "32-126,0xE9,0x301", (const int[]){11, 18, 90}[form % 3],
                            form < 9 ? 1 : 2 << form % 2};
        lcdp_font font =
            make_font(&owner, wanted, WORDS(NULL, "compress", "kerning")[form / 3 % 3]);
        for (size_t i = 0; i < COUNT_OF(screens); i++) {
            lcdp_panel panel = panel_named(screens[i].panel, screens[i].settings);
            for (int round = 0; round < 8; round++)
                compare_sent_with_drawn(&panel, screens[i].format, &font);
        }
    }
    scope_close(&owner);
}

TEST(bad_utf8_and_missing_glyphs_are_replaced)
{
    static const char *const texts[] = {
        "\x80", "\xC3",     "\xE0\x9F\xBF", "\xF0\x8F\xBF\xBF", "\xED\xBF\xBF",
        "\xFF", "\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "B"};
    scope owner = {0};
    lcdp_font font = make_font(&owner, (font_case){DEJAVU, "65,0xFFFD", 16, 1}, NULL);
    lcdp_font boxed = make_font(&owner, (font_case){DEJAVU, "65", 16, 1}, NULL);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_int_equal(lcdp_text_width(&font, scope_format(&owner, "%sA", texts[i])),
                         lcdp_text_width(&font, "\xEF\xBF\xBD"
                                                "A"));
        uint8_t bytes[32] = {0};
        lcdp_surface surface = {bytes, 16, 16, LCDP_MONO, 0};
        lcdp_text_draw(&surface, &(lcdp_text){.font = &boxed, .utf8 = texts[i]}, NULL);
        assert_int_equal(lcdp_surface_get(&surface, 0, boxed.ascent - 1), LCDP_BLACK);
    }
    scope_close(&owner);
}

TEST(utf8_ends_with_the_last_plane)
{
    lcdpi_utf8 text = {(const uint8_t *)"\xF4\x8F\xBF\xBF\xF4\x90\x80\x80", false};
    assert_int_equal(lcdpi_utf8_next(&text), 0x10FFFF);
    assert_int_equal(lcdpi_utf8_next(&text), 0xFFFD);
}

TEST(an_encoded_surrogate_is_no_character)
{
    scope owner = {0};
    span packed = job_output(
        &owner, "font",
        WORDS("input", DEJAVU, "size", "16", "range", "65", "map", "0x69=0xD800", "emit", "bin"));
    lcdp_font font;
    lcdp_glyph glyph;
    lcdp_font_open(&font, packed.bytes, packed.size);
    assert_true(lcdp_font_glyph(&font, 0xD800, &glyph));
    assert_int_not_equal(lcdp_text_width(&font, "\xED\xA0\x80"), glyph.advance);
    scope_close(&owner);
}

TEST(damaged_fonts_are_refused)
{
    scope owner = {0};
    lcdp_font font = make_font(&owner, (font_case){DEJAVU, "32-126", 16, 1}, NULL);
    lcdp_font other;
    assert_int_equal(lcdp_font_open(&other, font.asset, font.size - 1), LCDP_ERROR_TRUNCATED);
    assert_int_equal(lcdp_font_open_compressed_mono(&other, font.asset, font.size),
                     LCDP_ERROR_UNSUPPORTED);
    ((uint8_t *)font.asset)[16] = 9; /* the number of ranges */
    assert_int_equal(lcdp_font_validate(&font), LCDP_ERROR_FORMAT);
    ((uint8_t *)font.asset)[3] = 2;
    assert_int_equal(lcdp_font_open(&other, font.asset, font.size), LCDP_ERROR_VERSION);
    scope_close(&owner);
}

RUN_TESTS(WITH(every_glyph_equals_freetypes), WITH(kerning_equals_freetypes),
          WITH(text_on_the_bus_equals_text_in_a_buffer),
          WITH(bad_utf8_and_missing_glyphs_are_replaced), WITH(utf8_ends_with_the_last_plane),
          WITH(an_encoded_surrogate_is_no_character), WITH(damaged_fonts_are_refused))
