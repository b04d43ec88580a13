#include "support.h"

#include "host/catalogue.h"
#include "host/words.h"

static char transcript_text[1 << 17];
static size_t transcript_length;

void hear(const char *format, ...)
{
    size_t room = sizeof transcript_text - transcript_length;
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(transcript_text + transcript_length, room, format, arguments);
    va_end(arguments);
    assert_true(length < room);
    transcript_length += length;
}

static lcdp_status write_down(void *context, const lcdp_item *item)
{
    (void)context;
    static const char *const prefixes[] = {[LCDP_ITEM_DELAY] = "", "pace=", "frame="};
    uint32_t time = item->microseconds;
    for (size_t i = 0; i < item->count; i++)
        hear("%c%02X", item->kind == LCDP_ITEM_DATA ? ':' : ' ', item->bytes[i]);
    if (item->kind == LCDP_ITEM_RESET)
        hear(" reset");
    if (item->kind >= LCDP_ITEM_DELAY)
        hear(" %s%u%s", prefixes[item->kind], time % 1000 ? time : time / 1000,
             time % 1000 ? "us" : "ms");
    return LCDP_OK;
}

lcdp_stream *listen(void)
{
    static lcdp_stream stream;
    stream = (lcdp_stream){write_down, NULL, LCDP_OK};
    transcript_text[transcript_length = 0] = '\0';
    return &stream;
}

const char *heard(void)
{
    return transcript_text + (transcript_text[0] == ' ');
}

void assert_heard_part(const char *part)
{
    if (!strstr(heard(), part))
        fail_msg("\"%s\" is not in \"%s\"", part, heard());
}

void say(lcdp_stream *out, const char *transcript)
{
    for (const char *at = transcript; *at;) {
        char *end = NULL;
        size_t digits = strspn(at, "0123456789");
        if (*at == ' ') {
            at++;
        } else if (starts_with_word(at, "reset")) {
            lcdp_stream_reset(out);
            at += strlen("reset");
        } else if (starts_with_word(at + digits, "ms") || starts_with_word(at + digits, "us")) {
            lcdp_stream_delay(out,
                              (uint32_t)strtoul(at, NULL, 10) * (at[digits] == 'm' ? 1000 : 1));
            at += digits + 2;
        } else {
            bool is_data = *at == ':';
            uint8_t byte = (uint8_t)strtoul(at + is_data, &end, 16);
            assert_int_equal(end - at, 2 + is_data);
            lcdp_stream_put(
                out, &(lcdp_item){is_data ? LCDP_ITEM_DATA : LCDP_ITEM_COMMAND, &byte, 1, 0});
            at = end;
        }
    }
}

static void hear_message(void *context, const lcdp_message *message)
{
    (void)context;
    static const char *const severities[] = {"note", "warning", "error"};
    hear("%d: %s: %s\n", message->line, severities[message->severity], message->text);
}

scope heard_scope(void)
{
    listen();
    return scope_root((lcdp_reporter){hear_message, NULL});
}

static int failed_cases;

int count_failed_cases(void **state)
{
    (void)state;
    int count = failed_cases;
    failed_cases = 0;
    return count;
}

void assert_case(const char *input, const char *result, const char *expected)
{
    if (!strcmp(result, expected))
        return;
    print_error("%.300s\ngives   %s\nand not %s\n", input, result, expected);
    failed_cases++;
}

void assert_case_has(const char *input, const char *result, const char *part)
{
    if (strstr(result, part))
        return;
    print_error("%.300s\ngives       %s\nwhich lacks %s\n", input, result, part);
    failed_cases++;
}

const char *repeated(scope *owner, const char *before, const char *middle, size_t count,
                     const char *after)
{
    buffer text = buffer_in(owner);
    buffer_puts(&text, before);
    while (count--)
        buffer_puts(&text, middle);
    buffer_puts(&text, after);
    return buffer_text(&text);
}

const char *hex_of(const uint8_t *bytes, size_t count)
{
    listen();
    for (size_t i = 0; i < count; i++)
        hear(" %02X", bytes[i]);
    return heard();
}

int random_below(int limit)
{
    static uint32_t seed = 7032;
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 8) % (uint32_t)limit);
}

static void show_error(void *context, const lcdp_message *message)
{
    (void)context;
    if (message->severity == LCDP_ERROR)
        print_error("%s\n", message->text);
}

