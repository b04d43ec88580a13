#include "support.h"

#include "capture/channels.h"
#include "host/words.h"
#include "capture/behaviour.h"

/* What is said of channels with these names, of which those that start with a dot never change. */
static const char *lines_among(const char *chip, const char *names, const char *chosen)
{
    scope owner = heard_scope();
    capture_facts facts = {.names = buffer_in(&owner)};
    signal_survey seen = {.changes = 100};
    bus_lines found;
    panel_spec spec = {.panel = panel_named(chip, ""), .chip = chip_named(chip)};
    for (char name[32]; next_word(&names, name, sizeof name);) {
        seen.edges[BUFFER_COUNT(&facts.names, char *)] = *name != '.';
        buffer_add_string(&facts.names, scope_format(&owner, "%s", name + (*name == '.')));
    }
    find_lines(&owner, &facts, &seen, &spec, chosen, &found);
    scope_close(&owner);
    return heard();
}

#define LOW_BYTE "D0 D1 D2 D3 D4 D5 D6 D7 "
#define HIGH_BYTE "D8 D9 D10 D11 D12 D13 D14 D15 "

TEST(by_their_names)
{
    static const char *const cases[][3] = {
        {"SCLK SDIN D/C nCS XRESET", "",
         "spi, with clock=SCLK, data=SDIN, dc=D/C, select=nCS, reset=XRESET;"},
        {"LCD_CLK top.SI CSB RST_N A0", "",
         "spi, with clock=LCD_CLK, data=top.SI, dc=A0, select=CSB, reset=RST_N;"},
        {"SCK MOSI CSX pairs", "", "spi3, with clock=SCK, data=MOSI, select=CSX;"},
        {"SCK MOSI CS x", "dc=x", "spi, with clock=SCK, data=MOSI, dc=x, select=CS;"},
        {"SCK MOSI CS RS", "data=0,clk=1", "clock=MOSI, data=SCK,"},
        {"E RS R/W DB4 DB5 DB6 DB7 A4", "", "6800-4, with dc=RS, e=E, rw=R/W, d4=DB4,"},
        {"E RS .D0 .D1 .D2 .D3 D4 D5 D6 D7", "", "6800-4,"},
        {"E RS .D0 .D1 .D2 D3 D4 D5 D6 D7", "", "6800,"},
        {"WR RS .D0 .D1 .D2 .D3 D4 D5 D6 D7", "", "8080,"},
        {"E RS SCL " LOW_BYTE HIGH_BYTE "D16", "", "6800-16, with dc=RS,"},
        {"nWR RS " LOW_BYTE HIGH_BYTE, "", "8080-16,"},
        {"WR RS DATA0 DATA1 DATA2 DATA3 DATA4 DATA5 DATA6 DATA7", "", "8080,"},
        {"E " LOW_BYTE, "", "a parallel bus needs RS"},
        {"E RS D4 D5 D6", "", "a parallel bus needs RS"},
        {"SCK MOSI", "clock=2", "there is no channel \"2\""},
        {"SCK MOSI", "clock=-1", "there is no channel"},
        {"SCK MOSI", "clock", "takes LINE=CHANNEL"},
        {"SCK MOSI", "miso=1", "takes LINE=CHANNEL"},
        {"SCK MOSI CS A2RS", "", "spi3,"},
        {"SCK MOSI CS n_DC", "", "dc=n_DC"},
        {"SCK MOSI CS RS XE ACS EN2", "", "spi,"},
        {"WR RS D4 D5 D6 D7", "", "6800-4,"},
        {"E RS D4 D5 D6 D7 LED4 TEST4", "", "6800-4,"},
        {"SCK MOSI CS RS a_very_long_name_that_ends_in_nothing_known", "", "spi,"},
        {"SCK MOSI CS RS", "reset=CS", "dc=RS, reset=CS;"},
        {"SCK MOSI CS RS XY4 D15 D16", "", "spi,"},
        {"SCK MOSI CSN nRS", "", "dc=nRS, select=CSN;"},
        {"E RS DB4 DB5 DB6 DB7 AB3", "", "6800-4,"}};
    EACH_CASE (i, cases)
        assert_case_has(cases[i][0], lines_among("st7628", cases[i][0], cases[i][1]), cases[i][2]);
}

/* The first channel is a clock. The others have a level for each of its cycles. */
static const char *roles_among(const char *const *levels)
{
    scope owner = heard_scope();
    signal_survey seen;
    signal_sink sink = survey_begin(&owner, &seen);
    uint64_t now = 0;
    for (size_t at = 0; levels[0][at]; at++) {
        uint64_t others = 0;
        for (size_t channel = 0; levels[channel]; channel++)
            others |= (uint64_t)(levels[channel][at] == '1') << (channel + 1);
        sink.levels(sink.context, now += 30, others);
        sink.levels(sink.context, now += 45, others | 1);
    }
    assert_int_equal(seen.common_ns, 15);
    bus_lines found = {0};
    size_t count = 0;
    while (levels[count])
        count++;
    const char *fault = guess_serial_lines(&seen, (2U << count) - 1, &found);
    for (size_t channel = 0; channel <= count && !fault; channel++)
        for (int role = 0; role < LINE_D0; role++)
            if (found.mask[role] >> channel & 1)
                hear(" %s", line_name((line_role)role));
    scope_close(&owner);
    return fault ? fault : heard();
}

#define LOW "00000000"
#define HIGH "11111111"
#define BUSY "01101001"
#define SEVEN(byte) byte byte byte byte byte byte byte

TEST(by_what_they_do)
{
    const struct {
        const char *const *levels;
        const char *roles;
    } cases[] = {
        {WORDS(SEVEN(BUSY), LOW HIGH LOW HIGH LOW HIGH LOW, SEVEN(LOW), SEVEN(HIGH)),
         "clock data dc select reset"},
        {WORDS(SEVEN(BUSY), "10000000" LOW LOW LOW LOW LOW LOW,
               "01111111" HIGH HIGH HIGH HIGH HIGH HIGH),
         "clock data select reset"},
        {WORDS(SEVEN(BUSY), "01000000" LOW LOW LOW LOW LOW LOW), "clock data select"},
        {WORDS(SEVEN(BUSY), "10111111" HIGH HIGH HIGH HIGH HIGH HIGH), "clock data dc"},
        {WORDS(SEVEN(BUSY), "00111111" HIGH HIGH HIGH HIGH HIGH HIGH), "clock data dc"},
        {WORDS(SEVEN(BUSY), "11000000" LOW LOW LOW LOW LOW LOW), "clock data dc"},
        {WORDS(BUSY BUSY BUSY BUSY BUSY BUSY "01", LOW LOW LOW LOW LOW LOW "01"), "clock data dc"},
        {WORDS(BUSY BUSY BUSY BUSY BUSY BUSY "01", "0" HIGH HIGH HIGH HIGH HIGH HIGH "1"),
         "clock data dc"},
        /* A capture may start within a byte, and one change in four may be out of step. */
        {WORDS(SEVEN(BUSY), "000" HIGH LOW HIGH "000000000" HIGH "1111" HIGH), "clock data dc"},
        {WORDS("000" HIGH "0000000" HIGH), "clock data"},
        {WORDS(SEVEN(BUSY), SEVEN(BUSY)), "it is not clear which channel is which line"},
        {WORDS(SEVEN(LOW)), "no clock and data lines were found"}};
    EACH_CASE (i, cases)
        assert_case(cases[i].levels[cases[i].levels[1] != NULL], roles_among(cases[i].levels),
                    cases[i].roles);
}

RUN_TESTS(WITH(by_their_names), WITH(by_what_they_do))
