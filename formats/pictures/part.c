/* The one route from a frame, of pixels or drawn, to its samples. */
#include "formats/pictures/codec.h"

#include "image/trim.h"

#include <math.h>

/* A drawing's margins are looked for at this size. */
enum { TRIM_SIDE = 1024 };

static fine_rect as_fine(lcdp_rect area)
{
    return (fine_rect){area.x, area.y, area.width, area.height};
}

static lcdp_rect whole_pixels_around(fine_rect area)
{
    int left = (int)floor(area.x);
    int top = (int)floor(area.y);
    return (lcdp_rect){left, top, (int)ceil(area.x + area.width) - left,
                       (int)ceil(area.y + area.height) - top};
}

static fine_rect fine_union(fine_rect a, fine_rect b)
{
    if (!(a.width > 0 && b.width > 0))
        return a.width > 0 ? a : b;
    double left = fmin(a.x, b.x);
    double top = fmin(a.y, b.y);
    return (fine_rect){left, top, fmax(a.x + a.width, b.x + b.width) - left,
                       fmax(a.y + a.height, b.y + b.height) - top};
}

/* From the part's corner to the picture's. */
static fine_rect in_picture(const picture_part *part, fine_rect area)
{
    return (fine_rect){part->area.x + area.x, part->area.y + area.y, area.width, area.height};
}

/* A drawing's size is rounded, but all of it is still all of it. */
static fine_rect cropped_area(const picture_part *part, lcdp_rect crop)
{
    fine_rect area = in_picture(part, as_fine(crop));
    fine_rect all = part->drawing ? part->drawing->extent : area;
    bool is_all =
        area.x == 0 && area.y == 0 && area.width > all.width - 1 && area.height > all.height - 1;
    return is_all ? all : area;
}

bool picture_next_part(scope *owner, picture_file *file, picture_part *whole)
{
    *whole = (picture_part){.name = file->in->name};
    if (picture_is_drawing(file)) {
        whole->drawing = file;
        file->frames_read++;
        return file->codec->measure(file, &whole->area);
    }
    collector all = collector_make(owner);
    scope work = scope_child(owner);
    bool ok = picture_read(&work, file, &all.sink);
    scope_close(&work);
    ok = ok && collector_finish(&all, &whole->pixels);
    whole->area = bitmap_area(&whole->pixels);
    return ok;
}

bool picture_load(scope *owner, picture_file *file, bitmap *picture)
{
    picture_part whole;
    if (!picture_next_part(owner, file, &whole))
        return false;
    *picture = whole.pixels;
    return !whole.drawing ||
           (picture_check_size(file, whole.area.width, whole.area.height) &&
            drawing_render(owner, file, file->extent, LCDP_BLACK, whole.area, picture));
}

/* Where the content of a drawing's area lies, as far as TRIM_SIDE pixels show it. */
static bool trim_drawing(scope *work, picture_file *drawing, fine_rect area, fine_rect *content)
{
    double scale = TRIM_SIDE / fmax(area.width, area.height);
    lcdp_rect size = {0, 0, (int)ceil(area.width * scale), (int)ceil(area.height * scale)};
    bitmap pixels;
    if (!drawing_render(work, drawing, area, LCDP_BLACK, size, &pixels))
        return false;
    lcdp_rect found = find_content(&pixels, size);
    double across = area.width / size.width;
    double down = area.height / size.height;
    *content = (fine_rect){area.x + found.x * across, area.y + found.y * down, found.width * across,
                           found.height * down};
    return true;
}

/* An icon on a page is looked at again, from nearer. */
static bool find_drawn_content(scope *work, picture_file *drawing, fine_rect area,
                               fine_rect *content)
{
    double longest = fmax(area.width, area.height);
    if (!trim_drawing(work, drawing, area, content))
        return false;
    if (!(content->width > 0) || fmax(content->width, content->height) > longest / 4)
        return true;
    double margin = 2 * longest / TRIM_SIDE;
    double left = fmax(content->x - margin, area.x);
    double top = fmax(content->y - margin, area.y);
    fine_rect around = {left, top,
                        fmin(content->x + content->width + margin, area.x + area.width) - left,
                        fmin(content->y + content->height + margin, area.y + area.height) - top};
    return trim_drawing(work, drawing, around, content);
}

bool part_add_content(scope *work, const picture_part *part, lcdp_rect crop, fine_rect *content)
{
    if (!resolve_crop(work, in_file(part->name), part->area, &crop))
        return false;
    fine_rect area = cropped_area(part, crop);
    if (!part->drawing) {
        lcdp_rect found = find_content(&part->pixels, whole_pixels_around(area));
        area = (fine_rect){area.x + found.x, area.y + found.y, found.width, found.height};
    } else if (!find_drawn_content(work, part->drawing, area, &area)) {
        return false;
    }
    area.x -= part->area.x;
    area.y -= part->area.y;
    *content = fine_union(*content, area);
    return true;
}

bool part_sample(scope *work, const picture_part *part, const picture_settings *settings,
                 sampled_picture *picture)
{
    place at = in_file(part->name);
    picture_settings cut = *settings;
    fine_rect content = settings->content;
    if (settings->trims && !(content.width > 0) &&
        !part_add_content(work, part, settings->crop, &content))
        return false;
    cut.crop = content.width > 0 ? whole_pixels_around(content) : cut.crop;
    if (part->drawing)
        return (content.width > 0 || resolve_crop(work, at, part->area, &cut.crop)) &&
               drawing_sample(work, part->drawing,
                              content.width > 0 ? in_picture(part, content)
                                                : cropped_area(part, cut.crop),
                              settings, picture);
    picture_sampler sampler = sampler_make(work, &cut, at);
    return picture_replay(&part->pixels, part->area, &sampler.sink) &&
           sampler_finish(&sampler, picture);
}

bool picture_sample(scope *work, picture_file *file, const picture_settings *settings,
                    sampled_picture *picture)
{
    picture_part whole;
    if (picture_is_drawing(file) || settings->trims)
        return picture_next_part(work, file, &whole) &&
               part_sample(work, &whole, settings, picture);
    picture_sampler sampler = sampler_make(work, settings, in_file(file->in->name));
    return picture_read(work, file, &sampler.sink) && sampler_finish(&sampler, picture);
}