lcdp_panel panel_named(const char *name, const char *settings)
{
    lcdp_job *job = lcdp_job_new("init", &(lcdp_job_hooks){.report = show_error});
    lcdp_job_set(job, "panel", name);
    for (char word[64]; next_word(&settings, word, sizeof word);)
        lcdp_job_set(job, "set", word);
    assert_non_null(lcdp_job_panel(job));
    lcdp_panel panel = *lcdp_job_panel(job);
    lcdp_job_free(job);
    return panel;
}

static bool collect(void *context, const void *bytes, size_t size)
{
    buffer_add(context, bytes, size);
    return true;
}

span job_output_from(scope *owner, const char *command, span input, const char *const *words)
{
    buffer output = buffer_in(owner);
    lcdp_job *job =
        lcdp_job_new(command, &(lcdp_job_hooks){&output, .report = show_error, .print = collect});
    lcdp_job_set(job, "output", "-");
    if (input.bytes) {
        lcdp_job_provide(job, "input", input.bytes, input.size);
        lcdp_job_set(job, "input", "input");
    }
    for (; *words; words += 2)
        lcdp_job_set(job, words[0], words[1]);
    assert_int_equal(lcdp_job_run(job), LCDP_OK);
    lcdp_job_free(job);
    return buffer_span(&output);
}

span job_output(scope *owner, const char *command, const char *const *words)
{
    return job_output_from(owner, command, (span){0}, words);
}

lcdp_font font_from(scope *owner, const char *file, const char *const *words)
{
    span packed =
        job_output_from(owner, "font", (span){(const uint8_t *)file, strlen(file)}, words);
    lcdp_font font;
    assert_int_equal(lcdp_font_open(&font, packed.bytes, packed.size), LCDP_OK);
    return font;
}

static void no_window(lcdp_stream *out, const lcdp_panel *panel, const lcdp_rect *area,
                      const lcdp_rect *previous)
{
    (void)out;
    (void)panel;
    (void)area;
    (void)previous;
}

easel *easel_new(scope *owner, int width, int height, lcdp_format format)
{
    static const lcdp_chip any_chip = {
        .width = 999, .height = 999, .formats = 0x1FF, .least_window = 1, .window = no_window};
    easel *made = scope_alloc(owner, 1, sizeof *made);
    made->panel = (lcdp_panel){.chip = &any_chip, .width = width, .height = height};
    made->paper = (lcdp_surface){NULL, width, height, format, 0};
    size_t size = lcdp_surface_size(&made->paper);
    made->paper.bytes = scope_alloc(owner, size, 1);
    assert_int_equal(
        lcdp_canvas_open(&made->canvas, &made->out, &made->panel, format, made->paper.bytes, size),
        LCDP_OK);
    lcdp_canvas_begin(&made->canvas, NULL, LCDP_WHITE);
    assert_true(lcdp_canvas_next(&made->canvas));
    return made;
}

void assert_art(const lcdp_surface *surface, const char *const *rows)
{
    char expected[4096] = "\n";
    char *at = expected + 1;
    listen();
    hear("\n");
    for (int y = 0; rows[y]; y++) {
        at += sprintf(at, "%s\n", rows[y]);
        for (int x = 0; rows[y][x]; x++)
            hear("%c",
                 "#EDCBA987654321."[((lcdp_surface_get(surface, x, y) >> 8 & 0xFF) + 8) / 17]);
        hear("\n");
    }
    assert_string_equal(heard(), expected);
}

lcdp_sim *lit_sim(const lcdp_panel *panel)
{
    lcdp_sim *sim = lcdp_sim_new(panel);
    lcdp_stream *out = lcdp_sim_stream(sim);
    chip_of(panel)->start(out, panel);
    if (panel->chip != &lcdp_st7032)
        lcdp_clear(out, panel, default_format(panel), LCDP_WHITE);
    assert_int_equal(chip_of(panel)->turn_on(out, panel), LCDP_OK);
    return sim;
}

void assert_no_findings(lcdp_sim *sim)
{
    assert_int_equal(lcdp_sim_stream(sim)->status, LCDP_OK);
    lcdp_sim_finish(sim);
    if (lcdp_sim_finding(sim, 0))
        fail_msg("%s", lcdp_sim_finding(sim, 0)->text);
    lcdp_sim_free(sim);
}

void assert_red_rows(const lcdp_sim *sim, int first, int count)
{
    for (int y = 0; y < 70; y++)
        assert_int_equal(lcdp_sim_pixel(sim, 0, y),
                         y >= first && y < first + count ? RED : LCDP_WHITE);
}
