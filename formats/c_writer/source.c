#include "formats/c_writer/items.h"

#include <string.h>

#define AVR_LARGEST_ARRAY 32767

static void add_item(c_unit *unit, item_kind kind, const char *suffix, const char *text,
                     c_array array)
{
    scope *owner = unit->items.owner;
    const char *name = scope_format(owner, "%s%s%s", unit->name, *suffix ? "_" : "", suffix);
    c_item item = {.kind = kind,
                   .name = kind == ARRAY || kind == FUNCTION ? name : c_upper(owner, name),
                   .text = text,
                   .array = array};
    buffer_add(&unit->items, &item, sizeof item);
}

/* Null if memory ran out. */
static c_item *last_item(const c_unit *unit)
{
    bool is_there = scope_status(unit->items.owner) != LCDP_ERROR_MEMORY;
    return is_there ? BUFFER_ITEMS(&unit->items, c_item) + BUFFER_COUNT(&unit->items, c_item) - 1
                    : NULL;
}

static void word_for_python(const c_unit *unit, const char *text)
{
    if (last_item(unit))
        last_item(unit)->in_python = text;
}

void c_add_usage(c_unit *unit, const char *what, const char *in_c, const char *in_python)
{
    c_add_comment(unit, scope_format(unit->items.owner, "%s %s", what, in_c));
    word_for_python(unit, scope_format(unit->items.owner, "%s %s", what, in_python));
}

void c_add_comment(c_unit *unit, const char *text)
{
    add_item(unit, COMMENT, "", text, (c_array){0});
}

void c_add_constant(c_unit *unit, const char *suffix, long value)
{
    add_item(unit, CONSTANT, suffix,
             scope_format(unit->items.owner, value < 0 ? "(%ld)" : "%ld", value), (c_array){0});
}

void c_add_hex_constant(c_unit *unit, const char *suffix, unsigned value)
{
    add_item(unit, CONSTANT, suffix, scope_format(unit->items.owner, "0x%02X", value),
             (c_array){0});
}

void c_add_enumerator(c_unit *unit, const char *suffix, unsigned value, const char *meaning)
{
    add_item(unit, CONSTANT, suffix, scope_format(unit->items.owner, "%u /* %s */", value, meaning),
             (c_array){0});
    word_for_python(unit, scope_format(unit->items.owner, "%u  # %s", value, meaning));
}

void c_add_macro(c_unit *unit, const char *suffix, const char *parameter, const char *body)
{
    const char *parameters = parameter ? scope_format(unit->items.owner, "(%s)", parameter) : "";
    add_item(unit, MACRO, suffix, body, (c_array){0});
    if (last_item(unit))
        last_item(unit)->parameters = parameters;
}

void c_improve_macro(c_unit *unit, int version, const char *body)
{
    c_item *macro = last_item(unit);
    if (!macro)
        return;
    macro->newer[1] = macro->newer[0];
    macro->newer[0].since = version;
    macro->newer[0].text = body;
}

void c_add_spare_macro(c_unit *unit, const char *suffix, const char *parameter, const char *body)
{
    c_add_macro(unit, suffix, parameter, body);
    if (last_item(unit))
        last_item(unit)->is_spare = true;
}

void c_add_string_macro(c_unit *unit, const char *suffix, span bytes)
{
    buffer literal = buffer_in(unit->items.owner);
    for (size_t at = 0; at < bytes.size; at++)
        buffer_printf(&literal, "\\%03o", bytes.bytes[at]);
    c_add_spare_macro(unit, suffix, NULL,
                      scope_format(literal.owner, "\"%s\"", buffer_text(&literal)));
}

void c_add_array(c_unit *unit, c_array array)
{
    add_item(unit, ARRAY, array.suffix, NULL, array);
}

void c_add_lines(c_unit *unit, const char *lines)
{
    add_item(unit, LINES, "", lines, (c_array){0});
}

void c_add_function(c_unit *unit, const char *suffix, const char *code)
{
    add_item(unit, FUNCTION, suffix, code, (c_array){0});
}

size_t c_unit_size(const c_unit *unit)
{
    size_t size = 0;
    BUFFER_EACH (const c_item, item, &unit->items)
        size += item->array.bytes.size;
    return size;
}

static int compare_names(const void *a, const void *b)
{
    const c_item *first = a;
    const c_item *second = b;
    int order = strcmp(first->name, second->name);
    return order ? order : strcmp(first->unit->origin, second->unit->origin);
}

static bool has_name(const c_unit *const *units, size_t count, const c_item *spare)
{
    for (size_t i = 0; i < count; i++)
        BUFFER_EACH (const c_item, item, &units[i]->items)
            if (item != spare && item->kind != COMMENT && item->kind != LINES &&
                !strcmp(item->name, spare->name))
                return true;
    return false;
}

