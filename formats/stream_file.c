#include "formats/stream_file.h"

#include "formats/c_reader/arrays.h"
#include "formats/pasted_bytes.h"
#include "formats/text_file.h"
#include "host/catalogue.h"
#include "host/words.h"
#include "sim/view.h"

#include <string.h>

enum { I2C_MESSAGE = LCDP_ITEM_FRAME + 1, COMMAND_NIBBLE, DATA_NIBBLE };

static const char *const keywords[] = {[LCDP_ITEM_COMMAND] = "cmd",   [LCDP_ITEM_DATA] = "data",
                                       [LCDP_ITEM_RESET] = "reset",   [LCDP_ITEM_DELAY] = "delay",
                                       [LCDP_ITEM_PACE] = "pace",     [LCDP_ITEM_FRAME] = "frame",
                                       [I2C_MESSAGE] = "i2c",         [COMMAND_NIBBLE] = "nibble",
                                       [DATA_NIBBLE] = "data-nibble", NULL};

enum { BYTES_PER_LINE = 24, EXPLAINED_BYTES = 8 };

static bool read_bytes(scope *owner, place at, const char *rest, int kind, buffer *bytes)
{
    char word[16];
    buffer_truncate(bytes, 0);
    while (next_word(&rest, word, sizeof word)) {
        uint8_t byte;
        if (!parse_hex_byte(word, &byte))
            return fail_at(owner, at, "\"%s\" is not a hex byte; write bytes as 2A or 0x2A", word);
        buffer_byte(bytes, byte);
    }
    return bytes->size || fail_at(owner, at, "%s needs at least one hex byte", keywords[kind]);
}

static bool read_message(scope *owner, place at, span message, const lcdp_panel *panel,
                         recording *to)
{
    const chip_info *chip = chip_of(panel);
    if (!(chip->buses >> LCDP_BUS_I2C & 1))
        return fail_at(owner, at, "the %s has no I2C", chip->title);
    to->is_i2c_overhead = true;
    const char *fault = i2c_unframe(message, panel, &to->stream);
    to->is_i2c_overhead = false;
    return !fault || fail_at(owner, at, "%s", fault);
}

static bool read_nibble(scope *owner, place at, const char *rest, int kind, const lcdp_panel *panel,
                        recording *to)
{
    uint8_t value = 0;
    if (!parse_hex_byte(rest, &value) || value > 15)
        return fail_at(owner, at, "%s takes one hex digit, not \"%.40s\"", keywords[kind], rest);
    if (panel->bus != LCDP_BUS_6800_4)
        return fail_at(owner, at, "only the ST7032's 4-bit bus has nibbles; give --bus 6800-4");
    to->is_nibble = true;
    lcdp_stream_put(
        &to->stream,
        &(lcdp_item){kind == DATA_NIBBLE ? LCDP_ITEM_DATA : LCDP_ITEM_COMMAND, &value, 1, 0});
    to->is_nibble = false;
    return true;
}

static bool read_time(scope *owner, place at, const char *rest, lcdp_item_kind kind, recording *to)
{
    static const unit_scale units[] = {{"s", 1e6}, {"ms", 1e3}, {"us", 1},
                                       {"µs", 1},  {"μs", 1},   {0}};
    double value;
    if (!parse_quantity(rest, units, &value) || value < 0 || value > UINT32_MAX)
        return fail_at(owner, at,
                       "%s takes a time with its unit, such as 120ms, 1.5ms or 30us, up to 4294s; "
                       "not \"%.40s\"",
                       keywords[kind], rest);
    lcdp_stream_put(&to->stream, &(lcdp_item){kind, NULL, 0, (uint32_t)value});
    return true;
}

