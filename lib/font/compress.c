/* Arithmetic coding of glyphs. The chance of each bit, given the pixels around it, is learnt from
 * the whole font and stored once; each glyph is then coded alone, so that it can be found alone. */
#include "font/packer.h"

#include "core/font.h"

#include <math.h>
#include <string.h>

/* Of a zero, in 256ths. */
const uint8_t font_chances[FONT_CHANCE_COUNT] = {1,   5,   13,  25,  43,  65,  89,  115,
                                                 141, 167, 191, 213, 231, 243, 251, 255};

typedef struct coder {
    unsigned bpp, neighbours;
    uint32_t (*counts)[2]; /* while training */
    uint8_t *chance_of;    /* an index into font_chances[] for each context */
    bit_writer *out;
    uint32_t low, range;
    int unborn; /* bits of `low` that lie before the glyph's first */
} coder;

static void shift_out(coder *state)
{
    if (state->unborn)
        state->unborn--;
    else
        put_bits(state->out, state->low >> 15 & 1, 1);
    state->low = state->low << 1 & 0xFFFF;
}

static void add_to_low(coder *state, uint32_t amount)
{
    state->low += amount;
    bool carry = state->low >> 16;
    state->low &= 0xFFFF;
    buffer *bytes = &state->out->bytes;
    for (size_t bit = state->out->count; carry && bit-- && bit / 8 < bytes->size;) {
        bytes->bytes[bit / 8] ^= (uint8_t)(1U << bit % 8);
        carry = !(bytes->bytes[bit / 8] >> bit % 8 & 1);
    }
}

static void encode_bit(coder *state, unsigned context, unsigned bit)
{
    for (; state->range < FONT_RANGE_FLOOR; state->range <<= 1)
        shift_out(state);
    uint32_t split = (state->range >> 8) * font_chances[state->chance_of[context]];
    if (bit)
        add_to_low(state, split);
    state->range = bit ? state->range - split : split;
}

/* The fewest bits that decode rightly whatever follows them. */
static void finish_glyph(coder *state)
{
    for (int free_bits = 15;; free_bits--) {
        uint32_t block = 1U << free_bits;
        uint32_t gap = (block - state->low % block) % block;
        if (gap + block > state->range)
            continue;
        add_to_low(state, gap);
        for (int i = free_bits; i < 16; i++)
            shift_out(state);
        return;
    }
}

static void code_bit(coder *state, unsigned context, unsigned bit)
{
    if (state->counts)
        state->counts[context][bit]++;
    else
        encode_bit(state, context, bit);
}

static void code_pixel(coder *state, uint8_t *column, unsigned pixel)
{
    if (state->bpp == 1) {
        code_bit(state, font_mono_context(column) & (font_context_count(1, state->neighbours) - 1),
                 pixel);
        *column = (uint8_t)(*column >> 1 | pixel * FONT_NEWEST);
        return;
    }
    uint8_t bpp = (uint8_t)state->bpp;
    uint8_t around[FONT_GREY_NEIGHBOURS];
    font_grey_neighbours(column, bpp, around);
    for (uint8_t shift = bpp; shift--;)
        code_bit(state,
                 font_grey_context(around, (uint8_t)state->neighbours, bpp, shift,
                                   (uint8_t)(pixel >> (shift + 1))),
                 pixel >> shift & 1);
    *column = (uint8_t)((unsigned)*column << bpp | pixel);
}

static void code_glyph(coder *state, const raster_glyph *glyph)
{
    for (int strip = 0; strip < glyph->width; strip += FONT_STRIP) {
        uint8_t history[FONT_STRIP + 2 * FONT_MARGIN] = {0};
        int columns = min_int(FONT_STRIP, glyph->width - strip);
        for (int y = 0; y < glyph->height; y++) {
            const uint8_t *row = glyph->ink + cell_at(strip, y, glyph->width);
            for (int x = 0; x < columns; x++)
                code_pixel(state, history + FONT_MARGIN + x, row[x]);
        }
    }
}

/* Picks each context's best chance, and returns the bits that model and glyphs then take. */
static double fit_model(const coder *trained, unsigned neighbours, uint8_t *chance_of)
{
    uint32_t all = font_context_count(trained->bpp, trained->neighbours);
    uint32_t contexts = font_context_count(trained->bpp, neighbours);
    double total = 4.0 * contexts;
    for (uint32_t context = 0; context < contexts; context++) {
        double zeros = 0;
        double ones = 0;
        for (uint32_t fine = context; fine < all; fine += contexts) {
            zeros += trained->counts[fine][0];
            ones += trained->counts[fine][1];
        }
        double least = INFINITY;
        for (uint8_t i = 0; i < FONT_CHANCE_COUNT && least > 0; i++) {
            double bits =
                -zeros * log2(font_chances[i] / 256.0) - ones * log2(1 - font_chances[i] / 256.0);
            /* The margin keeps ties from depending on the last bit of log2(). */
            if (bits < least - 1e-6) {
                least = bits;
                chance_of[context] = i;
            }
        }
        total += least;
    }
    return total;
}

unsigned font_compress(scope *owner, const raster_font *font, bit_writer *model,
                       bit_writer *bitmaps, uint32_t *offsets)
{
    coder state = {.bpp = (unsigned)font->bits_per_pixel, .out = bitmaps};
    state.neighbours = state.bpp == 1 ? FONT_MONO_NEIGHBOURS : FONT_GREY_NEIGHBOURS;
    uint32_t most_contexts = font_context_count(state.bpp, state.neighbours);
    state.counts = scope_alloc(owner, most_contexts, sizeof *state.counts);
    state.chance_of = scope_alloc(owner, most_contexts, 1);
    if (!state.counts || !state.chance_of)
        return 0;
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs)
        code_glyph(&state, glyph);

    unsigned best = 1;
    double least = INFINITY;
    for (unsigned neighbours = 1; neighbours <= state.neighbours; neighbours++) {
        double bits = fit_model(&state, neighbours, state.chance_of);
        if (bits < least) {
            least = bits;
            best = neighbours;
        }
    }
    fit_model(&state, best, state.chance_of);
    state.neighbours = best;
    state.counts = NULL;

    for (uint32_t context = 0; context < font_context_count(state.bpp, best); context++)
        put_bits(model, state.chance_of[context], 4);

    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs) {
        *offsets++ = (uint32_t)bitmaps->count;
        state.low = 0;
        state.range = 1;
        state.unborn = 16;
        code_glyph(&state, glyph);
        finish_glyph(&state);
    }
    return best;
}