static void rename_spare_macros(scope *owner, const c_unit *const *units, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        BUFFER_EACH (c_item, item, &units[i]->items) {
            if (!item->is_spare || !has_name(units, count, item))
                continue;
            note(owner, "%s is taken, so the macro of that name is %s_ASSET", item->name,
                 item->name);
            item->name = scope_format(owner, "%s_ASSET", item->name);
        }
    }
}

bool c_names_are_distinct(scope *owner, const c_unit *const *units, size_t count)
{
    rename_spare_macros(owner, units, count);
    buffer named = buffer_in(owner);
    for (size_t i = 0; i < count; i++) {
        BUFFER_EACH (const c_item, item, &units[i]->items) {
            c_item *copy =
                item->kind == COMMENT || item->kind == LINES ? NULL : BUFFER_PUSH(&named, c_item);
            if (copy)
                *copy = (c_item){.name = item->name, .unit = units[i]};
        }
    }
    buffer_sort(&named, sizeof(c_item), compare_names);
    const c_item *items = BUFFER_ITEMS(&named, c_item);
    for (size_t i = 1; i < BUFFER_COUNT(&named, c_item); i++) {
        if (strcmp(items[i - 1].name, items[i].name) != 0)
            continue;
        if (items[i - 1].unit == items[i].unit)
            return fail(owner, "two things in %s would both be %s in C; rename one",
                        items[i].unit->origin, items[i].name);
        return fail(owner, "%s and %s would both be %s in C; rename one", items[i - 1].unit->origin,
                    items[i].unit->origin, items[i].name);
    }
    return true;
}

static void write_cells(buffer *to, const c_array *array)
{
    for (size_t i = 0; i < array->bytes.size; i++) {
        if (i % 8 == 0) {
            buffer_printf(to, "    /* %zu: ", i / 8);
            c_comment_text(to, array->labels[i / 8]);
            buffer_puts(to, " */\n");
        }
        char art[] = ".....";
        for (int x = 0; x < 5; x++)
            art[x] = array->bytes.bytes[i] & 0x10 >> x ? '#' : '.';
        buffer_printf(to, "    0x%02X, /* %s */\n", array->bytes.bytes[i], art);
    }
}

static void write_numbers(buffer *to, const c_array *array)
{
    static const char digits[] = "0123456789ABCDEF";
    size_t width = array->words ? 2 : 1;
    size_t count = array->bytes.size / width;
    size_t per_line = array->per_line ? array->per_line : 16 / width;
    for (size_t i = 0; i < count; i++) {
        buffer_puts(to, i % per_line ? " 0x" : "    0x");
        for (size_t part = width; part--;) {
            unsigned byte = array->bytes.bytes[i * width + part];
            buffer_add(to, (const char[]){digits[byte >> 4], digits[byte & 15]}, 2);
        }
        buffer_puts(to, (i + 1) % per_line && i + 1 < count ? "," : ",\n");
    }
}

static void write_declarator(buffer *to, const char *storage, const c_unit *unit,
                             const c_item *item)
{
    const c_array *array = &item->array;
    size_t count = array->bytes.size / (array->words || array->pointed ? 2 : 1);
    const char *usual_attribute = array->is_for_runtime ? "LCDPACK_RT_FLASH" : "LCDPACK_FLASH";
    usual_attribute = array->is_for_library ? "LCDPACK_PROGMEM" : usual_attribute;
    if (array->type) {
        buffer_printf(to, "%sconst %s %s%s %s", storage, array->type, item->name,
                      array->is_single ? "" : "[]",
                      unit->attribute ? unit->attribute : usual_attribute);
        return;
    }
    buffer_printf(to, "%sconst %s%s %s[%zu] %s", storage, array->words ? "uint16_t" : "uint8_t",
                  array->pointed ? " *const" : "", item->name, count ? count : 1,
                  unit->attribute ? unit->attribute : usual_attribute);
}

static void write_array(const c_unit *unit, const c_item *item, buffer *header, buffer *source)
{
    const c_array *array = &item->array;
    if (array->bytes.size > AVR_LARGEST_ARRAY && !unit->attribute)
        warn(header->owner,
             "%s has %zu bytes, and on AVR an array holds at most 32,767; there, use a smaller "
             "format "
             "or size, or --compress, or split it",
             item->name, array->bytes.size);
    buffer *to = source ? source : header;
    if (source) {
        write_declarator(header, "extern ", unit, item);
        buffer_puts(header, ";\n");
        buffer_puts(source, "\n");
    }
    if (array->layout)
        buffer_printf(to, "/* layout: %s */\n", array->layout);
    write_declarator(to, source ? "" : "LCDPACK_UNUSED static ", unit, item);
    buffer_puts(to, " = {\n");
    if (array->initialiser)
        buffer_puts(to, array->initialiser);
    else if (!array->bytes.size)
        buffer_puts(to, "    0 /* C has no empty arrays */\n");
    else if (array->pointed)
        for (size_t i = 0; i < array->bytes.size / 2; i++)
            buffer_printf(to, "    %s,\n", array->pointed[i]);
    else if (array->labels)
        write_cells(to, array);
    else
        write_numbers(to, array);
    buffer_puts(to, "};\n");
}

