#include "image/trim.h"

#include <stdlib.h>

/* Above the noise that JPEG leaves around a logo. */
enum { SAME_COLOUR = 24, FAINTEST_ALPHA = 8 };

static bool is_transparent(const bitmap *picture, const uint8_t *pixel)
{
    return picture->channels == 4 && pixel[3] < FAINTEST_ALPHA;
}

static bool is_like(const bitmap *picture, const uint8_t *pixel, const uint8_t *margin)
{
    if (is_transparent(picture, pixel) || is_transparent(picture, margin))
        return is_transparent(picture, pixel);
    return abs(pixel[0] - margin[0]) <= SAME_COLOUR && abs(pixel[1] - margin[1]) <= SAME_COLOUR &&
           abs(pixel[2] - margin[2]) <= SAME_COLOUR;
}

/* A transparent corner, or else the one that most of the others are like. */
static const uint8_t *margin_colour(const bitmap *picture, lcdp_rect area)
{
    const uint8_t *corners[4];
    for (int i = 0; i < 4; i++)
        corners[i] = bitmap_at(picture, area.x + i % 2 * (area.width - 1),
                               area.y + i / 2 * (area.height - 1));
    const uint8_t *best = corners[0];
    for (int i = 0, most = 0; i < 4; i++) {
        int alike = is_transparent(picture, corners[i]) ? 4 : 0;
        for (int j = 0; j < 4; j++)
            alike += is_like(picture, corners[j], corners[i]);
        best = alike > most ? corners[i] : best;
        most = max_int(alike, most);
    }
    return best;
}

lcdp_rect find_content(const bitmap *picture, lcdp_rect area)
{
    lcdp_rect content = {0};
    const uint8_t *margin = margin_colour(picture, area);
    for (int y = area.y; y < area.y + area.height; y++) {
        int left = area.x;
        int right = area.x + area.width;
        while (left < right && is_like(picture, bitmap_at(picture, left, y), margin))
            left++;
        while (left < right && is_like(picture, bitmap_at(picture, right - 1, y), margin))
            right--;
        content = rect_union(content, (lcdp_rect){left - area.x, y - area.y, right - left, 1});
    }
    return content;
}