static bool read_line(scope *owner, place at, char *line, const lcdp_panel *panel, buffer *bytes,
                      recording *to)
{
    line[strcspn(line, "#")] = '\0';
    const char *rest = trim_spaces(line);
    char word[24];
    if (!next_word(&rest, word, sizeof word))
        return true;
    rest += strspn(rest, " \t");
    int kind = find_word(word, keywords);
    to->line = at.line;
    if (kind < 0)
        return fail_at(owner, at, "a stream has no item \"%s\".%s It has %s", word,
                       suggest_word(owner, word, keywords), list_words(owner, keywords));
    if (kind > I2C_MESSAGE)
        return read_nibble(owner, at, rest, kind, panel, to);
    if (kind == I2C_MESSAGE)
        return read_bytes(owner, at, rest, kind, bytes) &&
               read_message(owner, at, buffer_span(bytes), panel, to);
    if (kind <= LCDP_ITEM_DATA) {
        bool ok = read_bytes(owner, at, rest, kind, bytes);
        lcdp_stream_put(&to->stream,
                        &(lcdp_item){(lcdp_item_kind)kind, bytes->bytes, bytes->size, 0});
        return ok;
    }
    if (kind != LCDP_ITEM_RESET)
        return read_time(owner, at, rest, (lcdp_item_kind)kind, to);
    lcdp_stream_reset(&to->stream);
    return !*rest ||
           fail_at(owner, at, "reset takes nothing; the wait after it is a delay of its own");
}

static bool is_lcs(span bytes)
{
    return bytes.size >= 3 && !memcmp(bytes.bytes, "LCS", 3);
}

static bool read_c_stream(scope *owner, const char *name, span bytes, recording *to)
{
    c_file file;
    if (!c_read_file(owner, name, bytes, &file))
        return false;
    bool found = false;
    BUFFER_EACH (const found_array, array, &file.arrays) {
        if (is_lcs(array->bytes) &&
            !(c_array_is_sound(owner, array) && recording_from_lcs(owner, name, array->bytes, to)))
            return false;
        found |= is_lcs(array->bytes);
    }
    text_file text;
    if (found || !text_decode(owner, name, bytes, &text) ||
        refuse_pasted_bytes(owner, name, text.rest))
        return found;
    return fail_at(owner, in_file(name),
                   "no array here holds a stream; make one with --stream, or see pixels with "
                   "lcdpack unpack");
}

static bool is_binary(span bytes)
{
    for (size_t i = 0; i < bytes.size && i < 256; i++)
        if (bytes.bytes[i] && bytes.bytes[i] < '\t')
            return true;
    return false;
}

const char *const stream_endings[] = {"cmds", "lcs", NULL};

bool stream_read(scope *owner, const char *name, span bytes, const lcdp_panel *panel, recording *to)
{
    const char *dot = strrchr(name, '.');
    if (is_lcs(bytes) || is_binary(bytes) || (dot && same_word(dot, ".lcs") && bytes.size < 3))
        return recording_from_lcs(owner, name, bytes, to);
    text_file text;
    if (!text_decode(owner, name, bytes, &text))
        return false;
    const char *first = text.rest + strspn(text.rest, " \t\n");
    if (*first == '/' || starts_with_word(first, "const") || starts_with_word(first, "static"))
        return read_c_stream(owner, name, bytes, to);
    char word[24] = "";
    const char *start = first;
    while (*start == '#')
        start += strcspn(start, "\n") + strspn(start + strcspn(start, "\n"), " \t\n");
    next_word(&start, word, sizeof word);
    word[strcspn(word, "\n")] = '\0';
    if (find_word(word, keywords) < 0 && !*suggest_word(owner, word, keywords) &&
        refuse_pasted_bytes(owner, name, first))
        return false;
    buffer line_bytes = buffer_in(owner);
    for (char *line; (line = text_next_line(&text));)
        if (!read_line(owner, text.at, line, panel, &line_bytes, to))
            return false;
    to->line = 0;
    return recording_check(owner, to) &&
           (to->items.size || fail_at(owner, in_file(name), "the stream is empty"));
}

/* A command's parameters are known only once they have come, so what follows it is held back. */
typedef struct lister {
    const recording *from;
    lcdp_sim *sim;
    listing_style style;
    buffer *to;
    buffer command, after;
    size_t data_count;
} lister;

