#include "formats/fonts/u8g2.h"

#include "core/bits.h"
#include "formats/c_writer/assets.h"
#include "host/bitmap.h"

/* Byte offsets in the header. Its words have their high byte first. */
enum {
    GLYPH_COUNT,
    BOX_MODE,
    ZEROS_BITS,
    ONES_BITS,
    FIELD_BITS,
    BOX_WIDTH = 9,
    BOX_HEIGHT,
    BOX_LEFT,
    BOX_BOTTOM,
    ASCENT_OF_A,
    DESCENT_OF_G,
    ASCENT_OF_BRACKET,
    DESCENT_OF_BRACKET,
    START_OF_UPPER,
    START_OF_LOWER = 19,
    START_OF_WIDE = 21,
    HEADER_SIZE = 23
};

/* A glyph's fields. The last three are signed, and stored with half their range added. */
enum { WIDTH, HEIGHT, LEFT, BOTTOM, ADVANCE, FIELDS };

/* The index has an entry for about so many of the glyphs beyond 255. Its last entry has this code.
 */
enum { INDEX_STEP = 101, INDEX_ENTRY = 4, INDEX_END = 0xFFFF, MOST_BITS = 8 };

static size_t word_at(span bytes, size_t at)
{
    return at + 2 <= bytes.size ? big_endian(bytes.bytes + at, 2) : 0;
}

typedef struct chain {
    span bytes;
    size_t at, code_size;
} chain;

/* The next glyph's code and bits. False at the end, or where the chain is broken. */
static bool take_glyph(chain *from, uint32_t *code, span *bits)
{
    if (from->code_size == 1 && from->at + 2 <= from->bytes.size &&
        !from->bytes.bytes[from->at + 1]) {
        from->at += 2;
        from->at += word_at(from->bytes, from->at);
        from->code_size = 2;
    }
    size_t head = from->code_size + 1;
    if (from->at + head > from->bytes.size)
        return false;
    const uint8_t *glyph = from->bytes.bytes + from->at;
    size_t size = glyph[from->code_size];
    *code = from->code_size == 1 ? *glyph : (uint32_t)word_at(from->bytes, from->at);
    if ((from->code_size == 2 && !*code) || size < head || from->at + size > from->bytes.size)
        return false;
    *bits = (span){glyph + head, size - head};
    from->at += size;
    return true;
}

bool u8g2_is_font(span bytes)
{
    enum { MOST_AFTER_CHAINS = 3 };
    for (size_t at = ZEROS_BITS; at < BOX_WIDTH; at++)
        if (bytes.size <= HEADER_SIZE || bytes.bytes[at] > MOST_BITS ||
            (!bytes.bytes[at] && at < FIELD_BITS))
            return false;
    chain walk = {bytes, HEADER_SIZE, 1};
    uint32_t code;
    span bits;
    size_t count = 0;
    while (take_glyph(&walk, &code, &bits))
        count++;
    return count && (uint8_t)count == bytes.bytes[GLYPH_COUNT] && walk.code_size == 2 &&
           walk.at + MOST_AFTER_CHAINS >= bytes.size;
}

/* False if the glyph's bits end before its dots do. */
static bool read_runs(lcdpi_bits *bits, long spare, const uint8_t *header, uint8_t *ink,
                      size_t count)
{
    size_t at = 0;
    while (at < count && spare > 0) {
        size_t zeros = lcdpi_bits_word(bits, header[ZEROS_BITS]);
        size_t ones = lcdpi_bits_word(bits, header[ONES_BITS]);
        spare -= header[ZEROS_BITS] + header[ONES_BITS];
        do {
            at += zeros;
            for (size_t end = at + ones; at < end && at < count; at++)
                ink[at] = UINT8_MAX;
            spare--;
        } while (lcdpi_bits_word(bits, 1));
    }
    return at >= count && spare >= 0;
}

