/* Works out what part of a picture is used, and at what size. */
#include "image/canvas.h"

static int scaled_length(int length, int numerator, int denominator)
{
    int64_t scaled = ((int64_t)length * numerator + denominator / 2) / denominator;
    return scaled < 1 ? 1 : (int)scaled;
}

/* The largest size of this shape within the box. */
static lcdp_rect contained(int width, int height, int box_width, int box_height)
{
    if ((int64_t)width * box_height >= (int64_t)height * box_width)
        return (lcdp_rect){0, 0, box_width, scaled_length(height, box_width, width)};
    return (lcdp_rect){0, 0, scaled_length(width, box_height, height), box_height};
}

static lcdp_rect middle_of(lcdp_rect area, int width, int height)
{
    return (lcdp_rect){area.x + (area.width - width) / 2, area.y + (area.height - height) / 2,
                       width, height};
}

/* Narrows `region` to what is used, and returns the size that it is scaled to. */
static lcdp_rect fit_region(const framing *how, lcdp_rect *region)
{
    lcdp_rect box = {0, 0, how->width, how->height};
    bool fits = region->width <= box.width && region->height <= box.height;
    if (how->fit == FIT_CONTAIN || (how->fit == FIT_SHRINK && !fits))
        return contained(region->width, region->height, box.width, box.height);
    if (how->fit == FIT_COVER) {
        lcdp_rect used = contained(box.width, box.height, region->width, region->height);
        *region = middle_of(*region, used.width, used.height);
    }
    if (how->fit == FIT_COVER || how->fit == FIT_STRETCH)
        return box;
    if (box.width)
        *region = middle_of(*region, min_int(region->width, box.width),
                            min_int(region->height, box.height));
    return (lcdp_rect){0, 0, region->width, region->height};
}

static lcdp_rect turned_size(int width, int height, orientation turn)
{
    return orient_rect((lcdp_rect){0, 0, width, height}, width, height, turn);
}

static bool begin_framing(picture_sink *sink, const picture_shape *shape)
{
    framer *frame = (framer *)sink;
    const framing *how = frame->how;
    lcdp_rect upright = turned_size(shape->width, shape->height, shape->upright);
    lcdp_rect region = how->crop.width ? how->crop : upright;
    if (region.width > upright.width - region.x || region.height > upright.height - region.y)
        return fail_at(frame->work, frame->at,
                       "the crop of %d x %d at %d,%d does not lie within the picture's %d x %d",
                       region.width, region.height, region.x, region.y, upright.width,
                       upright.height);
    region = orient_rect(region, upright.width, upright.height, how->turn);
    lcdp_rect size = fit_region(how, &region);
    bool boxed = how->width && how->fit != FIT_SHRINK;
    frame->box_width = boxed ? how->width : size.width;
    frame->box_height = boxed ? how->height : size.height;
    if (max_int(frame->box_width, frame->box_height) > LONGEST_CANVAS_SIDE ||
        area_of(frame->box_width, frame->box_height) > MOST_CANVAS_PIXELS)
        return fail_at(frame->work, frame->at,
                       "the result would be %d x %d; the limit is %d megapixels and %d a side",
                       frame->box_width, frame->box_height, MOST_CANVAS_PIXELS / 1000000,
                       LONGEST_CANVAS_SIDE);

    /* Scale the rows as the file has them, and turn only the small result. */
    frame->turn = orientation_then(shape->upright, how->turn);
    lcdp_rect whole = turned_size(shape->width, shape->height, frame->turn);
    region = orient_rect(region, whole.width, whole.height, orientation_inverse(frame->turn));
    size = turned_size(size.width, size.height, frame->turn);
    frame->scaler =
        scaler_new(frame->work, region, shape->channels, size.width, size.height, how->background);
    return frame->scaler;
}

static void frame_row(picture_sink *sink, const uint8_t *pixels)
{
    scaler_add_row(((framer *)sink)->scaler, pixels);
}

framer framer_make(scope *work, const framing *how, place at)
{
    return (framer){.sink = {begin_framing, frame_row}, .work = work, .how = how, .at = at};
}

bool framer_finish(framer *frame, canvas *picture)
{
    const framing *how = frame->how;
    *picture = *scaler_result(frame->scaler, &frame->saw_transparency);
    if ((how->mono && !canvas_to_luminance(frame->work, picture, picture)) ||
        !canvas_orient(frame->work, picture, frame->turn, picture) ||
        !canvas_adjust(frame->work, picture, &how->adjust))
        return false;
    lcdp_rect box = {(frame->box_width - picture->width) / 2,
                     (frame->box_height - picture->height) / 2, frame->box_width,
                     frame->box_height};
    if (!canvas_mount(frame->work, picture, box, how->background, picture))
        return false;
    if (how->invert)
        canvas_invert(picture);
    return true;
}

bool frame_bitmap(scope *work, const bitmap *pixels, lcdp_rect area, const framing *how,
                  canvas *picture)
{
    framer frame = framer_make(work, how, work->at);
    return picture_replay(pixels, area, &frame.sink) && framer_finish(&frame, picture);
}
