#include "support.h"

#include "capture/channels.h"
#include "host/words.h"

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
        {"SCK MOSI", "miso=1", "takes LINE=CHANNEL"}};
    EACH_CASE (i, cases)
        assert_case_has(cases[i][0], lines_among("st7628", cases[i][0], cases[i][1]), cases[i][2]);
}

RUN_TESTS(WITH(by_their_names))