bool u8g2_read(span bytes, place at, dot_font *font)
{
    if (!u8g2_is_font(bytes))
        return fail_at(font->glyphs.owner, at, "this u8g2 font is truncated or damaged");
    const uint8_t *header = bytes.bytes;
    font->is_unicode = true;
    chain walk = {bytes, HEADER_SIZE, 1};
    uint32_t code;
    for (span coded; take_glyph(&walk, &code, &coded);) {
        lcdpi_bits bits;
        int fields[FIELDS];
        lcdpi_bits_open(&bits, coded.bytes, coded.size);
        long spare = 8 * (long)coded.size;
        for (int i = 0; i < FIELDS; i++) {
            fields[i] = lcdpi_bits_word(&bits, header[FIELD_BITS + i]) -
                        (i >= LEFT ? 1 << header[FIELD_BITS + i] >> 1 : 0);
            spare -= header[FIELD_BITS + i];
        }
        raster_glyph metrics = {code,
                                fields[WIDTH],
                                fields[HEIGHT],
                                fields[LEFT],
                                fields[BOTTOM] + fields[HEIGHT],
                                fields[ADVANCE],
                                .ink = NULL};
        uint8_t *ink = dot_font_add(font, at, metrics);
        if (!ink)
            return false;
        if (!read_runs(&bits, spare, header, ink, area_of(fields[WIDTH], fields[HEIGHT])))
            return fail_at(font->glyphs.owner, at, "this u8g2 font is damaged: %s ends too early",
                           unicode_label(font->glyphs.owner, code));
    }
    font->descent = max_int(-(int8_t)header[BOX_BOTTOM], 0);
    font->ascent = max_int(header[BOX_HEIGHT] + (int8_t)header[BOX_BOTTOM], 1);
    return true;
}

static int field_of(const raster_glyph *glyph, int field)
{
    const int fields[] = {glyph->width, glyph->height, glyph->left, glyph->top - glyph->height,
                          glyph->advance};
    return fields[field];
}

/* u8g2 keeps each in an int8_t. */
static bool measure_fields(scope *owner, const raster_font *font, uint8_t *header)
{
    static const char *const names[] = {"width", "height", "left side", "bottom", "advance"};
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs) {
        if (glyph->code_point >= INDEX_END - 1)
            return fail(owner,
                        "%s is beyond u8g2's 16-bit code points; lcdpack font takes it with --map "
                        "0x%X=0xE000, and as {name} in a string",
                        unicode_label(owner, glyph->code_point), glyph->code_point);
        for (int i = 0; i < FIELDS; i++) {
            int value = field_of(glyph, i);
            if (value < INT8_MIN || value > INT8_MAX || glyph->top > INT8_MAX)
                return fail(
                    owner,
                    "the %s of %s is %d pixels, and u8g2 holds up to %d; use a smaller --size",
                    glyph->top > INT8_MAX ? "top" : names[i],
                    unicode_label(owner, glyph->code_point),
                    glyph->top > INT8_MAX ? glyph->top : value, INT8_MAX);
            unsigned bits = bits_for((uint32_t)(value < 0 ? -value - 1 : value)) + (i >= LEFT);
            header[FIELD_BITS + i] = (uint8_t)max_int(header[FIELD_BITS + i], (int)bits);
        }
    }
    return true;
}

static size_t take_run(const raster_glyph *glyph, size_t *at, bool is_ink, unsigned bits)
{
    size_t start = *at;
    while (*at < area_of(glyph->width, glyph->height) && !glyph->ink[*at] != is_ink &&
           *at - start < (1U << bits) - 1)
        ++*at;
    return *at - start;
}

