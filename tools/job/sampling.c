#include "tools/job/sampling.h"

#include <string.h>

static bool finish_file(scope *owner, picture_file *file, still_picture *still)
{
    still->has_more_frames = picture_has_more(file);
    bool ok = picture_finish(file);
    still->warning = file->warning ? scope_format(owner, "%s", file->warning) : NULL;
    return ok;
}

void picture_cache_clear(picture_cache *cache)
{
    scope_close(&cache->memory);
    for (size_t i = 0; i < COUNT_OF(cache->samples); i++)
        scope_close(&cache->samples[i].memory);
    *cache = (picture_cache){0};
}

static bool cache_has_picture(const picture_cache *cache, file_state file, const uint8_t *bytes)
{
    return cache->is_valid &&
           (bytes ? bytes == cache->bytes
                  : is_same_file(file, cache->file) && file.size == cache->file.size &&
                        file.changed_ns == cache->file.changed_ns);
}

static bool fill_cache(scope *work, picture_cache *cache, picture_file *file)
{
    picture_part loaded;
    bitmap *pixels = &cache->whole.pixels;
    if (!picture_next_part(work, file, &loaded) ||
        !finish_file(&cache->memory, file, &cache->about))
        return false;
    cache->whole = loaded;
    cache->about.own_size = loaded.area;
    if (!bitmap_new(&cache->memory, pixels->width, pixels->height, pixels->channels, pixels))
        return fail_memory(work);
    memcpy(pixels->pixels, loaded.pixels.pixels, bitmap_size(pixels));
    cache->is_valid = true;
    return true;
}

/* In all that comes before the look. */
static bool sample_alike(const picture_settings *a, const picture_settings *b)
{
    return !memcmp(&a->crop, &b->crop, sizeof a->crop) && a->trims == b->trims &&
           a->turn == b->turn && a->fit == b->fit && a->width == b->width &&
           a->height == b->height && a->percent == b->percent && a->background == b->background &&
           a->mono == b->mono && (a->look == LOOK_PLAIN) == (b->look == LOOK_PLAIN);
}

/* What comes after may change the samples, so it gets a copy. */
static bool sample_cached(scope *work, picture_cache *cache, const picture_settings *settings,
                          sampled_picture *fine)
{
    for (const cached_samples *kept = cache->samples;
         kept < cache->samples + COUNT_OF(cache->samples); kept++) {
        if (kept->is_valid && sample_alike(&kept->settings, settings)) {
            *fine = kept->fine;
            return lightmap_copy(work, &kept->fine.fine, &fine->fine);
        }
    }
    if (!part_sample(work, &cache->whole, settings, fine))
        return false;
    cached_samples *kept = &cache->samples[cache->next_samples++ % COUNT_OF(cache->samples)];
    scope_close(&kept->memory);
    *kept = (cached_samples){.settings = *settings, .fine = *fine};
    kept->is_valid = lightmap_copy(&kept->memory, &fine->fine, &kept->fine.fine);
    return true;
}

bool sample_still(scope *work, picture_cache *cache, source *in, const picture_settings *settings,
                  still_picture *still)
{
    picture_file file;
    *still = (still_picture){0};
    file_state state = in->descriptor >= 0 ? file_state_of_open(in->descriptor) : (file_state){0};
    const uint8_t *bytes = in->descriptor < 0 ? in->next : NULL;
    work->at = in_file(in->name);
    if (!picture_open(work, in, &file))
        return false;
    picture_take_key(&file, settings);
    if (!cache)
        return picture_sample(work, &file, settings, &still->fine) &&
               finish_file(work, &file, still);
    if (picture_is_drawing(&file)) {
        picture_part whole;
        bool ok = picture_next_part(work, &file, &whole) &&
                  part_sample(work, &whole, settings, &still->fine);
        still->own_size = whole.area;
        return ok && finish_file(work, &file, still);
    }
    int64_t key = settings->has_key ? (int64_t)settings->key : -1;
    if (!cache_has_picture(cache, state, bytes) || cache->key != key) {
        picture_cache_clear(cache);
        cache->key = key;
        cache->file = state;
        cache->bytes = bytes;
        if (!fill_cache(work, cache, &file))
            return false;
    }
    cache->whole.name = in->name;
    *still = cache->about;
    return sample_cached(work, cache, settings, &still->fine);
}
