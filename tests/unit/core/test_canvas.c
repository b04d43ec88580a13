/* Seeded scenes on the virtual panel, in every format, turn and size of band. The reference lays
 * them together pixel by pixel: sprites from their files, and each other shape as it comes out
 * alone on plain paper, which test_shapes.c and test_lettering.c hold against pictures. */
#include "support.h"

#include "host/bitmap.h"
#include "host/catalogue.h"

#include <math.h>
#include <unistd.h>

enum { SPRITES = 6, SPRITE_WIDTH = 45, SPRITE_HEIGHT = 37, SHAPES = 14, SCENES = 6 };
enum {
    PIXEL,
    LINE,
    BOX,
    FRAME,
    DISC,
    CIRCLE,
    INVERT,
    CLIP,
    PICTURE,
    SPRITE,
    TEXT,
    TEXT_BOX,
    KINDS
};

typedef struct shape {
    int kind, radius, choice;
    lcdp_rect area;
    lcdp_colour colour;
} shape;

typedef struct stage {
    scope owner;
    lcdp_panel panel;
    lcdp_format format;
    lcdp_font font;
    lcdp_sprites sprites;
    span picture;
    uint8_t rgba[SPRITES][SPRITE_HEIGHT][SPRITE_WIDTH][4];
    shape shapes[SHAPES];
    lcdp_surface expected; /* as the user sees it */
} stage;

static bool is_mono(const stage *on)
{
    return on->format == LCDP_MONO;
}

/* Black with holes, few colours with holes and without; then many colours likewise, and coverage.
 */
static void invent_pixel(const stage *on, int index, uint8_t *rgba)
{
    bool is_rich = index >= 3 && !is_mono(on);
    for (int c = 0; c < 3; c++) {
        int bits = c == 1 ? 6 : 5;
        int level = index == 0 || index == 5 ? 0
                    : is_rich                ? random_below(1 << bits)
                                             : random_below(2) * ((1 << bits) - 1);
        rgba[c] =
            c && is_mono(on) ? rgba[0] : (uint8_t)(level << (8 - bits) | level >> (2 * bits - 8));
    }
    rgba[3] = (uint8_t)(index == 2 || index == 4 ? 255
                        : is_rich                ? 17 * random_below(16)
                                                 : 255 * random_below(2));
}

static const char *write_sprite(stage *on, int index)
{
    const char *path = scope_format(&on->owner, "%d.tga", index);
    FILE *file = fopen(path, "wb");
    fwrite(
        (uint8_t[18]){[2] = 2, [12] = SPRITE_WIDTH, [14] = SPRITE_HEIGHT, [16] = 32, [17] = 0x28},
        18, 1, file);
    for (int y = 0; y < SPRITE_HEIGHT; y++) {
        for (int x = 0; x < SPRITE_WIDTH; x++) {
            uint8_t *own = on->rgba[index][y][x];
            if (x && y && random_below(16))
                memcpy(own, x % 9 < 4 ? on->rgba[index][y - 1][x] : on->rgba[index][y][x - 1], 4);
            else
                invent_pixel(on, index, own);
            if (index >= 3 && x % 3 == 0 && y > 20)
                invent_pixel(on, index, own);
            fwrite((uint8_t[]){own[2], own[1], own[0], own[3]}, 4, 1, file);
        }
    }
    fclose(file);
    return path;
}

static void make_assets(stage *on, const char *name, const char *const settings[3], bool compress)
{
    scope *owner = &on->owner;
    buffer words = buffer_in(owner);
    for (int i = 0; i < SPRITES; i++) {
        buffer_add_string(&words, "input");
        buffer_add_string(&words, write_sprite(on, i));
    }
    for (const char *const *word =
             WORDS("format", is_mono(on) ? "mono" : "rgb565", "dither", "none", "emit", "bin",
                   "compress", compress ? "on" : "off");
         *word; word++)
        buffer_add_string(&words, *word);
    span packed = job_output(owner, "sprites", buffer_end_strings(&words));
    assert_int_equal(lcdp_sprites_open(&on->sprites, packed.bytes, packed.size), LCDP_OK);
    on->picture =
        job_output(owner, "image",
                   WORDS("input", "2.tga", "panel", name, "set", settings[0], "set", settings[1],
                         "set", settings[2], "format", format_names[on->format], "emit", "bin"));
    packed = job_output(owner, "font",
                        WORDS("input", "5x8", "emit", "bin", "compress", compress ? "on" : "off"));
    lcdp_font_open(&on->font, packed.bytes, packed.size);
}

