/* A thermostat's screen, drawn through a buffer of 400 bytes. */
#include "screen.h"

#include "assets.h"
#include "glass.h"

enum { ITEMS = 4, ROW_HEIGHT = 10, MENU_TOP = 34, BAND_BYTES = 400 };

static const char *const words[][ITEMS] = {{"Comfort", "Schedule", "Night", "Humidity"},
                                           {"Komfort", "Zeitplan", "Nachtwärme", "Feuchte"},
                                           {"Комфорт", "Расписание", "Ночь", "Влажность"}};

typedef struct thermostat {
    lcdp_canvas canvas;
    lcdp_sprites modes, items;
    lcdp_font digits, small;
    int language, tenths, power, chosen, scrolled;
} thermostat;

static void draw_reading(thermostat *state)
{
    lcdp_canvas *canvas = &state->canvas;
    bool heats = state->tenths < 230;
    const char reading[] = {(char)('0' + state->tenths / 100),
                            (char)('0' + state->tenths / 10 % 10), '.',
                            (char)('0' + state->tenths % 10), '\0'};
    lcdp_canvas_sprite(canvas, &state->modes, heats ? MODE_FLAME : MODE_SNOW, 2, 2, 0x2060C0);
    lcdp_canvas_text(
        canvas,
        &(lcdp_text){.font = &state->digits, .utf8 = reading, .x = canvas->width - 14, .y = -1},
        LCDP_ALIGN_RIGHT);
    lcdp_canvas_text(canvas,
                     &(lcdp_text){.font = &state->small, .utf8 = "°C", .x = canvas->width, .y = 2},
                     LCDP_ALIGN_RIGHT);
    lcdp_canvas_frame(canvas, (lcdp_rect){.x = 2, .y = 27, .width = canvas->width - 4, .height = 5},
                      2, LCDP_BLACK);
    lcdp_canvas_box(
        canvas,
        (lcdp_rect){
            .x = 3, .y = 28, .width = (canvas->width - 6) * state->power / 100, .height = 3},
        0, heats ? 0xE04010 : 0x2060C0);
}

static void draw_menu(thermostat *state, const lcdp_rect *menu)
{
    lcdp_canvas *canvas = &state->canvas;
    lcdp_canvas_clip(canvas, menu);
    for (int row = 0; row < ITEMS; row++) {
        int y = menu->y + row * ROW_HEIGHT - state->scrolled;
        lcdp_canvas_sprite(canvas, &state->items, ITEM_HOUSE + (size_t)row, 3, y + 1, 0x204080);
        lcdp_canvas_text(
            canvas,
            &(lcdp_text){
                .font = &state->small, .utf8 = words[state->language][row], .x = 15, .y = y + 1},
            LCDP_ALIGN_LEFT);
        if (row == state->chosen)
            lcdp_canvas_invert(
                canvas, (lcdp_rect){.x = 0, .y = y, .width = canvas->width, .height = ROW_HEIGHT});
    }
}

static lcdp_rect menu_area(const lcdp_canvas *canvas)
{
    return (lcdp_rect){
        .x = 0, .y = MENU_TOP, .width = canvas->width, .height = canvas->height - MENU_TOP};
}

static void redraw(thermostat *state, const lcdp_rect *area)
{
    lcdp_rect menu = menu_area(&state->canvas);
    lcdp_canvas_begin(&state->canvas, area, LCDP_WHITE);
    while (lcdp_canvas_next(&state->canvas)) {
        draw_reading(state);
        draw_menu(state, &menu);
    }
}

lcdp_status thermostat_run(lcdp_stream *out, int language)
{
    static uint8_t band[BAND_BYTES];
    thermostat state = {.language = language, .tenths = 209, .power = 90};
    GLASS_CANVAS_OPEN(&state.canvas, out, glass()->chip == &lcdp_st7576 ? LCDP_MONO : LCDP_RGB565,
                      band, sizeof band);
    MODE_OPEN(&state.modes);
    ITEM_OPEN(&state.items);
    DIGITS_OPEN(&state.digits);
    SMALL_OPEN(&state.small);
    lcdp_play(out, start, START_SIZE);
    redraw(&state, NULL);

    lcdp_rect top = {.x = 0, .y = 0, .width = state.canvas.width, .height = MENU_TOP};
    lcdp_rect menu = menu_area(&state.canvas);
    while (state.tenths < 215) {
        lcdp_stream_frame(out, 200000);
        state.tenths += 2;
        state.power -= 10;
        state.chosen = state.chosen < 2 ? state.chosen + 1 : state.chosen;
        state.scrolled = (state.tenths - 209) * ROW_HEIGHT / 6;
        redraw(&state, &top);
        redraw(&state, &menu);
    }
    return out->status;
}
