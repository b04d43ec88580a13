/* Draws a drawing at the size of the result, so that nothing is scaled afterwards. */
#include "formats/pictures/codec.h"

#include <math.h>

bool drawing_render(scope *owner, picture_file *file, fine_rect area, lcdp_colour ink,
                    lcdp_rect size, bitmap *drawn)
{
    if (!bitmap_new(owner, size.width, size.height, 4, drawn) ||
        !file->codec->draw(file, area, ink, drawn))
        return false;
    for (uint8_t *at = drawn->pixels; file->has_key && at < drawn->pixels + bitmap_size(drawn);
         at += 4)
        at[3] = colour_of(at[0], at[1], at[2]) == file->key ? 0 : at[3];
    return true;
}

/* A drawing's own units are too coarse to give its shape, so what scales is planned in finer ones.
 */
static bool plan(scope *work, place at, picture_settings settings, fine_rect area,
                 sampled_picture *planned)
{
    lcdp_rect region;
    lcdp_rect own = {0, 0, max_int((int)lround(area.width), 1),
                     max_int((int)lround(area.height), 1)};
    settings.crop = (lcdp_rect){0};
    double scale = LONGEST_SIDE / fmax(area.width, area.height);
    lcdp_rect fine = {0, 0, (int)ceil(area.width * scale), (int)ceil(area.height * scale)};
    if (settings.percent) {
        settings.width = (int)fmax(fmin(round(area.width * settings.percent / 100), INT32_MAX), 1);
        settings.percent = 0;
    }
    bool fits = own.width <= settings.width && own.height <= settings.height;
    bool keeps_units = settings.fit == FIT_NONE || (settings.fit == FIT_SHRINK && fits);
    return plan_result(work, at, &settings, keeps_units ? own : fine, &region, planned);
}

/* What `cover` and `none` leave of the area. */
static fine_rect used_part(fine_rect area, fit_mode fit, lcdp_rect size)
{
    if (fit == FIT_NONE && size.width >= lround(area.width) && size.height >= lround(area.height))
        return area;
    double scale = fit == FIT_NONE ? 1 : fmax(size.width / area.width, size.height / area.height);
    double width = fmin(size.width / scale, area.width);
    double height = fmin(size.height / scale, area.height);
    double left = (area.width - width) / 2;
    double top = (area.height - height) / 2;
    if (fit == FIT_NONE)
        return (fine_rect){area.x + floor(left), area.y + floor(top), width, height};
    return fit == FIT_COVER ? (fine_rect){area.x + left, area.y + top, width, height} : area;
}

/* The colour of `currentColor`. Only a background that was asked for is ever seen behind it. */
static lcdp_colour ink_for(const picture_settings *settings)
{
    return settings->has_background && lcdpi_is_dark(settings->background) ? LCDP_WHITE
                                                                           : LCDP_BLACK;
}

bool drawing_sample(scope *work, picture_file *file, fine_rect area,
                    const picture_settings *settings, sampled_picture *picture)
{
    sampled_picture planned;
    if (!plan(work, in_file(file->in->name), *settings, area, &planned))
        return false;
    int samples = settings->mono && settings->look != LOOK_PLAIN
                      ? samples_a_dot(planned.width, planned.height)
                      : 1;
    lcdp_rect size = {0, 0, planned.width, planned.height};
    size = orient_rect(size, size.width, size.height, settings->turn);
    const picture_settings as_drawn = {
        .turn = settings->turn, .fit = FIT_NONE, .background = settings->background};
    bitmap drawn;
    if (!drawing_render(work, file, used_part(area, settings->fit, size), ink_for(settings),
                        (lcdp_rect){0, 0, size.width * samples, size.height * samples}, &drawn) ||
        !sample_bitmap(work, &drawn, &as_drawn, picture))
        return false;
    planned.fine = picture->fine;
    *picture = planned;
    return true;
}
