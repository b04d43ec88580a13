#include "image/animator.h"

void animator_open(animator *movie, const picture_pipeline *pipeline)
{
    *movie = (animator){.pipeline = pipeline};
    for (size_t i = 0; i < COUNT_OF(movie->scopes); i++)
        movie->scopes[i] = scope_child(pipeline->owner);
}

void animator_close(animator *movie)
{
    for (size_t i = 0; i < COUNT_OF(movie->scopes); i++)
        scope_close(&movie->scopes[i]);
}

static scope *next_scope(animator *movie)
{
    return &movie->scopes[movie->count ? 1 + movie->count % 2 : 0];
}

scope *animator_scope(animator *movie)
{
    scope_close(next_scope(movie));
    return next_scope(movie);
}

bool animator_add(animator *movie, const styled_picture *picture, bitmap *before)
{
    /* A pixel that is again as in the first frame gets that value back. So a sprite leaves no
     * trail in a dithered background, and a loop returns to exactly its first frame. */
    const dithered_frame earlier[] = {movie->first.dithered, movie->last.dithered};
    placed_frame frame;
    if (!pipeline_place(movie->pipeline, next_scope(movie), picture, earlier,
                        movie->count < 2 ? movie->count : 2, &frame))
        return false;
    *before = movie->last.sent;
    movie->last = frame;
    if (!movie->count++)
        movie->first = frame;
    return true;
}
