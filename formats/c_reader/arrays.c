#include "formats/c_reader/arrays.h"

#include "formats/c_reader/colours.h"
#include "formats/c_reader/lvgl.h"
#include "formats/text_file.h"
#include "host/bitmap.h"
#include "host/files.h"
#include "host/words.h"

#include <stdio.h>
#include <string.h>

/* C fills a short list with zeros, which in anything larger than glyphs means that it was cut. */
enum { LONGEST_FILLED = 64, DEEPEST_BRACES = 8 };

/* What has been seen of a statement. */
typedef struct declaration {
    c_scanner last, before_last; /* tokens */
    const char *name, *type;
    int element_size;
    int dimensions;
    bool is_in_u8g2s_section;
    int64_t sizes[DEEPEST_BRACES];
} declaration;

static int element_size_of(const c_scanner *scan, int otherwise)
{
    static const char *const words[] = {"uint16_t", "int16_t", "short",         "u16",
                                        "word",     "WORD",    "prog_uint16_t", NULL};
    if (c_token_is_among(scan, words))
        return 2;
    static const char *const wide_words[] = {"uint32_t", "int32_t", "u32", "long", "DWORD", NULL};
    return c_token_is_among(scan, wide_words) ? 4 : otherwise;
}

static const char *text_of(const c_scanner *scan)
{
    return scan->length ? scope_copy(scan->owner, scan->token, scan->length) : "";
}

static void find_fault(found_array *array, place at, const char *fault)
{
    if (!array->fault) {
        array->fault = fault;
        array->fault_at = at;
    }
}

static void find_ambiguity(scope *owner, found_array *array, const char *condition)
{
    find_fault(array, array->at,
               scope_format(owner,
                            "%s depends on %s, which this file does not settle; put a #define or "
                            "#undef for that at its top",
                            array->name, condition));
}

/* The elements within `level` pairs of braces; 0 if the declaration does not say. */
static size_t size_at_level(const declaration *seen, int level)
{
    int64_t size = level < seen->dimensions;
    for (int i = level; i < seen->dimensions; i++)
        size = size * seen->sizes[i] < INT32_MAX ? size * seen->sizes[i] : 0;
    return (size_t)size;
}

static void fill_with_zeros(buffer *numbers, size_t start, size_t size)
{
    size_t count = BUFFER_COUNT(numbers, int64_t) - start;
    if (count < size && size <= LONGEST_FILLED)
        buffer_grow(numbers, (size - count) * sizeof(int64_t));
}

static void take_element(c_scanner *scan, found_array *array, buffer *text)
{
    int64_t value = 0;
    place at = scan->where;
    bool is_number = *scan->token != '"' && c_evaluate(scan, &value);
    if (!is_number && *scan->token == '"') {
        for (; *scan->token == '"'; c_next_token(scan))
            c_unquote(scan, text);
    } else if (is_number && (!scan->length || strchr(",};", *scan->token))) {
        int bits = 8 * max_int(array->element_size, strcmp(array->type, "int") ? 1 : 4);
        if (!starts_with_word(array->type, "GFX") &&
            (value >> bits > 0 || value >> (bits - 1) < -1))
            find_fault(array, at,
                       scope_format(scan->owner, "%lld does not fit the %d-bit elements of %s",
                                    (long long)value, bits, array->name));
        buffer_add(&array->numbers, &value, sizeof value);
    } else if (scan->length) {
        if (!array->fault && (array->numbers.size || is_number) &&
            strcmp(array->type, "GFXfont") != 0)
            find_fault(array, scan->where,
                       scope_format(scan->owner, "expected a number or a comma, not \"%.*s\"",
                                    min_int((int)scan->length, 40), scan->token));
        array->type = array->fault || starts_with_word(array->type, "GFX") ? array->type : "";
        while (scan->length && !strchr(",{};", *scan->token))
            c_next_token(scan);
    }
}