/* A pair of runs, of zeros and of ones. After it, each 1 repeats it, and a 0 ends that. */
static void put_glyph(bit_writer *to, const raster_glyph *glyph, const uint8_t *header)
{
    for (int i = 0; i < FIELDS; i++)
        put_bits(
            to, (uint32_t)(field_of(glyph, i) + (i >= LEFT ? 1 << header[FIELD_BITS + i] >> 1 : 0)),
            header[FIELD_BITS + i]);
    size_t count = area_of(glyph->width, glyph->height);
    size_t last_zeros = 0;
    size_t last_ones = 0;
    for (size_t at = 0; at < count;) {
        bool is_first = !at;
        size_t zeros = take_run(glyph, &at, false, header[ZEROS_BITS]);
        size_t ones = take_run(glyph, &at, true, header[ONES_BITS]);
        bool repeats = zeros == last_zeros && ones == last_ones;
        put_bits(to, repeats, !is_first);
        put_bits(to, (uint32_t)zeros, repeats ? 0 : header[ZEROS_BITS]);
        put_bits(to, (uint32_t)ones, repeats ? 0 : header[ONES_BITS]);
        last_zeros = zeros;
        last_ones = ones;
    }
    put_bits(to, 0, count > 0);
    end_byte(to);
}

/* With its code and its size. False if that size does not fit a byte. */
static bool add_glyph(buffer *to, const raster_glyph *glyph, const uint8_t *header)
{
    size_t start = to->size;
    if (glyph->code_point > UINT8_MAX)
        buffer_byte(to, glyph->code_point >> 8);
    buffer_byte(to, glyph->code_point & 0xFF);
    size_t size_at = to->size;
    buffer_byte(to, 0);
    bit_writer bits = {*to, 0};
    end_byte(&bits);
    put_glyph(&bits, glyph, header);
    *to = bits.bytes;
    if (size_at < to->size)
        to->bytes[size_at] = (uint8_t)(to->size - start);
    return to->size - start <= UINT8_MAX;
}

/* Tries all widths of the two runs, for the smallest font whose every glyph fits. */
static bool choose_runs(scope *owner, const raster_font *font, uint8_t *header)
{
    scope work = scope_child(owner);
    buffer tried = buffer_in(&work);
    size_t least = SIZE_MAX;
    uint8_t best[2] = {0};
    const raster_glyph *furthest = NULL;
    for (header[ZEROS_BITS] = 1; header[ZEROS_BITS] <= MOST_BITS; header[ZEROS_BITS]++) {
        for (header[ONES_BITS] = 1; header[ONES_BITS] <= MOST_BITS; header[ONES_BITS]++) {
            const raster_glyph *misfit = NULL;
            buffer_truncate(&tried, 0);
            BUFFER_EACH (const raster_glyph, glyph, &font->glyphs)
                if (!misfit && tried.size < least && !add_glyph(&tried, glyph, header))
                    misfit = glyph;
            furthest = misfit && (!furthest || misfit > furthest) ? misfit : furthest;
            if (misfit || tried.size >= least)
                continue;
            least = tried.size;
            best[0] = header[ZEROS_BITS];
            best[1] = header[ONES_BITS];
        }
    }
    scope_close(&work);
    header[ZEROS_BITS] = best[0];
    header[ONES_BITS] = best[1];
    return best[0] || !furthest ||
           fail(owner,
                "%s takes more than the 255 bytes that u8g2 has for a glyph; use a smaller --size, "
                "or --for gfx",
                unicode_label(owner, furthest->code_point));
}

static const raster_glyph *glyph_of(const raster_font *font, char character)
{
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs)
        if (glyph->code_point == (uint32_t)character && glyph->width)
            return glyph;
    return NULL;
}

/* setFontPosTop() and its like go by these. A font without such a letter has all its ink instead.
 */