void c_write_wrapped(buffer *to, const char *text, const char *line_start)
{
    buffer safe = buffer_in(to->owner);
    c_comment_text(&safe, text);
    size_t column = 2;
    for (const char *word = buffer_text(&safe); *word;) {
        size_t length = strcspn(word, " ");
        if (column + length > 96 && column > 2 && to->size && to->bytes[to->size - 1] != '\\') {
            buffer_printf(to, "\n%s", line_start);
            column = 2;
        }
        buffer_printf(to, " %.*s", (int)length, word);
        column += length + 1;
        word += length + (word[length] == ' ');
    }
}

static void write_comment(buffer *to, const char *text)
{
    buffer_puts(to, "\n/*");
    c_write_wrapped(to, text, " *");
    buffer_puts(to, " */\n");
}

static void write_macro(const c_item *item, buffer *to)
{
    size_t count = 0;
    for (; count < COUNT_OF(item->newer) && item->newer[count].since; count++)
        buffer_printf(
            to, "#%s defined(LCDP_VERSION_NUMBER) && LCDP_VERSION_NUMBER >= %d\n#define %s%s %s\n",
            count ? "elif" : "if", item->newer[count].since, item->name, item->parameters,
            item->newer[count].text);
    buffer_printf(to, "%s#define %s%s %s\n%s", count ? "#else\n" : "", item->name, item->parameters,
                  item->text, count ? "#endif\n" : "");
}

static void write_unit(const c_unit *unit, buffer *header, buffer *source)
{
    BUFFER_EACH (const c_item, item, &unit->items) {
        if (item->kind == COMMENT)
            write_comment(header, item->text);
        else if (item->kind == CONSTANT)
            buffer_printf(header, "#define %s %s\n", item->name, item->text);
        else if (item->kind == MACRO)
            write_macro(item, header);
        else if (item->kind == FUNCTION || item->kind == LINES)
            buffer_puts(header, item->text);
        else
            write_array(unit, item, header, source);
    }
}

static const char banner[] = "/* Generated by lcdpack. Change the input, not this file. */\n";

/* The ESP8266's flash cannot be indexed, so it is only for what the runtime reads. */
static const char prologue[] =
    "#include <stdint.h>\n\n"
    "#if defined(ESP8266) && defined(__has_include)\n"
    "#if __has_include(\"lcdpack_rt.h\")\n"
    "#include \"lcdpack_rt.h\"\n"
    "#endif\n"
    "#endif\n"
    "#ifndef LCDPACK_FLASH\n"
    "#if defined(__AVR__) && !defined(LCDP_ASSETS_IN_RAM)\n"
    "#define LCDPACK_FLASH __attribute__((__progmem__)) /* PROGMEM */\n"
    "#else\n"
    "#define LCDPACK_FLASH\n"
    "#ifdef LCDPI_ASSET_SECTION\n"
    "#define LCDPACK_RT_FLASH __attribute__((__section__(LCDPI_ASSET_SECTION)))\n"
    "#endif\n"
    "#endif\n"
    "#endif\n"
    "#ifndef LCDPACK_RT_FLASH /* for what only the runtime reads */\n"
    "#define LCDPACK_RT_FLASH LCDPACK_FLASH\n"
    "#endif\n"
    "#ifndef LCDPACK_UNUSED\n"
    "#ifdef __GNUC__\n"
    "#define LCDPACK_UNUSED __attribute__((__unused__))\n"
    "#else\n"
    "#define LCDPACK_UNUSED\n"
    "#endif\n"
    "#endif\n";

bool c_write(scope *owner, const c_unit *const *units, size_t count, const char *header_name,
             buffer *header, buffer *source)
{
    if (!c_names_are_distinct(owner, units, count))
        return false;
    if (source && (strpbrk(header_name, "\"\\\n\r") || strstr(header_name, "??")))
        return fail(owner, "C cannot include a file called %s; choose a plainer name", header_name);
    if (source)
        buffer_printf(source, "%s#include \"%s\"\n", banner, header_name);
    buffer body = buffer_in(owner);
    for (size_t i = 0; i < count; i++)
        write_unit(units[i], &body, source);

    /* Two different headers with one name must clash aloud, and not hide each other. */
    const char *guard =
        scope_format(owner, "LCDPACK_%s_%08X_H", c_upper(owner, count ? units[0]->name : "EMPTY"),
                     (uint32_t)span_hash(buffer_span(&body)));
    buffer_printf(header, "%s#ifndef %s\n#define %s\n\n%s", banner, guard, guard, prologue);
    if (source)
        buffer_puts(header, "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n");
    buffer_add(header, body.bytes, body.size);
    if (source)
        buffer_puts(header, "\n#ifdef __cplusplus\n}\n#endif\n");
    buffer_puts(header, "\n#endif\n");
    return scope_status(owner) != LCDP_ERROR_MEMORY;
}