/* From the opening brace to the closing one; a bare list has neither. False if the file ends. */
static bool read_elements(c_scanner *scan, const declaration *seen, found_array *array,
                          buffer *text)
{
    size_t starts[DEEPEST_BRACES] = {0};
    int depth = 0;
    bool is_bare = *scan->token != '{';
    scan->unsure = NULL;
    while (scan->length && *scan->token != ';') {
        char mark = *scan->token;
        if (!strchr("{},", mark)) {
            take_element(scan, array, text);
            continue;
        }
        if (mark == '{' && depth++ < DEEPEST_BRACES)
            starts[depth - 1] = BUFFER_COUNT(&array->numbers, int64_t);
        if (mark == '}' && depth && --depth < DEEPEST_BRACES)
            fill_with_zeros(&array->numbers, starts[depth], size_at_level(seen, depth));
        if (mark == '}' && !depth)
            break;
        c_next_token(scan);
    }
    if (scan->unsure) {
        array->fault = NULL;
        find_ambiguity(scan->owner, array, scan->unsure);
    }
    return is_bare || !depth || scan->unsure;
}

static void pack_numbers(found_array *array)
{
    buffer bytes = buffer_in(array->numbers.owner);
    BUFFER_EACH (const int64_t, number, &array->numbers)
        array->element_size = max_int(array->element_size, *number > UINT16_MAX  ? 4
                                                           : *number > UINT8_MAX ? 2
                                                                                 : 1);
    BUFFER_EACH (const int64_t, number, &array->numbers)
        for (int shift = 8 * (array->element_size - 1); shift >= 0; shift -= 8)
            buffer_byte(&bytes, (uint64_t)*number >> shift & 0xFF);
    array->bytes = buffer_span(&bytes);
}

/* GIMP writes a width, a height, the bytes of a pixel, and the pixels as a string. */
static bool take_gimp_picture(scope *owner, found_array *array, const int64_t *head, buffer *text)
{
    if (head[0] < 1 || head[1] < 1 || head[0] > UINT16_MAX || head[1] > UINT16_MAX || head[2] < 2 ||
        head[2] > 4)
        return false;
    size_t count = (size_t)(head[0] * head[1]);
    size_t depth = (size_t)head[2];
    if (text->size < count * depth) {
        find_fault(array, array->at,
                   "it has too few pixels; export it from GIMP without run-length encoding");
        return true;
    }
    /* Its comment, if it has one, comes first. */
    const uint8_t *pixels = text->bytes + text->size - count * depth;
    array->bytes = (span){pixels, count * depth};
    if (depth == 4) {
        array->rgba = array->bytes;
        array->bytes = over_white(owner, array->rgba);
    }
    array->layout = scope_format(owner, "size=%dx%d format=%s", (int)head[0], (int)head[1],
                                 depth == 2 ? "rgb565 swap-bytes=on" : "rgb888");
    return true;
}

/* With "use macros instead of struct", the three numbers are those of the array's prefix. */
static bool take_gimp_macros(const c_scanner *scan, found_array *array, buffer *text)
{
    static const char *const endings[] = {"WIDTH", "HEIGHT", "BYTES_PER_PIXEL"};
    const char *suffix = strstr(array->name, "_pixel_data");
    suffix = strstr(array->name, "_rle_pixel_data") ? strstr(array->name, "_rle_") : suffix;
    int64_t head[3];
    for (size_t i = 0; suffix && i < COUNT_OF(endings); i++) {
        const char *name = scope_format(scan->owner, "%.*s_%s", (int)(suffix - array->name),
                                        array->name, endings[i]);
        const c_constant *known = c_find_constant(scan->constants, name, strlen(name));
        head[i] = known ? known->value : 0;
    }
    return suffix && take_gimp_picture(scan->owner, array, head, text);
}

found_array *c_find_array(const c_file *file, const char *name, size_t length)
{
    size_t number = lookup_find(&file->names, (span){(const uint8_t *)name, length});
    bool is_there = number < BUFFER_COUNT(&file->last_named, size_t) &&
                    scope_status(file->arrays.owner) != LCDP_ERROR_MEMORY;
    return is_there ? BUFFER_ITEMS(&file->arrays, found_array) +
                          BUFFER_ITEMS(&file->last_named, size_t)[number]
                    : NULL;
}

