#include "image/frame.h"

enum { SAMPLES_A_DOT = 3, MOST_FINE_PIXELS = 2000000 };

static int scaled_length(int length, int numerator, int denominator)
{
    int64_t scaled = ((int64_t)length * numerator + denominator / 2) / denominator;
    return scaled < 1 ? 1 : (int)(scaled < INT32_MAX ? scaled : INT32_MAX);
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

/* For a size that is given in part: as one side, or as a percentage. */
static lcdp_rect whole_box(const framing *how, int width, int height)
{
    if (how->percent)
        return (lcdp_rect){0, 0, scaled_length(width, how->percent, 100),
                           scaled_length(height, how->percent, 100)};
    return (lcdp_rect){0, 0, how->width ? how->width : scaled_length(width, how->height, height),
                       how->height ? how->height : scaled_length(height, how->width, width)};
}

/* Narrows `region` to what is used, and returns the size that it is scaled to. */
static lcdp_rect fit_region(const framing *how, lcdp_rect *region)
{
    lcdp_rect box = {0, 0, how->width, how->height};
    if (how->fit == FIT_CONTAIN && !(box.width && box.height))
        return whole_box(how, region->width, region->height);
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

int samples_a_dot(int width, int height)
{
    int scale = SAMPLES_A_DOT;
    while (scale > 1 && area_of(scale * width, scale * height) > MOST_FINE_PIXELS)
        scale--;
    return scale;
}

/* Averaging twice gives the same bytes as once only if the first leaves the size alone. */
static lcdp_rect fine_size(const framing *how, lcdp_rect region, lcdp_rect size)
{
    int scale = samples_a_dot(size.width, size.height);
    lcdp_rect fine = {0, 0, min_int(region.width, scale * size.width),
                      min_int(region.height, scale * size.height)};
    bool is_original = fine.width == region.width && fine.height == region.height;
    return is_original || (how->mono && how->look != LOOK_PLAIN) ? fine : size;
}

bool framing_plan(scope *work, place at, const framing *how, lcdp_rect upright, lcdp_rect *region,
                  sampled *result)
{
    *region = how->crop.width ? how->crop : upright;
    if (region->width > upright.width - region->x || region->height > upright.height - region->y)
        return fail_at(
            work, at, "the crop of %d x %d at %d,%d does not lie within the picture's %d x %d",
            region->width, region->height, region->x, region->y, upright.width, upright.height);
    *region = orient_rect(*region, upright.width, upright.height, how->turn);
    lcdp_rect size = fit_region(how, region);
    bool boxed = how->width && how->height && how->fit != FIT_SHRINK;
    *result = (sampled){.width = size.width,
                        .height = size.height,
                        .box_width = boxed ? how->width : size.width,
                        .box_height = boxed ? how->height : size.height};
    if (max_int(result->box_width, result->box_height) > LONGEST_CANVAS_SIDE ||
        area_of(result->box_width, result->box_height) > MOST_CANVAS_PIXELS)
        return fail_at(work, at,
                       "the result would be %d x %d; the limit is %d megapixels and %d a side",
                       result->box_width, result->box_height, MOST_CANVAS_PIXELS / 1000000,
                       LONGEST_CANVAS_SIDE);
    return true;
}

static bool begin_framing(picture_sink *sink, const picture_shape *shape)
{
    framer *frame = (framer *)sink;
    const framing *how = frame->how;
    lcdp_rect upright = turned_size(shape->width, shape->height, shape->upright);
    lcdp_rect region;
    sampled *result = &frame->result;
    if (!framing_plan(frame->work, frame->at, how, upright, &region, result))
        return false;
    lcdp_rect size = {0, 0, result->width, result->height};
    lcdp_rect fine = fine_size(how, region, size);
    result->is_original = fine.width == region.width && fine.height == region.height;

    /* Scale the rows as the file has them, and turn only the small result. */
    frame->turn = lcdpi_turn_then(shape->upright, how->turn);
    lcdp_rect whole = turned_size(shape->width, shape->height, frame->turn);
    frame->region = orient_rect(region, whole.width, whole.height, lcdpi_turn_back(frame->turn));
    fine = turned_size(fine.width, fine.height, frame->turn);
    if (canvas_new(frame->work, fine.width, fine.height, shape->channels, &result->fine))
        frame->scaler =
            scaler_new(frame->work, frame->region.width, frame->region.height, &result->fine);
    return frame->scaler;
}

static void blend_row(framer *frame, const uint8_t *restrict pixels, uint16_t *restrict light)
{
    uint32_t behind[3];
    for (int c = 0; c < 3; c++)
        behind[c] = light_of_srgb[colour_channel(frame->how->background, c)];
    for (int x = 0; x < frame->region.width; x++, pixels += 4, light += 4) {
        uint32_t alpha = pixels[3];
        frame->saw_transparency |= alpha < 255;
        for (int c = 0; c < 3; c++)
            light[c] =
                (uint16_t)((light_of_srgb[pixels[c]] * alpha + behind[c] * (255 - alpha) + 127) /
                           255);
        light[3] = (uint16_t)(alpha * 257);
    }
}

static void frame_row(picture_sink *sink, const uint8_t *pixels)
{
    framer *frame = (framer *)sink;
    int row = frame->rows_seen++ - frame->region.y;
    if (row < 0 || row >= frame->region.height)
        return;
    int channels = frame->result.fine.channels;
    uint16_t *restrict light = scaler_row(frame->scaler);
    pixels += area_of(frame->region.x, channels);
    if (channels == 4)
        blend_row(frame, pixels, light);
    else
        for (size_t i = 0, count = area_of(frame->region.width, 3); i < count; i++)
            light[i] = light_of_srgb[pixels[i]];
    scaler_add_row(frame->scaler);
}

framer framer_make(scope *work, const framing *how, place at)
{
    return (framer){.sink = {begin_framing, frame_row}, .work = work, .how = how, .at = at};
}

bool framer_finish(framer *frame, sampled *picture)
{
    *picture = frame->result;
    canvas *fine = &picture->fine;
    return (frame->saw_transparency || canvas_reduce(frame->work, fine, 3, fine)) &&
           canvas_orient(frame->work, fine, frame->turn, fine);
}

bool frame_bitmap(scope *work, const bitmap *pixels, lcdp_rect area, const framing *how,
                  sampled *picture)
{
    framer frame = framer_make(work, how, work->at);
    return picture_replay(pixels, area, &frame.sink) && framer_finish(&frame, picture);
}
