#include "image/vision.h"

#include <math.h>

void gaussian_taps(float sigma, float centre, float taps[EYE_TAPS])
{
    float sum = 0;
    for (int i = 0; i < EYE_TAPS; i++) {
        float distance = ((float)(i - EYE_RADIUS) - centre) / sigma;
        sum += taps[i] = expf(-distance * distance / 2);
    }
    for (int i = 0; i < EYE_TAPS; i++)
        taps[i] /= sum;
}

int reflect_index(int index, int size)
{
    index %= 2 * size;
    index += index < 0 ? 2 * size : 0;
    return index < size ? index : 2 * size - 1 - index;
}

static void mix_rows(float *restrict to, const float *const rows[EYE_TAPS],
                     const float taps[EYE_TAPS], int width)
{
    for (int x = 0; x < width; x++) {
        float sum = 0;
        for (int i = 0; i < EYE_TAPS; i++)
            sum += taps[i] * rows[i][x];
        to[x] = sum;
    }
}

void blur_plane(const float *from, float *to, float *scratch, int width, int height,
                const float across[EYE_TAPS], const float down[EYE_TAPS])
{
    float *padded = scratch + area_of(width, height);
    const float *rows[EYE_TAPS];
    for (int i = 0; i < EYE_TAPS; i++)
        rows[i] = padded + i;
    for (int y = 0; y < height; y++) {
        const float *row = from + area_of(width, y);
        for (int x = -EYE_RADIUS; x < width + EYE_RADIUS; x++)
            padded[x + EYE_RADIUS] = row[x >= 0 && x < width ? x : reflect_index(x, width)];
        mix_rows(scratch + area_of(width, y), rows, across, width);
    }
    for (int y = 0; y < height; y++) {
        for (int i = 0; i < EYE_TAPS; i++)
            rows[i] = scratch + area_of(width, reflect_index(y + i - EYE_RADIUS, height));
        mix_rows(to + area_of(width, y), rows, down, width);
    }
}

/* The slope of CIELAB's cube root, which is a straight line near black. */
static float lab_slope(float value)
{
    float root = cbrtf(fmaxf(value, 216.0F / 24389));
    return 1 / (3 * root * root);
}

float lightness_weight(float luminance)
{
    float slope = 116 * lab_slope(luminance);
    return slope * slope;
}

void lab_weights(const float light[3], float weights[3][3])
{
    /* sRGB to XYZ, relative to white. */
    static const float to_xyz[3][3] = {{0.43388F, 0.37622F, 0.18990F},
                                       {0.2126F, 0.7152F, 0.0722F},
                                       {0.01772F, 0.10946F, 0.87282F}};
    float xyz[3][3];
    for (int axis = 0; axis < 3; axis++) {
        const float *row = to_xyz[axis];
        float slope = lab_slope(row[0] * light[0] + row[1] * light[1] + row[2] * light[2]);
        for (int c = 0; c < 3; c++)
            xyz[axis][c] = slope * row[c];
    }
    float lab[3][3];
    for (int c = 0; c < 3; c++) {
        lab[0][c] = 116 * xyz[1][c];
        lab[1][c] = 500 * (xyz[0][c] - xyz[1][c]);
        lab[2][c] = 200 * (xyz[1][c] - xyz[2][c]);
    }
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            weights[i][j] = lab[0][i] * lab[0][j] + lab[1][i] * lab[1][j] + lab[2][i] * lab[2][j];
}