static void add_array(c_scanner *scan, found_array *array, c_file *file)
{
    found_array *earlier = c_find_array(file, array->name, strlen(array->name));
    if (earlier && scan->depth && scan->conditions[scan->depth - 1].state == BRANCH_UNSURE) {
        find_ambiguity(scan->owner, earlier, scan->conditions[scan->depth - 1].text);
        return;
    }
    size_t index = BUFFER_COUNT(&file->arrays, found_array);
    size_t number = lookup_text(&file->names, array->name);
    if (earlier)
        BUFFER_ITEMS(&file->last_named, size_t)[number] = index;
    else
        buffer_add(&file->last_named, &index, sizeof index);
    buffer_add(&file->arrays, array, sizeof *array);
}

static bool read_initialiser(c_scanner *scan, const declaration *seen, c_file *file)
{
    found_array array = {.name = seen->name ? seen->name : "array",
                         .type = seen->type ? seen->type : "char",
                         .layout = scan->layout,
                         .at = scan->where,
                         .numbers = buffer_in(scan->owner),
                         .element_size = max_int(seen->element_size, 1),
                         .row_size = size_at_level(seen, 1),
                         .remarked_size = scan->remarked_size};
    buffer text = buffer_in(scan->owner);
    if (c_token_is(scan, "("))
        c_next_token(scan);
    if (!read_elements(scan, seen, &array, &text))
        return fail_at(scan->owner, array.at,
                       "the file is truncated: the array %s has no closing brace", array.name);
    /* image2cpp's remark is the first thing within the braces. */
    array.remarked_size = array.remarked_size.width ? array.remarked_size : scan->remarked_size;
    scan->layout = NULL;
    scan->remarked_size = (lcdp_rect){0};
    size_t count = BUFFER_COUNT(&array.numbers, int64_t);
    bool is_wanted = *array.type && (count || array.fault) &&
                     (seen->dimensions || !seen->name || starts_with_word(array.type, "GFX"));
    if (text.size && seen->is_in_u8g2s_section) {
        buffer_byte(&text, 0);
        array.bytes = buffer_span(&text);
        is_wanted = array.is_u8g2_string = true;
    } else if (text.size) {
        /* GIMP's numbers are a struct's fields, and may well be above 255. */
        array.fault = scan->unsure ? array.fault : NULL;
        is_wanted = count == 3 ? take_gimp_picture(scan->owner, &array,
                                                   BUFFER_ITEMS(&array.numbers, int64_t), &text)
                               : take_gimp_macros(scan, &array, &text);
    } else {
        pack_numbers(&array);
    }
    if (is_wanted)
        add_array(scan, &array, file);
    return true;
}

/* It stops at the closing bracket. */
static void read_dimension(c_scanner *scan, declaration *seen)
{
    int64_t size = 0;
    c_next_token(scan);
    if (!c_evaluate(scan, &size) || size < 0 || size > INT32_MAX)
        size = 0;
    if (seen->dimensions < DEEPEST_BRACES)
        seen->sizes[seen->dimensions++] = size;
}

static void read_create_char(c_scanner *scan, const c_file *file)
{
    while (c_next_token(scan) && !c_token_is(scan, ";") && !c_token_is(scan, "{")) {
        found_array *array = c_find_array(file, scan->token, scan->length);
        if (array)
            array->is_given_to_lcd = true;
    }
}

/* Words that say how a thing is kept, and not what it is or what it is called. */
static bool is_qualifier(const c_scanner *scan)
{
    static const char *const words[] = {"const", "PROGMEM", "LCDPACK_PROGMEM", "static", "__flash",
                                        "code",  NULL};
    return c_token_is_among(scan, words);
}

static void name_declaration(declaration *seen)
{
    if (!seen->name && seen->last.length) {
        seen->name = text_of(&seen->last);
        seen->type = seen->before_last.length ? text_of(&seen->before_last) : seen->type;
    }
}