static void draw_shape(const stage *on, lcdp_canvas *canvas, const shape *next)
{
    lcdp_rect area = next->area;
    lcdp_text text = {
        &on->font, "Wrap this line, or\nunbreakableword", area.x, area.y, next->colour, 0};
    bool is_turned = on->panel.rotation % 180;
    if (next->kind == PIXEL)
        lcdp_canvas_pixel(canvas, area.x, area.y, next->colour);
    if (next->kind == LINE)
        lcdp_canvas_line(canvas, area.x, area.y, area.width, area.height, next->colour);
    if (next->kind == BOX || next->kind == FRAME)
        (next->kind == BOX ? lcdp_canvas_box : lcdp_canvas_frame)(canvas, area, next->radius,
                                                                  next->colour);
    if (next->kind == DISC || next->kind == CIRCLE)
        (next->kind == DISC ? lcdp_canvas_disc : lcdp_canvas_circle)(canvas, area.x, area.y,
                                                                     next->radius, next->colour);
    if (next->kind == INVERT)
        lcdp_canvas_invert(canvas, area);
    if (next->kind == CLIP)
        lcdp_canvas_clip(canvas, next->choice % 2 ? &area : NULL);
    if (next->kind == PICTURE)
        lcdp_canvas_picture(canvas, area.x, area.y, is_turned ? SPRITE_HEIGHT : SPRITE_WIDTH,
                            is_turned ? SPRITE_WIDTH : SPRITE_HEIGHT, on->format,
                            on->picture.bytes);
    if (next->kind == SPRITE)
        lcdp_canvas_sprite(canvas, &on->sprites, (size_t)next->choice, area.x, area.y,
                           next->colour);
    if (next->kind == TEXT_BOX)
        assert_int_equal(
            lcdp_canvas_text_box(canvas, &text, 73, area.height, (lcdp_align)(next->choice % 3)),
            32);
    text.utf8 = "Wrap this";
    if (next->kind == TEXT)
        lcdp_canvas_text(canvas, &text, (lcdp_align)(next->choice % 3));
}

static bool is_in(lcdp_rect area, int x, int y)
{
    return x >= area.x && y >= area.y && x < area.x + area.width && y < area.y + area.height;
}

static lcdp_colour sprite_over(const stage *on, const shape *next, int x, int y, lcdp_colour under)
{
    int index = next->kind == PICTURE ? 2 : next->choice;
    if (!is_in((lcdp_rect){next->area.x, next->area.y, SPRITE_WIDTH, SPRITE_HEIGHT}, x, y))
        return under;
    const uint8_t *own = on->rgba[index][y - next->area.y][x - next->area.x];
    lcdp_colour over = colour_of(own[0], own[1], own[2]);
    if (next->kind == SPRITE && (is_mono(on) || index == 0 || index == 5))
        over ^= next->colour;
    double alpha = own[3] / 255.0;
    lcdp_colour mixed = 0;
    for (int c = 0; c < 3; c++)
        mixed = mixed << 8 | (unsigned)lround(alpha * colour_channel(over, c) +
                                              (1 - alpha) * colour_channel(under, c));
    return mixed;
}

static void lay_over(const stage *on, const shape *next, lcdp_rect clip)
{
    const lcdp_surface *all = &on->expected;
    scope work = {0};
    easel *alone = easel_new(&work, all->width, all->height, LCDP_MONO);
    shape black = *next;
    black.colour = LCDP_BLACK;
    bool is_picture = next->kind == PICTURE || next->kind == SPRITE;
    if (!is_picture)
        draw_shape(on, &alone->canvas, &black);
    for (int y = 0; y < all->height; y++) {
        for (int x = 0; x < all->width; x++) {
            lcdp_colour colour = lcdp_surface_get(all, x, y);
            if (is_picture)
                colour = sprite_over(on, next, x, y, colour);
            else if (lcdp_surface_get(&alone->paper, x, y) == LCDP_BLACK)
                colour = next->kind == INVERT ? colour ^ LCDP_WHITE : next->colour;
            if (is_in(clip, x, y))
                lcdp_surface_set(all, x, y, colour);
        }
    }
    scope_close(&work);
}

static lcdp_colour any_colour(const stage *on)
{
    return is_mono(on) ? LCDP_WHITE * (unsigned)random_below(2)
                       : (unsigned)random_below(4096) << 12 | (unsigned)random_below(4096);
}

