#include "image/look.h"

#include "image/tint.h"

const char *const look_names[] = {
    [LOOK_AUTO] = "auto", [LOOK_PHOTO] = "photo", [LOOK_ART] = "art", [LOOK_PLAIN] = "plain", NULL};

/* Steps in tint. Artwork is flat but for its sharp edges, and a photo is mostly in between. */
#define FLAT_STEP 2.5F
#define SHARP_STEP 24

/* Enough to judge by, and quick. */
enum { SURVEYED_LINES = 48 };
enum { RINGING = 4, FEW_COLOURS = 3, SOME_COLOURS = 8 };

static bool is_clear(const lightmap *fine, const uint16_t *sample)
{
    return fine->channels == 4 && sample[3] < FULL_LIGHT / 50;
}

static size_t colour_cell(tint colour)
{
    return cell_at(clamp_int((int)(colour.blue + 90) / 20, 0, 7),
                   clamp_int((int)(colour.red + 70) / 20, 0, 7) + 8 * ((int)colour.tone / 8), 8);
}

/* Soft steps near a sharp one are its blur or ringing, and do not count. */
static void survey_line(survey *seen, const lightmap *fine, const uint16_t *sample, size_t stride,
                        int count)
{
    tint last = tint_of_light(sample);
    int last_sharp = -RINGING - 1;
    unsigned pending = 0; /* a bit for each recent soft step */
    for (int i = 0; i < count; i++, sample += stride) {
        tint now = tint_of_light(sample);
        float step = tint_distance(now, last);
        last = now;
        seen->samples++;
        seen->transparent += is_clear(fine, sample);
        seen->colours[colour_cell(now)] += is_clear(fine, sample) ? 0.0F : 1.0F;
        seen->soft += pending >> RINGING & 1;
        pending = pending << 1 | (step > FLAT_STEP && i - last_sharp > RINGING);
        if (step >= SHARP_STEP) {
            seen->sharp++;
            last_sharp = i;
            pending = 0;
        }
    }
}

/* `small` is at the size of the result. */
static void survey_both(survey *seen, const lightmap *fine, const lightmap *small,
                        const picture_settings *settings)
{
    if (seen->is_closed || settings->look == LOOK_PLAIN)
        return;
    size_t channels = (size_t)fine->channels;
    int apart = max_int(fine->width, fine->height) / SURVEYED_LINES + 1;
    for (int y = min_int(apart, fine->height) / 2; y < fine->height; y += apart)
        survey_line(seen, fine, lightmap_at(fine, 0, y), channels, fine->width);
    for (int x = min_int(apart, fine->width) / 2; x < fine->width; x += apart)
        survey_line(seen, fine, lightmap_at(fine, x, 0), channels * (size_t)fine->width,
                    fine->height);
    if (settings->mono)
        photo_weigh_hues(small, seen->parted);
}

bool survey_add(scope *owner, survey *seen, const sampled_picture *picture,
                const picture_settings *settings)
{
    lightmap small;
    if (!lightmap_scale(owner, &picture->fine, picture->width, picture->height, &small))
        return false;
    survey_both(seen, &picture->fine, &small, settings);
    return true;
}

/* Of the opaque samples, those in the `count` most common colours. */
static double share_of_main_colours(const survey *seen, size_t count)
{
    float most[SOME_COLOURS + 1] = {0};
    for (size_t cell = 0; cell < COLOUR_CELLS; cell++) {
        size_t rank = SOME_COLOURS;
        for (; rank && most[rank - 1] < seen->colours[cell]; rank--)
            most[rank] = most[rank - 1];
        most[rank] = seen->colours[cell];
    }
    double sum = 0;
    while (count--)
        sum += most[count];
    return sum / fmax(seen->samples - seen->transparent, 1);
}

/* Artwork has few colours, and little that is soft but beside its edges. The limits are shares of
 * the opaque samples, and come from 180 logos, icons, screenshots and photos. */
#define POSTER_FEW 0.95 /* in FEW_COLOURS: art, however soft */
#define FLAT_SOME 0.8   /* in SOME_COLOURS, and next to nothing soft */
#define FLAT_SOFT 0.02
#define DRAWN_FEW 0.5 /* art with shading, which may be the softer the more edges it has */
#define DRAWN_SOFT 0.05
#define DRAWN_SOFT_AN_EDGE 0.75
#define DRAWN_SOME_OR_SHARP 0.88

/* What stands on transparency is artwork, unless it is clearly a photo that was cut out. */
#define ON_TRANSPARENCY 0.05 /* of all samples */
#define CUT_OUT_FEW 0.27
#define CUT_OUT_SOFT 0.15
#define CUT_OUT_SAMPLES 4000

