/* The yardstick: decodes a PNG with libpng, or a JPEG with stb_image, and does no more. */
#include <png.h>

#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_JPEG
#include <stb_image.h>

#include <stdlib.h>

int main(int count, char **arguments)
{
    if (count != 2)
        return 2;
    png_image png = {.version = PNG_IMAGE_VERSION};
    void *pixels = NULL;
    int decoded;
    if (png_image_begin_read_from_file(&png, arguments[1])) {
        png.format = PNG_FORMAT_RGB;
        pixels = malloc((size_t)png.width * png.height * 3);
        decoded = pixels && png_image_finish_read(&png, NULL, pixels, 0, NULL);
    } else {
        int unused;
        pixels = stbi_load(arguments[1], &unused, &unused, &unused, 3);
        decoded = pixels != NULL;
    }
    free(pixels);
    return !decoded;
}