static void invent_scene(stage *on, lcdp_colour background)
{
    const lcdp_surface *all = &on->expected;
    lcdp_rect screen = {0, 0, all->width, all->height};
    lcdp_rect clip = screen;
    for (int i = 0; i < all->width * all->height; i++)
        lcdp_surface_set(all, i % all->width, i / all->width, background);
    for (shape *next = on->shapes; next < on->shapes + SHAPES; next++) {
        *next = (shape){min_int(random_below(KINDS + 2), KINDS) % KINDS,
                        random_below(3) * random_below(20),
                        random_below(SPRITES),
                        {random_below(all->width + 30) - 30, random_below(all->height + 30) - 30,
                         random_below(140) - 9, random_below(110) - 9},
                        any_colour(on)};
        next->kind = next->kind == PIXEL && random_below(4) ? SPRITE : next->kind;
        if (next->kind == CLIP)
            clip = next->choice % 2 ? next->area : screen;
        lay_over(on, next, clip);
    }
}

/* What a chip makes of a format is the virtual panel's business, so compare in the format's own
 * bits. */
static void assert_shows(const stage *on, const lcdp_sim *sim, lcdp_rect area)
{
    lcdp_colour kept = on->format == LCDP_RGB332  ? 0xE0E0C0
                       : on->format < LCDP_RGB565 ? 0xF0F0F0
                                                  : 0xF8FCF8;
    for (int y = 0; y < on->expected.height; y++)
        for (int x = 0; x < on->expected.width; x++)
            if (is_in(area, x, y) &&
                (lcdp_sim_pixel(sim, x, y) ^ lcdp_surface_get(&on->expected, x, y)) & kept)
                fail_msg("%s %s turned by %d: %d,%d is %06X, not %06X", chip_of(&on->panel)->name,
                         format_names[on->format], on->panel.rotation, x, y,
                         lcdp_sim_pixel(sim, x, y), lcdp_surface_get(&on->expected, x, y));
}

static void play_scenes(stage *on)
{
    static uint8_t expected[344 * 104 * 4];
    lcdp_sim *sim = lit_sim(&on->panel);
    lcdp_surface line = {NULL, on->panel.width, 1, on->format, lcdpi_bus_flags(&on->panel)};
    for (int scene = 0; scene < SCENES; scene++) {
        size_t size = lcdp_surface_size(&line) * (size_t)(const int[]){1, 2, 3, 7, 104}[scene % 5];
        lcdp_canvas canvas;
        assert_int_equal(lcdp_canvas_open(&canvas, lcdp_sim_stream(sim), &on->panel, on->format,
                                          scope_alloc(&on->owner, size, 1), size),
                         LCDP_OK);
        on->expected = (lcdp_surface){expected, canvas.width, canvas.height, on->format, 0};
        lcdp_colour background = any_colour(on);
        invent_scene(on, background);
        lcdp_rect part = {random_below(70) - 9, random_below(60) - 9,
                          1 + random_below(3) * random_below(30),
                          1 + random_below(3) * random_below(30)};
        for (lcdp_canvas_begin(&canvas, scene % 3 == 2 ? &part : NULL, background);
             lcdp_canvas_next(&canvas);)
            for (size_t i = 0; i < SHAPES; i++)
                draw_shape(on, &canvas, &on->shapes[i]);
        assert_shows(on, sim, scene % 3 == 2 ? part : (lcdp_rect){0, 0, 999, 999});
    }
    assert_no_findings(sim);
}

static void play_on(const char *name, lcdp_format format, const char *more)
{
    for (int turn = 0; turn < 8; turn++) {
        stage *on = calloc(1, sizeof *on);
        const char *const settings[] = {scope_format(&on->owner, "rotation=%d", turn % 4 * 90),
                                        turn < 4   ? "mirror_x=off"
                                        : turn % 3 ? "mirror_x=on"
                                                   : "mirror_y=on",
                                        more};
        on->panel =
            panel_named(name, scope_format(&on->owner, "%s %s %s", settings[0], settings[1], more));
        on->format = format;
        make_assets(on, name, settings, turn % 3);
        play_scenes(on);
        scope_close(&on->owner);
        free(on);
    }
}

