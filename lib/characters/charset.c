#include "characters/charset.h"

#include "chips/charset.h"
#include "characters/cgram.h"

#include <utf8proc.h>

enum { TALL_KEY = CHARSET_TALL << 16 };

typedef struct lookup_entry {
    uint32_t key;
    unsigned value;
} lookup_entry;

typedef struct charset_packer {
    scope *owner;
    charset *packed;
    speller small, tall;
    uint8_t *has; /* for each code point */
    buffer entries, bare_letters, blocks;
} charset_packer;

static void add_entry(charset_packer *packer, uint32_t key, unsigned value)
{
    buffer_add(&packer->entries, &(lookup_entry){key, value}, sizeof(lookup_entry));
}

static unsigned cell_of_piece(charset_packer *packer, const spelt_piece *part, int x, int y,
                              int bare)
{
    if (part->code)
        return y ? SPACE_CODE : (unsigned)part->code;
    cell pattern = y < cells_down(&part->art) ? glyph_cell(&part->art, x, y) : (cell){{0}};
    if (cell_is_blank(pattern))
        return SPACE_CODE;
    size_t index = cell_share(&packer->packed->patterns, pattern);
    if (index == packer->bare_letters.size)
        buffer_byte(&packer->bare_letters, (unsigned)bare);
    return SHOWS_PATTERN + (unsigned)index;
}

static int columns_of(const spelt_piece *part)
{
    return part->code ? 1 : cells_across(&part->art);
}

static bool add_spelling(charset_packer *packer, uint32_t key, const speller *with)
{
    int columns = 0;
    int lines = 1;
    BUFFER_EACH (const spelt_piece, part, &with->pieces) {
        columns += columns_of(part);
        lines = max_int(lines, part->code ? 1 : cells_down(&part->art));
        if (!part->code && (lines > lines_of(with->panel) || columns > UINT8_MAX))
            return fail(packer->owner, "%s is too large for the panel's %d line%s", part->label,
                        lines_of(with->panel), lines_of(with->panel) > 1 ? "s" : "");
    }
    if (columns * lines == 1) {
        add_entry(packer, key,
                  cell_of_piece(packer, BUFFER_ITEMS(&with->pieces, spelt_piece), 0, 0,
                                bare_letter(with->panel, key & ~(uint32_t)TALL_KEY)));
        return true;
    }
    add_entry(packer, key, CHARSET_BLOCK + (unsigned)packer->blocks.size / 2);
    buffer_little_endian(&packer->blocks, 2, (size_t)(columns | lines << 8));
    BUFFER_EACH (const spelt_piece, part, &with->pieces)
        for (int x = 0; x < columns_of(part); x++)
            for (int y = 0; y < lines; y++)
                buffer_little_endian(&packer->blocks, 2, cell_of_piece(packer, part, x, y, 0));
    return true;
}

/* Text may come with its accents as characters of their own. */
static void add_pair(charset_packer *packer, uint32_t code_point)
{
    enum { LONGEST = 4 };
    utf8proc_int32_t parts[LONGEST + 1];
    int boundary = 0;
    utf8proc_ssize_t count = utf8proc_decompose_char((utf8proc_int32_t)code_point, parts, LONGEST,
                                                     UTF8PROC_DECOMPOSE, &boundary);
    if (count < 2 || count > LONGEST || code_point > UINT16_MAX)
        return;
    uint32_t mark = (uint32_t)parts[count - 1];
    if (utf8proc_normalize_utf32(parts, count - 1, UTF8PROC_COMPOSE | UTF8PROC_STABLE) == 1 &&
        charset_is_mark(mark))
        add_entry(packer, (CHARSET_PAIR | (mark & 0xFF)) << 16 | (uint32_t)parts[0], code_point);
}

static bool needs_slot(const speller *with)
{
    BUFFER_EACH (const spelt_piece, part, &with->pieces)
        if (!part->code)
            return true;
    return false;
}

static bool add_character(charset_packer *packer, uint32_t code_point, bool is_chosen)
{
    if (packer->has[code_point] || !code_point)
        return true;
    const face *tall = packer->tall.sources.font;
    bool found = spell(&packer->small, code_point);
    if (!is_chosen && (!found || needs_slot(&packer->small)))
        return true;
    packer->has[code_point] = true;
    packer->packed->characters += found;
    if (packer->small.is_katakana_instead)
        return true; /* firmware does that by itself */
    int bare = found ? 0 : bare_letter(packer->small.panel, code_point);
    if (found || bare)
        add_pair(packer, code_point);
    if (bare)
        add_entry(packer, code_point, SHOWS_BARE + (unsigned)bare);
    if (!found && utf8proc_category((utf8proc_int32_t)code_point) != UTF8PROC_CATEGORY_CN)
        buffer_add(&packer->packed->missing, &code_point, sizeof code_point);
    if (found && !add_spelling(packer, code_point, &packer->small))
        return false;
    return !tall || !(is_chosen || code_point < 0x80) || !tall->find(tall, code_point) ||
           (spell(&packer->tall, code_point) &&
            add_spelling(packer, code_point | TALL_KEY, &packer->tall));
}

