#include "image/sampler.h"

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
static lcdp_rect whole_box(const picture_settings *settings, int width, int height)
{
    if (settings->percent)
        return (lcdp_rect){0, 0, scaled_length(width, settings->percent, 100),
                           scaled_length(height, settings->percent, 100)};
    return (lcdp_rect){
        0, 0, settings->width ? settings->width : scaled_length(width, settings->height, height),
        settings->height ? settings->height : scaled_length(height, settings->width, width)};
}

/* Narrows `region` to what is used, and returns the size that it is scaled to. */
static lcdp_rect fit_region(const picture_settings *settings, lcdp_rect *region)
{
    lcdp_rect box = {0, 0, settings->width, settings->height};
    if (settings->fit == FIT_CONTAIN && !(box.width && box.height))
        return whole_box(settings, region->width, region->height);
    bool fits = region->width <= box.width && region->height <= box.height;
    if (settings->fit == FIT_CONTAIN || (settings->fit == FIT_SHRINK && !fits))
        return contained(region->width, region->height, box.width, box.height);
    if (settings->fit == FIT_COVER) {
        lcdp_rect used = contained(box.width, box.height, region->width, region->height);
        *region = middle_of(*region, used.width, used.height);
    }
    if (settings->fit == FIT_COVER || settings->fit == FIT_STRETCH)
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
static lcdp_rect fine_size(const picture_settings *settings, lcdp_rect region, lcdp_rect size)
{
    int scale = samples_a_dot(size.width, size.height);
    lcdp_rect fine = {0, 0, min_int(region.width, scale * size.width),
                      min_int(region.height, scale * size.height)};
    bool is_original = fine.width == region.width && fine.height == region.height;
    return is_original || (settings->mono && settings->look != LOOK_PLAIN) ? fine : size;
}

bool resolve_crop(scope *work, place at, lcdp_rect size, lcdp_rect *crop)
{
    *crop = crop->width ? *crop : (lcdp_rect){0, 0, size.width, size.height};
    return (crop->width <= size.width - crop->x && crop->height <= size.height - crop->y) ||
           fail_at(work, at,
                   "the crop of %d x %d at %d,%d does not lie within the picture's %d x %d",
                   crop->width, crop->height, crop->x, crop->y, size.width, size.height);
}

bool plan_result(scope *work, place at, const picture_settings *settings, lcdp_rect upright,
                 lcdp_rect *region, sampled_picture *result)
{
    *region = settings->crop;
    if (!resolve_crop(work, at, upright, region))
        return false;
    *region = orient_rect(*region, upright.width, upright.height, settings->turn);
    lcdp_rect size = fit_region(settings, region);
    bool boxed = settings->width && settings->height && settings->fit != FIT_SHRINK;
    *result = (sampled_picture){.width = size.width,
                                .height = size.height,
                                .box_width = boxed ? settings->width : size.width,
                                .box_height = boxed ? settings->height : size.height};
    if (max_int(result->box_width, result->box_height) > LONGEST_RESULT_SIDE ||
        area_of(result->box_width, result->box_height) > MOST_RESULT_PIXELS)
        return fail_at(work, at,
                       "the result would be %d x %d; the limit is %d megapixels and %d a side",
                       result->box_width, result->box_height, MOST_RESULT_PIXELS / 1000000,
                       LONGEST_RESULT_SIDE);
    return true;
}

static bool begin_sampling(picture_sink *sink, const picture_shape *shape)
{
    picture_sampler *sampler = (picture_sampler *)sink;
    const picture_settings *settings = sampler->settings;
    lcdp_rect upright = turned_size(shape->width, shape->height, shape->upright);
    lcdp_rect region;
    sampled_picture *result = &sampler->result;
    if (!plan_result(sampler->work, sampler->at, settings, upright, &region, result))
        return false;
    lcdp_rect size = {0, 0, result->width, result->height};
    lcdp_rect fine = fine_size(settings, region, size);
    result->is_original = fine.width == region.width && fine.height == region.height;

    /* Scale the rows as the file has them, and turn only the small result. */
    sampler->turn = lcdpi_turn_then(shape->upright, settings->turn);
    lcdp_rect whole = turned_size(shape->width, shape->height, sampler->turn);
    sampler->region =
        orient_rect(region, whole.width, whole.height, lcdpi_turn_back(sampler->turn));
    fine = turned_size(fine.width, fine.height, sampler->turn);
    if (lightmap_new(sampler->work, fine.width, fine.height, shape->channels, &result->fine))
        sampler->scaler =
            scaler_new(sampler->work, sampler->region.width, sampler->region.height, &result->fine);
    return sampler->scaler;
}

static void blend_row(picture_sampler *sampler, const uint8_t *restrict pixels,
                      uint16_t *restrict light)
{
    uint32_t behind[3];
    for (int c = 0; c < 3; c++)
        behind[c] = light_of_srgb[colour_channel(sampler->settings->background, c)];
    for (int x = 0; x < sampler->region.width; x++, pixels += 4, light += 4) {
        uint32_t alpha = pixels[3];
        sampler->saw_transparency |= alpha < 255;
        for (int c = 0; c < 3; c++)
            light[c] =
                (uint16_t)((light_of_srgb[pixels[c]] * alpha + behind[c] * (255 - alpha) + 127) /
                           255);
        light[3] = (uint16_t)(alpha * 257);
    }
}

static void sample_row(picture_sink *sink, const uint8_t *pixels)
{
    picture_sampler *sampler = (picture_sampler *)sink;
    int row = sampler->rows_seen++ - sampler->region.y;
    if (row < 0 || row >= sampler->region.height)
        return;
    int channels = sampler->result.fine.channels;
    uint16_t *restrict light = scaler_row(sampler->scaler);
    pixels += area_of(sampler->region.x, channels);
    if (channels == 4)
        blend_row(sampler, pixels, light);
    else
        for (size_t i = 0, count = area_of(sampler->region.width, 3); i < count; i++)
            light[i] = light_of_srgb[pixels[i]];
    scaler_add_row(sampler->scaler);
}

picture_sampler sampler_make(scope *work, const picture_settings *settings, place at)
{
    return (picture_sampler){
        .sink = {begin_sampling, sample_row}, .work = work, .settings = settings, .at = at};
}

bool sampler_finish(picture_sampler *sampler, sampled_picture *picture)
{
    *picture = sampler->result;
    lightmap *fine = &picture->fine;
    return (sampler->saw_transparency || lightmap_reduce(sampler->work, fine, 3, fine)) &&
           lightmap_orient(sampler->work, fine, sampler->turn, fine);
}

bool sample_bitmap(scope *work, const bitmap *pixels, const picture_settings *settings,
                   sampled_picture *picture)
{
    picture_sampler sampler = sampler_make(work, settings, work->at);
    return picture_replay(pixels, bitmap_area(pixels), &sampler.sink) &&
           sampler_finish(&sampler, picture);
}