/* After an equals sign. */
static bool read_value(c_scanner *scan, declaration *seen, c_file *file)
{
    name_declaration(seen);
    c_next_token(scan);
    c_constant constant = {seen->name, 0, true, true};
    bool ok = true;
    if (seen->type && starts_with_word(seen->type, "lv_im") && strstr(seen->type, "_dsc_t"))
        read_lvgl_descriptor(scan, file);
    else if (seen->name &&
             (c_token_is(scan, "{") || (seen->dimensions && strchr("(\"", *scan->token))))
        ok = read_initialiser(scan, seen, file);
    else if (seen->name && seen->type && c_evaluate(scan, &constant.value))
        c_define(&file->constants, constant);
    *seen = (declaration){.type = seen->type, .element_size = seen->element_size};
    return ok;
}

static bool read_statements(c_scanner *scan, c_file *file)
{
    declaration seen = {0};
    for (; scan->length; c_next_token(scan)) {
        seen.is_in_u8g2s_section |= c_token_is(scan, "U8G2_FONT_SECTION") ||
                                    (seen.name && starts_with_word(seen.name, "u8g2_font_"));
        if (c_token_is(scan, "[")) {
            name_declaration(&seen);
            read_dimension(scan, &seen);
        } else if (c_token_is(scan, "=") && !read_value(scan, &seen, file)) {
            return false;
        } else if (starts_with_word(scan->token, "createChar")) {
            read_create_char(scan, file);
        } else if (is_word_character(*scan->token) && !is_qualifier(scan) && !seen.name) {
            seen.element_size = element_size_of(scan, seen.element_size);
            seen.before_last = seen.last;
            seen.last = *scan;
        }
        if (c_token_is(scan, ";") || c_token_is(scan, "{") || (c_token_is(scan, "}") && seen.name))
            seen = (declaration){0};
    }
    return true;
}

/* Pairs of hex digits between spaces, as a dump has them, become a list. */
static const char *as_list(scope *owner, const char *text)
{
    buffer list = buffer_in(owner);
    char word[4];
    for (const char *rest = text; *(rest += strspn(rest, " \t\n")); rest += strlen(word)) {
        snprintf(word, sizeof word, "%.*s", (int)strcspn(rest, " \t\n"), rest);
        if (strlen(word) != 2 || hex_digit(word[0]) < 0 || hex_digit(word[1]) < 0)
            return text;
        buffer_printf(&list, "0x%s,", word);
    }
    return buffer_text(&list);
}

bool c_read_file(scope *owner, const char *name, span bytes, c_file *file)
{
    text_file text;
    *file = (c_file){name,
                     buffer_in(owner),
                     {buffer_in(owner), lookup_in(owner)},
                     lookup_in(owner),
                     buffer_in(owner)};
    if (!text_decode_loosely(owner, name, bytes, &text))
        return false;
    assume_lvgls_settings(text.rest, file);
    c_condition conditions[DEEPEST_CONDITION];
    c_scanner scan = {.owner = owner,
                      .at = as_list(owner, text.rest),
                      .where = on_line(name, 1),
                      .constants = &file->constants,
                      .conditions = conditions};
    c_next_token(&scan);
    /* A pasted list may have only its braces, or not even those. */
    bool is_list = *scan.token == '{' || is_digit(*scan.token) ||
                   (*scan.token == 'B' && is_digit(scan.token[1]));
    return (!is_list || read_initialiser(&scan, &(declaration){0}, file)) &&
           read_statements(&scan, file) && scope_status(owner) != LCDP_ERROR_MEMORY;
}

bool c_array_is_sound(scope *owner, const found_array *array)
{
    return !array->fault || fail_at(owner, array->fault_at, "%s", array->fault);
}

const char *const source_endings[] = {"h", "c", "cpp", "hpp", "cc", "pde", "ino", "inc", NULL};

bool is_source_code(scope *owner, const char *name, span bytes)
{
    const char *ending = path_extension(name);
    if (find_word(ending, source_endings) >= 0 || same_word(ending, "xbm") ||
        same_word(ending, "txt"))
        return true;
    const char *start = text_start(owner, bytes);
    return !same_word(ending, "bin") &&
           ((strchr(start, '{') && memchr(bytes.bytes, '}', bytes.size)) ||
            (strchr(start, ',') && starts_with_word(start + strspn(start, " \t\r\n"), "0x")));
}