TEST(scenes_equal_the_reference)
{
    char folder[] = "/tmp/lcdpack-XXXXXX";
    assert_int_equal(chdir(mkdtemp(folder)), 0);
    play_on("st7576", LCDP_MONO, "width=97");
    play_on("st7598", LCDP_MONO, "msb_top=on");
    for (lcdp_format format = LCDP_RGB332; format <= LCDP_RGB888; format++) {
        play_on("st7628", format, "width=97");
        if (format >= LCDP_RGB565)
            play_on("st7624", format, "bgr=on");
    }
    play_on("st7628", LCDP_RGB444, "bus=8080-16");
    for (int i = 0; i < SPRITES; i++)
        remove((char[]){(char)('0' + i), '.', 't', 'g', 'a', 0});
    assert_int_equal(rmdir(folder), 0);
}

TEST(a_small_buffer_is_refused_and_an_area_is_sent_alone)
{
    lcdp_panel panel = panel_named("st7576", "rotation=180");
    lcdp_canvas canvas;
    uint8_t page[102];
    assert_refuses(lcdp_canvas_open(&canvas, listen(), &panel, LCDP_MONO, page, 101),
                   LCDP_ERROR_FULL);
    assert_refuses(lcdp_canvas_open(&canvas, listen(), &panel, LCDP_RGB565, page, 102),
                   LCDP_ERROR_UNSUPPORTED);
    lcdp_canvas_open(&canvas, listen(), &panel, LCDP_MONO, page, sizeof page);
    for (lcdp_canvas_begin(&canvas, &(lcdp_rect){0, 1, 2, 1}, LCDP_WHITE);
         lcdp_canvas_next(&canvas);) {
        lcdp_canvas_pixel(&canvas, 0, 1, LCDP_BLACK);
        lcdp_canvas_invert(&canvas, (lcdp_rect){INT32_MAX, INT32_MIN, INT32_MAX, INT32_MAX});
    }
    assert_string_equal(heard(), "47 E4:00:80");
}

TEST(the_canvas_loads_its_lut)
{
    lcdp_panel panel = panel_named("st7628", "");
    uint8_t lut[LCDP_ST7628_LUT_SIZE] = {0};
    lut[7] = 16; /* the lightest red */
    lcdp_sim *sim = lit_sim(&panel);
    lcdp_canvas canvas;
    uint8_t row[98];
    lcdp_canvas_open(&canvas, lcdp_sim_stream(sim), &panel, LCDP_RGB332, row, sizeof row);
    canvas.lut = lut;
    for (lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE); lcdp_canvas_next(&canvas);) {
    }
    assert_int_equal(lcdp_sim_pixel(sim, 5, 5), 0x840000);
    assert_no_findings(sim);
}

TEST(an_opener_refuses_a_panel_of_another_kind)
{
    static const struct {
        const char *panel, *settings;
        lcdp_canvas_opener *opener;
        lcdp_format format;
    } cases[] = {{"st7576", "rotation=90", lcdp_canvas_open_mono, LCDP_MONO},
                 {"st7576", "mirror_x=on", lcdp_canvas_open_mono, LCDP_MONO},
                 {"st7628", "rotation=180", lcdp_canvas_open_colour, LCDP_RGB565},
                 {"st7628", "", lcdp_canvas_open_mono_turned, LCDP_RGB565},
                 {"st7576", "", lcdp_canvas_open_colour_turned, LCDP_MONO}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        lcdp_panel panel = panel_named(cases[i].panel, cases[i].settings);
        lcdp_canvas canvas;
        uint8_t band[400];
        assert_refuses(
            cases[i].opener(&canvas, listen(), &panel, cases[i].format, band, sizeof band),
            LCDP_ERROR_UNSUPPORTED);
        lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE);
        assert_false(lcdp_canvas_next(&canvas));
    }
}

TEST(a_failed_stream_ends_the_bands)
{
    lcdp_panel panel = panel_named("st7576", "");
    lcdp_stream *out = listen();
    lcdp_canvas canvas;
    uint8_t page[102];
    lcdp_canvas_open(&canvas, out, &panel, LCDP_MONO, page, sizeof page);
    lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE);
    assert_true(lcdp_canvas_next(&canvas));
    out->status = LCDP_ERROR_BUS;
    assert_false(lcdp_canvas_next(&canvas));
}

RUN_TESTS(WITH(an_opener_refuses_a_panel_of_another_kind), WITH(a_failed_stream_ends_the_bands),
          WITH(the_canvas_loads_its_lut), WITH(a_small_buffer_is_refused_and_an_area_is_sent_alone),
          WITH(scenes_equal_the_reference))
