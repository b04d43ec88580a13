/* What a conversion loses, which its user would not expect. */
#include "image/look.h"

#include "image/tint.h"

#include <string.h>

/* Nearer than this to the background, a colour cannot be made out on the glass. */
#define VISIBLE_TINT 28

/* In dots, and as one part in so many of the art's outline. */
enum { LEAST_LOST = 4, LEAST_LOST_SHARE = 8 };

static bool is_solid(const lightmap *fine, int x, int y)
{
    return lightmap_at(fine, clamp_int(x, 0, fine->width - 1),
                       clamp_int(y, 0, fine->height - 1))[3] > FULL_LIGHT / 2;
}

/* What lies within the art shows against the rest of it, so only its outline counts. */
static int percent_vanishing(const sampled_picture *picture, const picture_settings *settings,
                             bool by_tone)
{
    const lightmap *fine = &picture->fine;
    uint16_t behind[3];
    for (int c = 0; c < 3; c++)
        behind[c] = light_of_srgb[colour_channel(settings->background, c)];
    tint paper = tint_of_light(behind);
    int64_t outline = 0;
    int64_t lost = 0;
    for (int y = 0; y < fine->height; y++) {
        for (int x = 0; x < fine->width; x++) {
            if (!is_solid(fine, x, y) || (is_solid(fine, x - 1, y) && is_solid(fine, x + 1, y) &&
                                          is_solid(fine, x, y - 1) && is_solid(fine, x, y + 1)))
                continue;
            outline++;
            tint own = own_tint(lightmap_at(fine, x, y), settings->background);
            lost +=
                (by_tone ? fabsf(own.tone - paper.tone) : tint_distance(own, paper)) < VISIBLE_TINT;
        }
    }
    bool matters = lost * LEAST_LOST_SHARE >= outline &&
                   (lost * picture->width >= (int64_t)LEAST_LOST * fine->width || lost == outline);
    return outline && matters ? (int)(100 * lost / outline) : 0;
}

bool is_all_transparent(const sampled_picture *picture)
{
    const lightmap *fine = &picture->fine;
    if (fine->channels < 4)
        return false;
    for (size_t i = 3; i < lightmap_samples(fine); i += 4)
        if (fine->light[i])
            return false;
    return true;
}

static bool is_same_sample(const lightmap *fine, const uint16_t *a, const uint16_t *b)
{
    return !memcmp(a, b, (size_t)fine->channels * sizeof *a);
}

/* Smoothed edges lie between their neighbours. Art that was drawn dot by dot has next to none, and
 * has strokes of a single dot. */
static bool is_dot_exact(const lightmap *fine)
{
    size_t edges = 0;
    size_t strokes = 0;
    size_t blends = 0;
    for (int y = 0; y < fine->height; y++) {
        for (int x = 1; x + 1 < fine->width; x++) {
            const uint16_t *own = lightmap_at(fine, x, y);
            const uint16_t *left = own - fine->channels;
            const uint16_t *right = own + fine->channels;
            if (is_same_sample(fine, own, left))
                continue;
            edges++;
            strokes += is_same_sample(fine, left, right);
            blends += !is_same_sample(fine, own, right) && !is_same_sample(fine, left, right);
        }
    }
    return strokes * 20 > edges && blends * 10 < edges;
}

void warn_of_losses(scope *owner, place at, const sampled_picture *picture,
                    const picture_settings *settings, look chosen)
{
    const lightmap *fine = &picture->fine;
    bool has_paper = (settings->keeps_alpha || (settings->mono && chosen == LOOK_ART)) &&
                     !settings->has_background;
    int percent = fine->channels == 4 && !has_paper
                      ? percent_vanishing(picture, settings, settings->mono && chosen != LOOK_ART)
                      : 0;
    if (is_all_transparent(picture))
        warn_at(owner, at, "the result is blank: all of this picture is transparent");
    if (percent)
        warn_at(owner, at,
                "%s this transparent picture is of the background's colour, and will be blank; try "
                "--background %s",
                percent == 100 ? "all the outline of"
                               : scope_format(owner, "%d%% of the outline of", percent),
                lcdpi_is_dark(settings->background) ? "FFFFFF" : "000000");
    if (picture->is_original && (picture->width < fine->width || picture->height < fine->height) &&
        is_dot_exact(fine))
        warn_at(
            owner, at,
            "this is drawn dot by dot, and shrinking it from %d x %d to %d x %d spoils it; cut a "
            "part with --crop, or keep its size with --fit none",
            fine->width, fine->height, picture->width, picture->height);
}

/* In colour, the looks differ only in the flat areas that art keeps from being dithered. */
static bool looks_differ(const picture_settings *settings, const styled_picture *plain,
                         const styled_picture *automatic)
{
    for (size_t i = 0; i < lightmap_samples(&plain->target); i++) {
        unsigned light = plain->target.light[i];
        if (settings->mono ? light != automatic->target.light[i]
                           : automatic->look == LOOK_ART && settings->dithers && light % FULL_LIGHT)
            return true;
    }
    return false;
}

bool warn_of_plain_look(scope *owner, place at, const sampled_picture *picture,
                        const picture_settings *settings, const styled_picture *plain)
{
    scope work = scope_child(owner);
    picture_settings unasked = *settings;
    unasked.look = LOOK_AUTO;
    styled_picture automatic;
    bool differs = settings->plain_by &&
                   apply_look(&work, picture, &unasked, &(survey){0}, &automatic) &&
                   looks_differ(settings, plain, &automatic);
    scope_close(&work);
    if (differs)
        warn_at(owner, at,
                "--%s turns the automatic look off, which changes this picture; add --look auto to "
                "adjust that look, or --look plain to keep this result",
                settings->plain_by);
    return differs;
}
