#include "core/core.h"

bool lcdp_format_is_mono(lcdp_format format)
{
    return format <= LCDP_MONO_LSB;
}

unsigned lcdp_format_bits(lcdp_format format, unsigned flags)
{
    bool words = flags & LCDP_BUS16;
    switch (format) {
    case LCDP_RGB332:
        return words ? 16 : 8;
    case LCDP_RGB444:
        return words ? 16 : 12;
    case LCDP_RGB444B:
    case LCDP_RGB565:
        return 16;
    case LCDP_RGB666:
    case LCDP_RGB888:
        return words ? 32 : 24;
    default:
        return 1;
    }
}

uint32_t lcdp_surface_size(const lcdp_surface *surface)
{
    uint32_t width = (uint32_t)surface->width;
    uint32_t height = (uint32_t)surface->height;
    if (surface->format == LCDP_MONO)
        return width * ((height + 7) / 8);
    if (lcdp_format_is_mono(surface->format))
        return (width + 7) / 8 * height;
    return (width * height * (lcdp_format_bits(surface->format, surface->flags) / 4) + 1) / 2;
}

static void exchange_bytes(uint8_t *pair)
{
    uint8_t first = pair[0];
    pair[0] = pair[1];
    pair[1] = first;
}

static void set_word(uint8_t *bytes, int high, int low)
{
    bytes[0] = (uint8_t)high;
    bytes[1] = (uint8_t)low;
}

void lcdpi_pixel_of(lcdpi_pixel *pixel, lcdp_format format, unsigned flags, lcdp_colour colour)
{
    uint8_t red = (uint8_t)(flags & LCDP_BGR ? colour : colour >> 16);
    uint8_t green = (uint8_t)(colour >> 8);
    uint8_t blue = (uint8_t)(flags & LCDP_BGR ? colour >> 16 : colour);
    uint8_t *bytes = pixel->bytes;
    pixel->bits = (uint8_t)lcdp_format_bits(format, flags);
    bytes[0] = bytes[1] = bytes[2] = bytes[3] = 0;
    if (format == LCDP_RGB565) {
        set_word(bytes, (red & 0xF8) | green >> 5, (uint8_t)(green << 3 & 0xE0) | blue >> 3);
    } else if (format == LCDP_RGB332) {
        bytes[pixel->bits == 16] = (uint8_t)((red & 0xE0) | (green >> 3 & 0x1C) | blue >> 6);
    } else if (format == LCDP_RGB444B) {
        set_word(bytes, red >> 4, (green & 0xF0) | blue >> 4);
    } else if (format == LCDP_RGB444) {
        set_word(bytes, (red & 0xF0) | green >> 4,
                 (blue & 0xF0) | (pixel->bits == 12 ? red >> 4 : 0));
        bytes[2] = (uint8_t)((green & 0xF0) | blue >> 4);
    } else if (pixel->bits == 1) {
        bytes[0] = lcdpi_is_dark(colour) ? 0xFF : 0x00;
    } else {
        uint8_t kept = format == LCDP_RGB666 ? 0xFC : 0xFF;
        set_word(bytes, red & kept, green & kept);
        set_word(bytes + 2, blue & kept, 0);
    }
    if (flags & LCDP_SWAP_BYTES && pixel->bits % 16 == 0) {
        exchange_bytes(bytes);
        exchange_bytes(bytes + 2);
    }
}

static void store_twelve_bits(uint8_t *bytes, size_t index, const uint8_t pair[3])
{
    uint8_t *at = bytes + index / 2 * 3;
    if (index % 2) {
        at[1] = (uint8_t)((at[1] & 0xF0) | (pair[1] & 0x0F));
        at[2] = pair[2];
    } else {
        at[0] = pair[0];
        at[1] = (uint8_t)((at[1] & 0x0F) | (pair[1] & 0xF0));
    }
}

