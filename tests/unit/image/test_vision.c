/* The blur that stands for the eye. */
#include "support.h"

#include "image/vision.h"

#include <math.h>

TEST(a_blur_keeps_all_light_and_mirrors_at_the_edges)
{
    enum { WIDTH = 7, HEIGHT = 3 };
    float taps[EYE_TAPS];
    float plane[WIDTH * HEIGHT] = {1, [WIDTH * HEIGHT - 1] = 1};
    float scratch[(WIDTH + EYE_TAPS) * (HEIGHT + 1)] = {0};
    gaussian_taps(3, 0, taps);
    blur_plane(plane, plane, scratch, WIDTH, HEIGHT, taps, taps);
    float sum = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        sum += plane[i];
        assert_true(fabsf(plane[i] - plane[WIDTH * HEIGHT - 1 - i]) < 1e-6F);
    }
    assert_true(fabsf(sum - 2) < 1e-5F);
}

RUN_TESTS(WITH(a_blur_keeps_all_light_and_mirrors_at_the_edges))
