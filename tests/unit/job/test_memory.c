/* Fails each allocation in turn. The linker sends the library's allocations here (--wrap). */
#include "support.h"

#include "host/words.h"

#include <execinfo.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void *__real_realloc(void *old, size_t size);
void __real_free(void *memory);

static long allocations, failing;
static void *live[1 << 14];
static size_t live_count;

/* A font's thousandth glyph fails as its second did, so a chain of calls is tried only a few times.
 */
enum { MOST_ALLOCATIONS = 1 << 14, TRIES_OF_A_CHAIN = 3 };
static uint64_t chains[MOST_ALLOCATIONS];

static void note_chain(void)
{
    void *callers[32];
    int count = backtrace(callers, COUNT_OF(callers));
    assert_true(allocations < MOST_ALLOCATIONS);
    chains[allocations] =
        span_hash((span){(const uint8_t *)callers, (size_t)count * sizeof *callers});
}

static bool is_worth_trying(long allocation)
{
    int earlier = 0;
    for (long i = 1; i < allocation; i++)
        earlier += chains[i] == chains[allocation];
    return earlier < TRIES_OF_A_CHAIN;
}

static void forget(const void *memory)
{
    for (size_t i = live_count; i--;) {
        if (live[i] == memory) {
            live[i] = live[--live_count];
            return;
        }
    }
}

void *__wrap_realloc(void *old, size_t size)
{
    if (++allocations == failing)
        return NULL;
    if (!failing)
        note_chain();
    forget(old);
    assert_true(live_count < COUNT_OF(live));
    return live[live_count++] = __real_realloc(old, size);
}