static bool measure_box(scope *owner, const raster_font *font, uint8_t *header)
{
    lcdp_rect box = font_ink_box(font);
    const raster_glyph *capital = glyph_of(font, 'A');
    const raster_glyph *tail = glyph_of(font, 'g');
    const raster_glyph *bracket = glyph_of(font, '(');
    header[BOX_WIDTH] = (uint8_t)box.width;
    header[BOX_HEIGHT] = (uint8_t)box.height;
    header[BOX_LEFT] = (uint8_t)box.x;
    header[BOX_BOTTOM] = (uint8_t)box.y;
    header[ASCENT_OF_A] = (uint8_t)(capital ? capital->top : box.y + box.height);
    header[DESCENT_OF_G] = (uint8_t)(tail ? field_of(tail, BOTTOM) : min_int(box.y, 0));
    header[ASCENT_OF_BRACKET] = bracket ? (uint8_t)bracket->top : header[ASCENT_OF_A];
    header[DESCENT_OF_BRACKET] =
        bracket ? (uint8_t)field_of(bracket, BOTTOM) : header[DESCENT_OF_G];
    return max_int(box.width, box.height) <= INT8_MAX ||
           fail(owner,
                "the glyphs together are %d x %d pixels, and u8g2 holds up to %d; use a smaller "
                "--size",
                box.width, box.height, INT8_MAX);
}

static void set_word(buffer *font, size_t at, size_t value)
{
    if (at + 2 <= font->size)
        set_big_endian(font->bytes + at, 2, value);
}

/* An entry has the way to its first glyph from the last entry's, and the code of its last. */
static void add_wide_glyphs(buffer *to, const raster_glyph *glyphs, size_t count,
                            const uint8_t *header)
{
    size_t entries = count < INDEX_STEP ? 1 : count / INDEX_STEP;
    size_t index = to->size;
    size_t last_start = index;
    buffer_grow(to, entries * INDEX_ENTRY);
    for (size_t entry = 0, next = 0; entry < entries; entry++, index += INDEX_ENTRY) {
        set_word(to, index, to->size - last_start);
        last_start = to->size;
        for (; next < count * (entry + 1) / entries; next++)
            add_glyph(to, &glyphs[next], header);
        set_word(to, index + 2, entry + 1 < entries ? glyphs[next - 1].code_point : INDEX_END);
    }
    buffer_grow(to, 2);
}

bool u8g2_write(c_unit *code, const raster_font *font, span *bytes)
{
    scope *owner = code->items.owner;
    const raster_glyph *glyphs = BUFFER_ITEMS(&font->glyphs, raster_glyph);
    size_t count = BUFFER_COUNT(&font->glyphs, raster_glyph);
    uint8_t header[HEADER_SIZE] = {[GLYPH_COUNT] = (uint8_t)count};
    if (!measure_fields(owner, font, header) || !measure_box(owner, font, header) ||
        !choose_runs(owner, font, header))
        return false;
    buffer to = buffer_in(owner);
    buffer_add(&to, header, sizeof header);
    size_t narrow = 0;
    for (; narrow < count && glyphs[narrow].code_point <= UINT8_MAX; narrow++) {
        add_glyph(&to, &glyphs[narrow], header);
        if (glyphs[narrow].code_point < 'A')
            set_word(&to, START_OF_UPPER, to.size - HEADER_SIZE);
        if (glyphs[narrow].code_point < 'a')
            set_word(&to, START_OF_LOWER, to.size - HEADER_SIZE);
    }
    buffer_grow(&to, 2);
    set_word(&to, START_OF_WIDE, to.size - HEADER_SIZE);
    add_wide_glyphs(&to, glyphs + narrow, count - narrow, header);
    *bytes = buffer_span(&to);
    c_add_comment(code, scope_format(owner,
                                     "%s: a font for u8g2's setFont(%s). Draw with drawUTF8(), or "
                                     "print() after enableUTF8Print().",
                                     code->name, code->name));
    c_add_progmem(code);
    c_add_constant(code, "size", (long)bytes->size);
    c_add_constant(code, "line_height", font->ascent + font->descent);
    c_add_constant(code, "ascent", font->ascent);
    c_add_array(code, (c_array){.suffix = "", .bytes = *bytes, .is_for_library = true});
    return true;
}