/* Controls, loose accents, joiners, variation selectors and the byte order mark. */
static void add_invisibles(charset_packer *packer)
{
    static const uint32_t ranges[][2] = {{0x01, 0x1F},     {0x7F, 0x9F},     {0xAD, 0xAD},
                                         {0x300, 0x36F},   {0x200B, 0x200F}, {0x202A, 0x202E},
                                         {0x2060, 0x206F}, {0xFE00, 0xFE0F}, {0xFEFF, 0xFEFF}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        for (uint32_t code_point = ranges[i][0]; code_point <= ranges[i][1]; code_point++) {
            add_entry(packer, code_point, code_point == '\t' ? SPACE_CODE : SHOWS_NOTHING);
            packer->has[code_point] = true;
        }
    }
}

static int compare_keys(const void *a, const void *b)
{
    const lookup_entry *first = a;
    const lookup_entry *second = b;
    if (first->key != second->key)
        return first->key < second->key ? -1 : 1;
    return (first->value > second->value) - (first->value < second->value);
}

static void write_runs(buffer *entries, size_t blocks_at, buffer *runs)
{
    buffer_sort(entries, sizeof(lookup_entry), compare_keys);
    lookup_entry last = {0};
    BUFFER_EACH (const lookup_entry, entry, entries) {
        uint8_t *count = runs->size ? runs->bytes + runs->size - 3 : NULL;
        if (entry->key == last.key)
            continue;
        if (count && *count < UINT8_MAX && entry->key == last.key + 1 && entry->key & UINT16_MAX &&
            entry->value == last.value + (last.value != SHOWS_NOTHING) &&
            (entry->value == SHOWS_NOTHING) == (last.value == SHOWS_NOTHING)) {
            ++*count;
        } else {
            buffer_little_endian(runs, 2, entry->key);
            buffer_little_endian(runs, 2, entry->key >> 16 | 1 << 8);
            buffer_little_endian(
                runs, 2, entry->value + (entry->value >= CHARSET_BLOCK ? blocks_at / 2 : 0));
        }
        last = *entry;
    }
}

static bool write_charset(charset_packer *packer)
{
    /* Runs point to the blocks, which follow them; so they are first written to be counted. */
    buffer runs = buffer_in(packer->owner);
    write_runs(&packer->entries, 0, &runs);
    size_t blocks_at = CHARSET_HEADER_SIZE + runs.size;
    buffer_truncate(&runs, 0);
    write_runs(&packer->entries, blocks_at, &runs);
    size_t count = packer->bare_letters.size;
    size_t patterns_at = blocks_at + packer->blocks.size;
    size_t size = patterns_at + count * CHARSET_PATTERN_SIZE;
    if (size > UINT16_MAX)
        return fail(
            packer->owner,
            "the charset would take %zu bytes, and the limit is %d; choose fewer characters", size,
            UINT16_MAX);
    buffer file = buffer_in(packer->owner);
    buffer_add(&file, (const uint8_t[]){'L', 'C', 'C', CHARSET_VERSION}, 4);
    buffer_little_endian(&file, 2, size);
    buffer_little_endian(&file, 2, runs.size / CHARSET_RUN_SIZE);
    buffer_little_endian(&file, 2, patterns_at);
    buffer_add(&file, runs.bytes, runs.size);
    buffer_add(&file, packer->blocks.bytes, packer->blocks.size);
    for (size_t i = 0; i < count && scope_ok(packer->owner); i++) {
        buffer_add(&file, BUFFER_ITEMS(&packer->packed->patterns.cells, cell) + i, sizeof(cell));
        buffer_byte(&file, packer->bare_letters.bytes[i]);
    }
    packer->packed->bytes = buffer_span(&file);
    return scope_ok(packer->owner);
}

bool charset_pack(scope *owner, const charset_request *request, charset *packed)
{
    const sheet *own = request->sources.own;
    glyph_sources tall = {.font = request->tall_font, .tall = true};
    *packed = (charset){.patterns = cell_set_in(owner), .missing = buffer_in(owner)};
    charset_packer packer = {owner,
                             packed,
                             speller_for(owner, request->panel, request->sources),
                             speller_for(owner, request->panel, tall),
                             scope_alloc(owner, CODE_POINTS, 1),
                             buffer_in(owner),
                             buffer_in(owner),
                             buffer_in(owner)};
    if (!packer.has)
        return false;
    add_invisibles(&packer);
    bool ok = true;
    BUFFER_EACH (const uint32_t, code_point, &request->chosen)
        ok = ok && add_character(&packer, *code_point, true);
    for (size_t i = 0; ok && own && i < BUFFER_COUNT(&own->glyphs, sheet_glyph); i++) {
        uint32_t code_point = BUFFER_ITEMS(&own->glyphs, sheet_glyph)[i].code_point;
        if (own_code_point(i) >= CODE_POINTS)
            return fail(owner, "there are too many glyphs for one charset");
        ok = add_character(&packer, own_code_point(i), true) &&
             (code_point == NO_CODE_POINT || add_character(&packer, code_point, true));
    }
    buffer in_rom = buffer_in(owner);
    list_rom_repertoire(&in_rom);
    BUFFER_EACH (const uint32_t, code_point, &in_rom)
        ok = ok && add_character(&packer, *code_point, *code_point < 0x80);
    speller_warn(&packer.small);
    speller_warn(&packer.tall);
    return ok && add_character(&packer, '\\', true) && add_character(&packer, '~', true) &&
           write_charset(&packer);
}