static look look_of(const survey *seen)
{
    double opaque = fmax(seen->samples - seen->transparent, 1);
    double soft = seen->soft / opaque;
    double sharp = seen->sharp / opaque;
    double few = share_of_main_colours(seen, FEW_COLOURS);
    double some = share_of_main_colours(seen, SOME_COLOURS);
    if (seen->transparent > ON_TRANSPARENCY * seen->samples)
        return few < CUT_OUT_FEW && soft > CUT_OUT_SOFT && opaque > CUT_OUT_SAMPLES ? LOOK_PHOTO
                                                                                    : LOOK_ART;
    bool is_flat = some > FLAT_SOME && soft < FLAT_SOFT;
    bool is_drawn = few > DRAWN_FEW && soft < DRAWN_SOFT + DRAWN_SOFT_AN_EDGE * sharp &&
                    some + sharp > DRAWN_SOME_OR_SHARP;
    return few > POSTER_FEW || is_flat || is_drawn ? LOOK_ART : LOOK_PHOTO;
}

static bool is_black_or_white(const lightmap *mono, size_t i)
{
    return mono->light[i] == 0 || mono->light[i] == FULL_LIGHT;
}

/* An opaque picture that is black and white at the size of the result is as it was meant. */
static bool is_exact(const sampled_picture *picture, const lightmap *mono)
{
    for (size_t i = 0; i < lightmap_samples(mono); i++)
        if (!is_black_or_white(mono, i))
            return false;
    return picture->fine.channels == 3;
}

static bool apply_mono_look(scope *owner, const sampled_picture *picture, const lightmap *rgb,
                            const picture_settings *settings, const survey *seen,
                            styled_picture *result)
{
    const lightmap *plain = &result->plain;
    if (result->look == LOOK_PLAIN || is_exact(picture, plain))
        return true;
    if (result->look == LOOK_ART)
        return art_to_mono(owner, picture, settings, &result->target);
    if (!photo_to_mono(owner, rgb, seen->parted, &result->target))
        return false;
    for (size_t i = 0; i < lightmap_samples(plain); i++)
        if (is_black_or_white(plain, i))
            result->target.light[i] = plain->light[i];
    return true;
}

static bool finish(scope *owner, const sampled_picture *picture, const picture_settings *settings,
                   lightmap *result)
{
    if (!lightmap_adjust(owner, result, &settings->adjust) ||
        !lightmap_mount(owner, result, letterbox_of(picture), settings->background, result))
        return false;
    if (settings->invert)
        lightmap_invert(result);
    return true;
}

bool apply_look(scope *owner, const sampled_picture *picture, const picture_settings *settings,
                survey *seen, styled_picture *result)
{
    lightmap rgb;
    *result = (styled_picture){0};
    if (!lightmap_scale(owner, &picture->fine, picture->width, picture->height, &rgb) ||
        (settings->keeps_alpha && !separate_alpha(owner, picture, settings, &rgb, result)) ||
        !lightmap_reduce(owner, &rgb, settings->mono ? 1 : 3, &result->plain))
        return false;
    survey_both(seen, &picture->fine, &rgb, settings);
    /* A blank first frame says nothing of those that follow. */
    if (!seen->chosen || !seen->is_closed)
        seen->chosen = settings->look == LOOK_AUTO ? look_of(seen) : settings->look;
    seen->is_closed = seen->soft + seen->sharp > 0;
    result->look = seen->chosen;
    /* The steps that follow work in place. */
    if (result->plain.light == picture->fine.light &&
        !lightmap_copy(owner, &result->plain, &result->plain))
        return false;
    result->target = result->plain;
    if (settings->mono && !apply_mono_look(owner, picture, &rgb, settings, seen, result))
        return false;
    bool shared = result->target.light == result->plain.light;
    if (!finish(owner, picture, settings, &result->plain))
        return false;
    if (shared)
        result->target = result->plain;
    else if (!finish(owner, picture, settings, &result->target))
        return false;
    /* Inverting must not make ink of what is transparent. */
    for (size_t i = 0; settings->mono && settings->invert && result->alpha.light &&
                       i < lightmap_samples(&result->alpha);
         i++)
        if (result->alpha.light[i] <= FULL_LIGHT / 2)
            result->target.light[i] = lcdpi_is_dark(settings->background) ? 0 : FULL_LIGHT;
    result->is_one_colour &= !(settings->mono && (settings->invert || result->look != LOOK_ART));
    return true;
}

bool styled_picture_copy(scope *owner, styled_picture *picture)
{
    bool ok = lightmap_copy(owner, &picture->target, &picture->target);
    picture->plain = picture->target;
    return ok && (!picture->alpha.light || lightmap_copy(owner, &picture->alpha, &picture->alpha));
}