void lcdpi_store_pixels(uint8_t *bytes, size_t index, size_t count, const lcdpi_pixel *pixel)
{
    if (pixel->bits == 12) {
        while (count--)
            store_twelve_bits(bytes, index++, pixel->bytes);
        return;
    }
    uint8_t size = pixel->bits / 8;
    uint8_t *at = bytes + index * size;
    if (size == 2) {
        for (uint8_t high = pixel->bytes[0], low = pixel->bytes[1]; count; count--) {
            *at++ = high;
            *at++ = low;
        }
    }
    for (; count; count--)
        for (uint8_t i = 0; i < size; i++)
            *at++ = pixel->bytes[i];
}

static uint8_t blend_channel(uint8_t under, uint8_t over, uint8_t ink)
{
    unsigned sum = (unsigned)over * ink + (unsigned)under * (uint8_t)(255 - ink) + 127;
    return (uint8_t)((sum + 1 + (sum >> 8)) >> 8); /* sum / 255, which small CPUs lack */
}

lcdp_colour lcdpi_blend(lcdp_colour under, lcdp_colour over, uint8_t ink)
{
    return (lcdp_colour)blend_channel((uint8_t)(under >> 16), (uint8_t)(over >> 16), ink) << 16 |
           (unsigned)blend_channel((uint8_t)(under >> 8), (uint8_t)(over >> 8), ink) << 8 |
           blend_channel((uint8_t)under, (uint8_t)over, ink);
}

/* Repeats the top `bits` of a byte downwards. */
static uint8_t widened(int top_aligned, uint8_t bits)
{
    uint8_t value = (uint8_t)(top_aligned & ~(0xFF >> bits));
    for (; bits < 8; bits = (uint8_t)(2 * bits))
        value = (uint8_t)(value | value >> bits);
    return value;
}

static size_t pixel_index(const lcdp_surface *surface, int x, int y)
{
    return (size_t)y * (size_t)surface->width + (size_t)x;
}

lcdp_colour lcdpi_colour_at(const lcdp_surface *surface, int x, int y)
{
    size_t index = pixel_index(surface, x, y);
    lcdp_format format = surface->format;
    uint8_t bits = (uint8_t)lcdp_format_bits(format, surface->flags);
    const uint8_t *at = surface->bytes + index * (bits / 4U) / 2;
    uint8_t swap = surface->flags & LCDP_SWAP_BYTES && bits % 16 == 0;
    uint8_t first = at[swap];
    uint8_t second = bits > 8 ? at[!swap] : first;
    uint8_t red;
    uint8_t green;
    uint8_t blue;
    if (format == LCDP_RGB565) {
        red = widened(first, 5);
        green = widened(first << 5 | second >> 3, 6);
        blue = widened(second << 3, 5);
    } else if (format == LCDP_RGB332) {
        red = widened(second, 3);
        green = widened(second << 3, 3);
        blue = widened(second << 6, 2);
    } else if (format >= LCDP_RGB666) {
        uint8_t depth = format == LCDP_RGB666 ? 6 : 8;
        red = widened(first, depth);
        green = widened(second, depth);
        blue = widened(at[2 + swap], depth);
    } else {
        bool starts_mid_byte = format == LCDP_RGB444B || (bits == 12 && index % 2);
        red = widened(starts_mid_byte ? first << 4 : first, 4);
        green = widened(starts_mid_byte ? second : first << 4, 4);
        blue = widened(starts_mid_byte ? second << 4 : second, 4);
    }
    bool is_bgr = surface->flags & LCDP_BGR;
    return (lcdp_colour)(is_bgr ? blue : red) << 16 | (unsigned)green << 8 | (is_bgr ? red : blue);
}

static uint8_t *mono_byte(const lcdp_surface *surface, int x, int y, uint8_t *mask)
{
    if (surface->format == LCDP_MONO) {
        *mask = (uint8_t)(1U << (y & 7));
        return surface->bytes + (size_t)(y >> 3) * (size_t)surface->width + (size_t)x;
    }
    *mask = (uint8_t)(surface->format == LCDP_MONO_MSB ? 0x80U >> (x & 7) : 1U << (x & 7));
    return surface->bytes + (size_t)y * (((size_t)surface->width + 7) / 8) + (size_t)(x >> 3);
}

