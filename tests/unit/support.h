#ifndef LCDPACK_TEST_SUPPORT_H
#define LCDPACK_TEST_SUPPORT_H

#include <lcdpack/lcdpack.h>

#include "host/buffer.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#undef fail
#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))
#define RUN_TESTS(...)                                    \
    int main(void)                                        \
    {                                                     \
        const struct CMUnitTest tests[] = {__VA_ARGS__};  \
        return cmocka_run_group_tests(tests, NULL, NULL); \
    }
#define WITH(name) cmocka_unit_test_teardown(name, count_failed_cases)
int count_failed_cases(void **state);

/* Starts writing a stream down, as in "reset 5ms 2A:00:61 2C": a colon precedes data. */
lcdp_stream *listen(void);
const char *heard(void);
void hear(const char *format, ...) PRINTF_LIKE(1, 2);

#define assert_sends(call, expected)            \
    do {                                        \
        assert_int_equal(call, LCDP_OK);        \
        assert_string_equal(heard(), expected); \
    } while (0)

/* A refused call must not have sent half a sequence. */
#define assert_refuses(call, status)      \
    do {                                  \
        assert_int_equal(call, status);   \
        assert_string_equal(heard(), ""); \
    } while (0)

void assert_heard_part(const char *part);

/* The reverse of listening: writes what a transcript says. */
void say(lcdp_stream *out, const char *transcript);

/* A scope whose messages are heard, as in "3: error: text", each on a line of its own. */
scope heard_scope(void);
static inline span span_of(const char *text)
{
    return (span){(const uint8_t *)text, strlen(text)};
}
/* For tables of cases: each failure shows its input, and the test goes on. */
void assert_case(const char *input, const char *result, const char *expected);
void assert_case_has(const char *input, const char *result, const char *part);
/* `middle` stands `count` times between the other two. */
const char *repeated(scope *owner, const char *before, const char *middle, size_t count,
                     const char *after);
#define EACH_CASE(i, cases) for (size_t i = 0; (i) < COUNT_OF(cases); (i)++)

const char *hex_of(const uint8_t *bytes, size_t count);

/* The same sequence in every run; from 0 to below `limit`. */
int random_below(int limit);

/* A built-in panel; `settings` are as for --set, with spaces between them. */
lcdp_panel panel_named(const char *name, const char *settings);

/* What the job prints. `words` are options and their values in turn; the scope owns the result. */
span job_output(scope *owner, const char *command, const char *const *words);
/* With these bytes as its input. */
span job_output_from(scope *owner, const char *command, span input, const char *const *words);
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* A font from a sheet's text, or from any other font file's. `words` are further options. */
lcdp_font font_from(scope *owner, const char *file, const char *const *words);

/* A canvas on a chip of any size that has every format. Its one band is `paper`, which is white. */
typedef struct easel {
    lcdp_canvas canvas;
    lcdp_surface paper;
    lcdp_panel panel;
    lcdp_stream out;
} easel;
easel *easel_new(scope *owner, int width, int height, lcdp_format format);

/* Rows from the top left: '#' is black, '.' white, and a hex digit that many fifteenths of black.
 */
void assert_art(const lcdp_surface *surface, const char *const *rows);
#define assert_drawn(surface, ...) assert_art(surface, WORDS(__VA_ARGS__))

/* Started, cleared to white and on. */
lcdp_sim *lit_sim(const lcdp_panel *panel);
enum { RED = 0xFF0000 };
/* In the first column, these rows are red and the rest white. */
void assert_red_rows(const lcdp_sim *sim, int first, int count);
/* Finishes and frees it. */
void assert_no_findings(lcdp_sim *sim);

#endif
