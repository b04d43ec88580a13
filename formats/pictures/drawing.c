/* Frames a drawing, which can be drawn at any size, so that nothing is scaled afterwards. */
#include "formats/pictures/codec.h"

#include "image/trim.h"

#include <math.h>

enum { TRIM_SIDE = 1024 };

static bool trim_area(scope *work, picture_file *file, drawing_area *area)
{
    double scale = TRIM_SIDE / fmax(area->width, area->height);
    bitmap drawn;
    lcdp_rect content = {0};
    if (!bitmap_new(work, (int)ceil(area->width * scale), (int)ceil(area->height * scale), 4,
                    &drawn) ||
        !file->codec->draw(file, *area, LCDP_BLACK, &drawn))
        return false;
    trim_add(&drawn, bitmap_area(&drawn), (lcdp_rect){0}, &content);
    double across = area->width / drawn.width;
    double down = area->height / drawn.height;
    if (content.width)
        *area = (drawing_area){area->x + content.x * across, area->y + content.y * down,
                               content.width * across, content.height * down};
    return true;
}

/* A drawing's own units are too coarse to give its shape, so what scales is planned in finer ones.
 */
static bool plan(scope *work, place at, picture_settings settings, drawing_area area,
                 sampled_picture *planned)
{
    lcdp_rect region;
    lcdp_rect own = {0, 0, max_int((int)lround(area.width), 1),
                     max_int((int)lround(area.height), 1)};
    settings.crop = (lcdp_rect){0};
    double scale = LONGEST_SIDE / fmax(area.width, area.height);
    lcdp_rect fine = {0, 0, (int)ceil(area.width * scale), (int)ceil(area.height * scale)};
    bool keeps_units = settings.percent || settings.fit == FIT_NONE || settings.fit == FIT_SHRINK;
    return plan_result(work, at, &settings, keeps_units ? own : fine, &region, planned);
}

/* What `cover` and `none` leave of the area. */
static drawing_area used_part(drawing_area area, fit_mode fit, lcdp_rect size)
{
    double scale = fit == FIT_NONE ? 1 : fmax(size.width / area.width, size.height / area.height);
    double width = fmin(size.width / scale, area.width);
    double height = fmin(size.height / scale, area.height);
    double left = (area.width - width) / 2;
    double top = (area.height - height) / 2;
    if (fit == FIT_NONE)
        return (drawing_area){area.x + floor(left), area.y + floor(top), width, height};
    return fit == FIT_COVER ? (drawing_area){area.x + left, area.y + top, width, height} : area;
}

bool drawing_sample(scope *work, picture_file *file, const picture_settings *settings,
                    sampled_picture *picture)
{
    place at = in_file(file->in->name);
    lcdp_rect own;
    lcdp_rect region;
    sampled_picture planned;
    const picture_settings crop_alone = {
        .crop = settings->crop, .fit = FIT_STRETCH, .width = 1, .height = 1};
    if (!file->codec->measure(file, &own) ||
        !plan_result(work, at, &crop_alone, own, &region, &planned))
        return false;
    drawing_area area = {region.x, region.y, region.width, region.height};
    if ((settings->trims && !trim_area(work, file, &area)) ||
        !plan(work, at, *settings, area, &planned))
        return false;

    int samples = settings->mono && settings->look != LOOK_PLAIN
                      ? samples_a_dot(planned.width, planned.height)
                      : 1;
    lcdp_rect size = {0, 0, planned.width, planned.height};
    size = orient_rect(size, size.width, size.height, settings->turn);
    const picture_settings as_drawn = {
        .turn = settings->turn, .fit = FIT_NONE, .background = settings->background};
    bitmap drawn;
    file->frames_read++;
    file->drawing_size = own;
    if (!bitmap_new(work, size.width * samples, size.height * samples, 4, &drawn) ||
        !file->codec->draw(file, used_part(area, settings->fit, size),
                           lcdpi_is_dark(settings->background) ? LCDP_WHITE : LCDP_BLACK, &drawn) ||
        !sample_bitmap(work, &drawn, bitmap_area(&drawn), &as_drawn, picture))
        return false;
    planned.fine = picture->fine;
    *picture = planned;
    return true;
}