void *__wrap_malloc(size_t size)
{
    return __wrap_realloc(NULL, size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    void *memory = __wrap_malloc(count * size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

void __wrap_free(void *memory)
{
    forget(memory);
    __real_free(memory);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

typedef struct outcome {
    uint64_t printed;
    bool blames_memory;
    char error[200];
} outcome;

static void note_error(void *context, const lcdp_message *message)
{
    outcome *result = context;
    result->blames_memory |= strstr(message->text, "out of memory") != NULL;
    if (message->severity == LCDP_ERROR)
        snprintf(result->error, sizeof result->error, "%s", message->text);
}

static bool note_output(void *context, const void *bytes, size_t size)
{
    ((outcome *)context)->printed += span_hash((span){bytes, size});
    return true;
}

static const char *const files[][2] = {
    {"a.pgm", "P2 3 2 9 0 3 9 9 5 0 P2 3 2 9 0 3 9 1 5 9"},
    {"a.glyphs",
     "// a\nglyph a U+2665 // b\n#....\n.....\n// c\n.....\n.....\n.....\n.....\n....#\n"},
    {"a.cmds", "cmd 40 80\ndata 01 02\nframe 5ms\n"},
    {"a.csv", "key,en,de\nok,OK,\"J,a\"\n"},
    {"fr.po", "#. width: 50\nmsgid \"ok\"\nmsgstr \"A\"\n"},
    {"it.json", "{\"ok\": \"\\u0041\"}"},
    {"a.vcd", "$timescale 1us $end $var wire 1 c SCK $end $var wire 1 d MOSI $end $var wire 1 a DC "
              "$end $enddefinitions $end #0 0c 0d 0a #50 1c #51 0c #52 1c #53 0c 1d #54 1c #55 0c "
              "0d #56 1c #57 0c #58 1c #59 0c #60 1c #61 0c #62 1c #63 0c #64 1c #65"},
    {"a.h", "char a[] = {1, 2, 3, 4, 5, 6, 7, 8};"},
    {"a.ini", "base = st7628\ntone = 0 100 255\nrotation = 90\n"},
    {"b.ini", "panel = st7576\nbudget = 1\n[image a]\ninput = a.pgm\n[init b]\n"},
    {"a.bdf",
     "STARTFONT 2.1\nFONT a\nSIZE 2 75 75\nFONTBOUNDINGBOX 2 2 0 0\nSTARTPROPERTIES 2\n"
     "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\nCHARS 1\n"
     "STARTCHAR A\nENCODING 65\nDWIDTH 3 0\nBBX 2 2 0 0\nBITMAP\n80\n40\nENDCHAR\nENDFONT\n"}};

static lcdp_status run(const char *command, const char *options, outcome *result)
{
    *result = (outcome){0};
    allocations = 0;
    lcdp_job *job = lcdp_job_new(
        command, &(lcdp_job_hooks){result, .report = note_error, .print = note_output});
    if (!job) {
        result->blames_memory = true;
        return LCDP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < COUNT_OF(files); i++)
        lcdp_job_provide(job, files[i][0], files[i][1], strlen(files[i][1]));
    char name[32];
    char value[64];
    while (next_word(&options, name, sizeof name) && next_word(&options, value, sizeof value))
        lcdp_job_set(job, name, value);
    lcdp_status status = lcdp_job_run(job);
    lcdp_job_free(job);
    return status;
}

static void fail_each_allocation(const char *command, const char *options, lcdp_status usual)
{
    outcome expected;
    failing = 0;
    assert_int_equal(run(command, options, &expected), usual);
    assert_true(allocations > 10);
    for (failing = allocations; failing; failing--) {
        if (!is_worth_trying(failing))
            continue;
        outcome result;
        lcdp_status status = run(command, options, &result);
        bool as_usual = status == usual && result.printed == expected.printed;
        if (live_count || !(as_usual || (status != LCDP_OK && result.blames_memory)))
            fail_msg("%s %s, allocation %ld: status %d, %zu blocks leak, \"%s\"", command, options,
                     failing, status, live_count, result.error);
    }
}

#define AS(kind) " output - emit " kind

TEST(pictures)
{
    fail_each_allocation("image", "input docs/pictures/sample.png size 9x9 panel st7576" AS("h"),
                         LCDP_OK);
    fail_each_allocation(
        "image", "input a.pgm panel a.ini format rgb332 lut fit dither best sharpen 1" AS("png"),
        LCDP_OK);
    fail_each_allocation("image", "input a.pgm format mono look art trim on" AS("png"), LCDP_OK);
    fail_each_allocation("anim", "input a.pgm panel st7628 loop on init on" AS("cmds"), LCDP_OK);
    fail_each_allocation("sprites", "input a.pgm panel st7628 compress on" AS("png"), LCDP_OK);
    fail_each_allocation("anim", "input a.pgm format rgb565 words on" AS("h"), LCDP_OK);
    fail_each_allocation("unpack", "input a.h size 8x8", LCDP_OK);
    fail_each_allocation(
        "image", "input a.pgm format mono oled on mask on transparent 000000" AS("h"), LCDP_OK);
    fail_each_allocation("image", "input a.pgm format mono look photo rotate 90 size 6x6" AS("png"),
                         LCDP_OK);
    fail_each_allocation("sprites", "input a.pgm panel st7576 transparent 000000" AS("h"), LCDP_OK);
}

TEST(fonts_and_glyphs)
{
    fail_each_allocation("font", "input a.bdf chars A compress on" AS("h"), LCDP_OK);
    fail_each_allocation("text", "input AA font a.bdf panel st7576" AS("lcs"), LCDP_OK);
    fail_each_allocation("text", "input é♥ glyphs a.glyphs panel st7032" AS("h"), LCDP_OK);
    fail_each_allocation("glyphs", "input a.glyphs" AS("glyphs"), LCDP_OK);
    fail_each_allocation("glyphs", "input a.h", LCDP_OK);
    fail_each_allocation("font", "input a.h cell 2x8 range 32-35" AS("bin"), LCDP_OK);
    fail_each_allocation("text", "input ab scroll on panel st7032" AS("lcs"), LCDP_OK);
    fail_each_allocation("anim", "input a.pgm panel st7032" AS("lcs"), LCDP_OK);
    fail_each_allocation("strings", "input a.csv input fr.po input it.json font a.bdf" AS("h"),
                         LCDP_OK);
    fail_each_allocation("strings", "input a.csv panel st7032" AS("png"), LCDP_OK);
    fail_each_allocation("strings", "input a.csv for gfx width 9 lines 2" AS("h"), LCDP_OK);
    fail_each_allocation("font", "input a.bdf chars A for u8g2" AS("h"), LCDP_OK);
    fail_each_allocation("glyphs", "input a.glyphs charset on" AS("bin"), LCDP_OK);
    fail_each_allocation("icons", "input lock panel sb1602b" AS("h"), LCDP_OK);
}

TEST(streams_and_manifests)
{
    fail_each_allocation("sim", "input a.cmds panel st7576 init on explain on", LCDP_OK);
    fail_each_allocation("sim", "input a.vcd panel st7576" AS("cmds"), LCDP_OK);
    fail_each_allocation("send", "input a.pgm panel st7576 bus sim fps 1000 clock 8MHz", LCDP_OK);
    fail_each_allocation("panels", "input a.ini", LCDP_OK);
    /* The budget stops it just before it would write. */
    fail_each_allocation("build", "input b.ini jobs 1", LCDP_ERROR_INPUT);
}

RUN_TESTS(WITH(pictures), WITH(fonts_and_glyphs), WITH(streams_and_manifests))