static void list_command(lister *list)
{
    if (list->command.size) {
        if (list->data_count > EXPLAINED_BYTES)
            buffer_printf(&list->command, " ... (%zu bytes)", list->data_count);
        buffer_printf(list->to, list->style == LISTING_CMDS ? "%-11s # " : "%-45s ",
                      buffer_text(&list->command));
        sim_describe(list->sim, list->to);
        buffer_byte(list->to, '\n');
    }
    buffer_add(list->to, list->after.bytes, list->after.size);
    buffer_truncate(&list->command, 0);
    buffer_truncate(&list->after, 0);
    list->data_count = 0;
}

static void begin_line(const lister *list, buffer *to, const recorded_item *item)
{
    if (list->style == LISTING_EXPLAINED && item->line && list->from->moments.size)
        buffer_printf(to, "%10s  ", recording_moment_text(list->from, item->line).text);
    else if (list->style == LISTING_EXPLAINED && item->line)
        buffer_printf(to, "%5d  ", item->line);
    buffer_puts(to, keywords[item->is_nibble ? COMMAND_NIBBLE + item->kind : item->kind]);
}

static void list_data(lister *list, const recorded_item *held, const uint8_t *bytes)
{
    if (list->style == LISTING_EXPLAINED && list->command.size && !list->after.size) {
        for (size_t i = 0; i < held->count; i++)
            if (list->data_count++ < EXPLAINED_BYTES)
                buffer_printf(&list->command, list->data_count == 1 ? "  %02X" : " %02X", bytes[i]);
        return;
    }
    for (size_t i = 0; i < held->count; i++) {
        if (i % BYTES_PER_LINE == 0)
            begin_line(list, &list->after, held);
        buffer_add(&list->after,
                   (const char[]){' ', "0123456789ABCDEF"[bytes[i] >> 4],
                                  "0123456789ABCDEF"[bytes[i] & 15]},
                   3);
        if ((i + 1) % BYTES_PER_LINE == 0 || i + 1 == held->count)
            buffer_byte(&list->after, '\n');
    }
}

static void list_item(lister *list, const recorded_item *held, const lcdp_item *item)
{
    if (held->is_nibble) {
        list_command(list);
        begin_line(list, &list->after, held);
        buffer_printf(&list->after, " %X\n", *item->bytes);
        sim_play_item(list->sim, list->from, held);
        return;
    }
    /* A capture has a wait before nearly every byte, and the listing has their times. */
    if (list->style == LISTING_EXPLAINED && list->from->moments.size &&
        item->kind == LCDP_ITEM_DELAY && item->microseconds < 1000) {
        sim_play_item(list->sim, list->from, held);
        return;
    }
    if (item->kind == LCDP_ITEM_COMMAND) {
        for (size_t i = 0; i < item->count; i++) {
            list_command(list);
            begin_line(list, &list->command, held);
            buffer_printf(&list->command, " %02X", item->bytes[i]);
            lcdp_sim_command(list->sim, item->bytes[i]);
        }
        return;
    }
    if (item->kind == LCDP_ITEM_RESET)
        list_command(list);
    if (item->kind == LCDP_ITEM_DATA) {
        list_data(list, held, item->bytes);
    } else {
        uint32_t time = item->microseconds;
        begin_line(list, &list->after, held);
        if (item->kind != LCDP_ITEM_RESET)
            buffer_printf(&list->after, time % 1000 ? " %uus" : " %ums",
                          time % 1000 ? time : time / 1000);
        buffer_byte(&list->after, '\n');
    }
    lcdp_stream_put(lcdp_sim_stream(list->sim), item);
}

void stream_replay(const recording *from, lcdp_sim *sim, listing_style style, buffer *to)
{
    lister list = {from, sim, style, to, buffer_in(from->items.owner), buffer_in(from->items.owner),
                   0};
    BUFFER_EACH (const recorded_item, held, &from->items) {
        lcdp_item item = recording_item(from, held);
        sim_reach(sim, from, held);
        if (held->is_i2c_overhead && (!to || style == LISTING_EXPLAINED))
            sim_occupy_bus(sim, item.microseconds);
        else if (to)
            list_item(&list, held, &item);
        else
            sim_play_item(sim, from, held);
    }
    if (to)
        list_command(&list);
}
