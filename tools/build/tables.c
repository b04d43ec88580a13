/* Prints the tables that are computed at build time: sRGB's light, and the blue-noise mask. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { SIDE = 64, CELLS = SIDE * SIDE, REACH = 6, LIGHT_CELLS = 4096 };

static void print_table(const char *declaration, const int *values, int count)
{
    printf("\nconst %s = {", declaration);
    for (int i = 0; i < count; i++)
        printf("%s%d,", i % 16 ? " " : "\n    ", values[i]);
    puts("\n};");
}

static void print_light_tables(void)
{
    static int light[256];
    static int srgb[LIGHT_CELLS];
    for (int value = 0; value < 256; value++) {
        double unit = value / 255.0;
        light[value] = (int)lround(
            65535 * (unit <= 0.04045 ? unit / 12.92 : pow((unit + 0.055) / 1.055, 2.4)));
        for (int cell = light[value] >> 4; cell < LIGHT_CELLS; cell++)
            srgb[cell] = value;
    }
    print_table("uint16_t light_of_srgb[256]", light, 256);
    print_table("uint8_t srgb_of_light_cell[LIGHT_CELLS]", srgb, LIGHT_CELLS);
}

/* Ulichney's void-and-cluster method, in integers so that every machine makes the same mask. */
typedef struct pattern {
    bool dots[CELLS];
    long crowding[CELLS];
} pattern;

static void toggle(pattern *of, int cell)
{
    of->dots[cell] = !of->dots[cell];
    for (int dy = -REACH; dy <= REACH; dy++) {
        for (int dx = -REACH; dx <= REACH; dx++) {
            long weight = lround(1e6 * exp(-(dx * dx + dy * dy) / (2 * 1.5 * 1.5)));
            of->crowding[(cell / SIDE + dy + SIDE) % SIDE * SIDE + (cell + dx + SIDE) % SIDE] +=
                of->dots[cell] ? weight : -weight;
        }
    }
}

/* The most crowded dot, or the least crowded gap. Ties are broken in a scrambled order. */
static int find_extreme(const pattern *of, bool dot)
{
    int found = -1;
    for (int i = 0; i < CELLS; i++) {
        int cell = i * 1597 % CELLS;
        if (of->dots[cell] == dot &&
            (found < 0 || (dot ? of->crowding[cell] > of->crowding[found]
                               : of->crowding[cell] < of->crowding[found])))
            found = cell;
    }
    return found;
}

static int scatter_evenly(pattern *seed)
{
    int count = 0;
    for (uint32_t random = 1; count < CELLS / 10;) {
        random = random * 1664525 + 1013904223;
        if (!seed->dots[random >> 20]) {
            toggle(seed, (int)(random >> 20));
            count++;
        }
    }
    for (int moves = 0, from = 0, to = -1; from != to && moves < CELLS; moves++) {
        toggle(seed, from = find_extreme(seed, true));
        toggle(seed, to = find_extreme(seed, false));
    }
    return count;
}

static void print_blue_noise(void)
{
    static pattern seed;
    static pattern work;
    static int ranks[CELLS];
    int count = scatter_evenly(&seed);
    work = seed;
    for (int rank = count - 1; rank >= 0; rank--) {
        int cell = find_extreme(&work, true);
        toggle(&work, cell);
        ranks[cell] = rank;
    }
    work = seed;
    for (int rank = count; rank < CELLS; rank++) {
        int cell = find_extreme(&work, false);
        toggle(&work, cell);
        ranks[cell] = rank;
    }
    print_table("uint16_t blue_noise_ranks[BLUE_NOISE_SIDE * BLUE_NOISE_SIDE]", ranks, CELLS);
}

int main(void)
{
    puts("#include \"image/dither.h\"");
    print_light_tables();
    print_blue_noise();
    return fflush(stdout) != 0;
}