static bool on_surface(const lcdp_surface *surface, int x, int y)
{
    return x >= 0 && y >= 0 && x < surface->width && y < surface->height;
}

void lcdp_surface_set(const lcdp_surface *surface, int x, int y, lcdp_colour colour)
{
    if (!on_surface(surface, x, y))
        return;
    if (lcdp_format_is_mono(surface->format)) {
        uint8_t mask;
        uint8_t *byte = mono_byte(surface, x, y, &mask);
        *byte = (uint8_t)(lcdpi_is_dark(colour) ? *byte | mask : *byte & ~mask);
        return;
    }
    lcdpi_pixel pixel;
    lcdpi_pixel_of(&pixel, surface->format, surface->flags, colour);
    lcdpi_store_pixels(surface->bytes, pixel_index(surface, x, y), 1, &pixel);
}

lcdp_colour lcdp_surface_get(const lcdp_surface *surface, int x, int y)
{
    if (!on_surface(surface, x, y))
        return LCDP_WHITE;
    if (!lcdp_format_is_mono(surface->format))
        return lcdpi_colour_at(surface, x, y);
    uint8_t mask;
    const uint8_t *byte = mono_byte(surface, x, y, &mask);
    return *byte & mask ? LCDP_BLACK : LCDP_WHITE;
}

static void pack_page_row(const lcdp_surface *surface, int y, const uint8_t *row)
{
    uint8_t mask;
    uint8_t *page = mono_byte(surface, 0, y, &mask);
    for (int x = 0, width = surface->width; x < width; x++)
        page[x] = (uint8_t)(page[x] | (row[x] < 128 ? mask : 0));
}

static void pack_mono_row(const lcdp_surface *surface, int y, const uint8_t *row)
{
    for (int x = 0; x < surface->width; x++)
        lcdp_surface_set(surface, x, y, (lcdp_colour)row[x] << 8);
}

static void pack_colour_row(const lcdp_surface *surface, int y, const uint8_t *row)
{
    const lcdp_surface to = *surface;
    size_t index = pixel_index(&to, 0, y);
    for (int x = 0; x < to.width; x++, row += 3) {
        lcdp_colour colour = (uint32_t)row[0] << 16 | (uint32_t)row[1] << 8 | row[2];
        lcdpi_pixel pixel;
        lcdpi_pixel_of(&pixel, to.format, to.flags, colour);
        lcdpi_store_pixels(to.bytes, index++, 1, &pixel);
    }
}

void lcdp_surface_pack(const lcdp_surface *surface, const uint8_t *pixels, size_t stride)
{
    uint8_t *bytes = surface->bytes;
    for (uint32_t i = 0, size = lcdp_surface_size(surface); i < size; i++)
        bytes[i] = 0;
    for (int y = 0; y < surface->height; y++) {
        const uint8_t *row = pixels + (size_t)y * stride;
        if (surface->format == LCDP_MONO)
            pack_page_row(surface, y, row);
        else if (lcdp_format_is_mono(surface->format))
            pack_mono_row(surface, y, row);
        else
            pack_colour_row(surface, y, row);
    }
}

void lcdp_surface_unpack(const lcdp_surface *surface, uint8_t *pixels, size_t stride)
{
    for (int y = 0; y < surface->height; y++) {
        uint8_t *at = pixels + (size_t)y * stride;
        for (int x = 0; x < surface->width; x++) {
            lcdp_colour colour = lcdp_surface_get(surface, x, y);
            if (!lcdp_format_is_mono(surface->format)) {
                *at++ = (uint8_t)(colour >> 16);
                *at++ = (uint8_t)(colour >> 8);
            }
            *at++ = (uint8_t)colour;
        }
    }
}
