/* A media player on a 16 x 2 module: each track's number in big digits, then its title, which
 * scrolls if it is long, above the time and a bar. */
#include "../make/board.h"
#include "assets.h"
#include "glass.h"

enum { COLUMNS = 16, BAR_COLUMN = 7, BAR_CELLS = 9, STEPS_A_SECOND = 4, TRACK_SECONDS = 5 };

static const char *const titles[] = {"Pieśń o żółtej łódce", "Тихая ночь", "ガラスノ メロディー",
                                     "Příliš dlouhý večer"};

static void show_track(lcdp_screen *screen, const char *title, unsigned step)
{
    unsigned seconds = step / STEPS_A_SECOND;
    const char time[] = {(char)('0' + seconds / 60), ':', (char)('0' + seconds / 10 % 6),
                         (char)('0' + seconds % 10), 0};
    lcdp_screen_clear(screen);
    lcdp_screen_marquee(screen, 0, 0, COLUMNS, title, step);
    lcdp_screen_print(screen, lcdp_screen_print(screen, 0, 1, LETTERS_PLAY " "), 1, time);
    lcdp_screen_bar(screen, BAR_COLUMN, 1, BAR_CELLS,
                    (int)(step * BAR_CELLS * 5 / (TRACK_SECONDS * STEPS_A_SECOND)));
}

int main(void)
{
    static lcdp_screen screen;
    lcdp_bus bus;
    lcdp_stream *out = &bus.stream;
    board_open(&bus);
    out->status = lcdp_screen_open(&screen, glass(), letters, LETTERS_SIZE);
    lcdp_st7032_start(out, glass());
    lcdp_st7032_display(out, true, 0);
    for (unsigned track = 0; track < sizeof titles / sizeof *titles; track++) {
        lcdp_screen_clear(&screen);
        lcdp_screen_print_big(&screen, 4, (const char[]){'0', (char)('1' + track), 0});
        lcdp_screen_flush(&screen, out);
        lcdp_stream_delay(out, 500000);
        for (unsigned step = 0; step < TRACK_SECONDS * STEPS_A_SECOND; step++) {
            show_track(&screen, titles[track], step);
            lcdp_screen_flush(&screen, out);
            lcdp_stream_delay(out, 1000000 / STEPS_A_SECOND);
        }
    }
    board_finish(out->status == LCDP_OK);
    return 0;
}
