/* The virtual panels against their datasheets' tables of reset values and of instructions. */
#include "support.h"

#include "host/words.h"
#include "sim/view.h"

typedef struct model_case {
    const char *transcript, *expected;
} model_case;

/* A pause after each word keeps timing out of these cases. */
static lcdp_sim *played(const char *chip, const char *transcript)
{
    lcdp_panel panel = panel_named(chip, "");
    lcdp_sim *sim = lit_sim(&panel);
    for (char word[256]; next_word(&transcript, word, sizeof word);) {
        lcdp_sim_wait(sim, 15000);
        say(lcdp_sim_stream(sim), word);
    }
    return sim;
}

/* What is expected is a list such as "3,0=FF0000 4,0=FFFFFF". */
static void assert_dots(const char *chip, const model_case *cases, size_t count)
{
    for (const model_case *each = cases; each < cases + count; each++) {
        lcdp_sim *sim = played(chip, each->transcript);
        listen();
        for (const char *rest = each->expected; *rest; rest += strspn(rest, " ")) {
            char *end;
            int x = (int)strtol(rest, &end, 10);
            int y = (int)strtol(end + 1, &end, 10);
            hear("%d,%d=%06X ", x, y, (unsigned)lcdp_sim_pixel(sim, x, y));
            rest = end + strcspn(end, " ");
        }
        lcdp_sim_free(sim);
        assert_case(each->transcript, heard(), each->expected);
    }
}

#define K "=000000 "
#define W "=FFFFFF "
#define R "=FF0000 "
#define B "=0000FF "
#define DOTS(chip, cases) assert_dots(chip, cases, COUNT_OF(cases))

#define WAKE_7576 " reset 20 0C "
TEST(st7576)
{
    static const model_case cases[] = {{"09 reset", "0,0" W},
                                       {"09 reset 20", "0,0" W},
                                       {"09 reset 09", "0,0" W},
                                       {"22 43 85 21" WAKE_7576 ":01:02", "0,0" K "1,1" K "0,9" W},
                                       {":01 29 3B" WAKE_7576, "0,0" K},
                                       {"09 29 3A", "0,15" W "0,16" K "0,31" K "0,32" W},
                                       {"09 29 3A 28", "0,0" K},
                                       {"09 24", "0,0" W},
                                       {"40 E5 :01:01", "101,0" K "0,8" K},
                                       {"22 48 E5 :01:01", "101,64" K "0,0" K},
                                       {"49 E5 :01:01", "0,0" W "101,0" W},
                                       {"40 80 :01 0D", "0,0" W "0,1" K},
                                       {"4A 80 :01", "0,0" W},
                                       {"48 80 :01", "0,64" K}};
    DOTS("st7576", cases);
}

#define WAKE_7598 " reset AB 25:3F AF "
TEST(st7598)
{
    static const model_case cases[] = {{"A5 reset A5 AB 25:3F", "0,0" W},
                                       {"A5 reset A5 AF", "0,0" W},
                                       {"A7 A5 A1 85 C4:03 B1:03 13:00:09 6D:00:0D A9 FE" WAKE_7598
                                        "1D:01:02",
                                        "0,0" K "1,1" K "2,0" W},
                                       {"6D:00:0C" WAKE_7598 "A5", "0,87" K},
                                       {"A5 A9 A8", "0,0" W},
                                       {"A5 AE", "0,0" W},
                                       {"A5 6D:01:0E", "0,7" W "0,8" K "0,15" K "0,16" W},
                                       {"B1:00 13:01:57 1D:01:01", "343,0" K "0,8" K},
                                       {"B1:0A 13:00:00 E0:80", "0,87" K},
                                       {"B1:00 13:01:58 1D:01", "0,8" W}};
    DOTS("st7598", cases);
}

#define WAKE_7624 " reset CA:00:19:00 D1 94 20:0B AF "
#define RED_AT_0 " 15:00:01 75:00:01 5C:F8:00 "
TEST(st7624)
{
    static const model_case cases[] = {
        {"A7 reset A7 D1 20:0B AF", "0,0" W},
        {"A7 reset A7 94 20:0B AF", "0,0" W},
        {"A7 reset A7 D1 94 AF", "0,0" W},
        {"A7 reset A7 D1 94 20:0B", "0,0" W},
        {"reset A7 D1 94 20:0B AF", "0,3" K "0,4" W},
        {"A7 BB:03 BC:07:01:04 A8:05:06 AA:00:19:19:03 AB:04 31" WAKE_7624 RED_AT_0,
         "0,0" R "1,0" W},
        {"15:05:09 75:05:09" WAKE_7624 "5C:F8:00:00:1F", "0,0" B "1,0" W "5,5" W},
        {"31 35 30" WAKE_7624 "BC:00:00:04 15:00:01 75:00:01 5C:07:03:07", "0,0" K},
        {"31 35 30 BC:00:00:04 15:00:01 75:00:01 5C:07:03:07", "0,0=070307 "},
        {"31 35 30 BC:00:00:02 15:00:01 75:00:01 5C:FC:80:04", "0,0=FF8204 "},
        {"BC:01:01:01" RED_AT_0, "0,103" B},
        {WAKE_7624 RED_AT_0 "BB:02", "0,51" R "0,0" W},
        {WAKE_7624 "15:00:01 75:34:35 5C:F8:00 BB:01", "0,103" R "0,52" W},
        {WAKE_7624 "A7 A8:01:02", "0,3" W "0,4" K "0,11" K "0,12" W},
        {WAKE_7624 "A7 A8:01:02 A9", "0,0" K},
        {WAKE_7624 RED_AT_0 "AA:00:19:19:03 AB:01", "0,100" R "0,0" W},
        {WAKE_7624 "15:00:01 75:08:09 5C:F8:00 AA:01:05:03:00 AB:02", "0,4" R "0,8" W},
        {WAKE_7624 "15:00:01 75:18:19 5C:F8:00 AA:01:05:03:00 AB:01", "0,16" R},
        {"A7 AE", "0,0" W},
        {"A7 95", "0,0" W},
        {"A7 D2", "0,0" W},
        {WAKE_7624 RED_AT_0 "AA:01:05:03:00 AB:02", "0,0" R},
        {WAKE_7624 RED_AT_0 "AA:00:19:19:03 AB:01 AA:00:19:19:03", "0,0" R},
        {WAKE_7624 "15:00:01 75:34:35 5C:F8:00 BB:02", "0,52" R},
        {"5C:F8" RED_AT_0, "0,0" R}};
    DOTS("st7624", cases);
}

#define WAKE_7628 " 11 29 "
#define RED_DOT(row) " 2A:00:01 2B:" row ":" row " 2C:F8:00 "
TEST(st7628)
{
    static const model_case cases[] = {
        {"21 reset 21 29", "0,0" W},
        {"21 01 21 11", "0,0" W},
        {"21 39 22 36:E8 3A:02 2A:05:06 2B:05:06 B0:09 B1:05 B7:08 30:05:06 12 reset" WAKE_7628
         "2C:F8:00:80:00",
         "0,0" R "1,0=840000 "},
        {"B0:09 reset" WAKE_7628 "21", "0,69" K},
        {"30:05:06 reset" WAKE_7628 "21 12", "0,0" K "0,69" K},
        {"33:05:05:3C reset" WAKE_7628 RED_DOT("00") "37:01", "0,69" R},
        /* A software reset keeps the format and the order of memory. */
        {"3A:07 36:08 01" WAKE_7628 "2C:FF:00:00", "0,0" B},
        {"reset" WAKE_7628 "3A:04 2C:0F:F0:01:11", "0,0=FFFF00 1,0=101010 "},
        {"36:40" RED_DOT("00"), "97,0" R},
        {"B7:C9" RED_DOT("00"), "0,69" R},
        {"B7:69", "0,0" K},
        {"21 30:02:03 12", "0,1" W "0,2" K "0,3" K "0,4" W},
        {"21 30:44:01 12", "0,1" K "0,2" W "0,67" W "0,68" K},
        {"21 36:10 30:00:01 12", "0,0" W "0,67" W "0,68" K "0,69" K},
        {"21 30:02:03 12 13", "0,0" K},
        {"22 13", "0,0" W},
        {"21 23", "0,0" W},
        {"22 23", "0,0" W},
        {"21 B0:09", "0,9" K "0,10" W},
        {RED_DOT("00") "B1:03", "0,3" R},
        {RED_DOT("02") "33:02:04:40 37:03", "0,5" R "0,2" W},
        {RED_DOT("06") "33:02:04:40 37:03", "0,6" R},
        {RED_DOT("01") "33:02:04:40 37:03", "0,1" R},
        {RED_DOT("02") "33:02:04:40 37:03 13", "0,2" R},
        {"2A:00:01 2B:00:00 2C:83:EF 39", "0,0" R},
        {"21 28", "0,0" W},
        {"21 10", "0,0" W},
        {"21 30:02:02 12", "0,1" W "0,2" K "0,3" W},
        {RED_DOT("03") "36:10", "0,3" R}};
    DOTS("st7628", cases);
}

/* Slot 0 becomes a full block. */
#define BLOCK "38 40:1F:1F:1F:1F:1F:1F:1F:1F 80 "
#define WAKE_7032 " reset 39 56 6C 38 0C "
TEST(st7032)
{
    static const model_case cases[] = {
        {BLOCK ":00" WAKE_7032, "0,0" W},
        {BLOCK "reset 39 56 6C 38 :00", "0,0" W},
        {BLOCK "reset 0C :00", "0,0" W},
        {BLOCK "05 1C C5" WAKE_7032 ":00:00", "0,0" K "5,0" K "10,0" W},
        {BLOCK "C0:00 reset 31 56 6C 30 0C C0:00", "0,8" W},
        {BLOCK "04 01 :00:00", "0,0" K "5,0" K},
        {BLOCK "04 02 :00:00", "0,0" K "5,0" W},
        {BLOCK ":00 1C", "0,0" W "5,0" K},
        {BLOCK "81:00 18", "0,0" K "5,0" W},
        {BLOCK "14 14 10 :00", "0,0" W "5,0" K},
        {BLOCK "E7:20:00", "0,0" K},
        {BLOCK "04 C0:20:00 1C", "0,0" K},
        {BLOCK "30 CF:20:00", "0,0" K},
        {BLOCK "34 :00", "0,0" K "0,15" K},
        {"81 0E", "5,6" W "5,7" K "0,7" W},
        {"81 0D", "5,0" K "0,0" W},
        {"81 0D 41", "5,0" W},
        {BLOCK ":00 7F:00:10 80", "0,0" K "1,0" W},
        {BLOCK "C0 :00 39 40 02 :00", "0,0" K},
        {BLOCK "07 81 :00", "0,0" K "5,0" W},
        {BLOCK "34 :00 1C 18 18", "0,0" W},
        {BLOCK "34 A7:00 1C", "0,0" K},

        {"80:7C", "1,0" W "2,0" K "3,0" W},
        {BLOCK "E8:00", "0,0" K}};
    DOTS("st7032", cases);
}

TEST(what_commands_mean)
{
    static const char *const cases[][3] = {
        {"st7576", "reset 11", "high, so Vop is 6.75 V"},
        {"st7576", "reset 10", "low, so Vop is 0 V"},
        {"st7576", "21 8A 20 10", "low, so Vop is 3.24 V"},
        {"st7576", "21 13", "1/8"},
        {"st7576", "27", "power down, vertical addressing, H=1"},
        {"st7576", "20", "active, horizontal addressing, H=0"},
        {"st7576", "49", "page 9, the icons"},
        {"st7598", "FF D3:FE", "Vop Offset"},
        {"st7598", "reset FF D3:FE", "Vop 11.92 V"},
        {"st7598", "reset FF D6 D6 D7", "Vop 12.04 V"},
        {"st7598", "81:32:00", "Vop 14 V"},
        {"st7598", "A2:03", "1/9"},
        {"st7598", "36:03", "16 lines"},
        {"st7598", "6D:07:0E", "duty 1/32 from COM8"},
        {"st7598", "EC:19:32:64", "-15, 10 and 60 C"},
        {"st7598", "5F:10:F2", "236, 197, 168 and 42 Hz"},
        {"st7598", "25:26", "AVDD on, V3 off, VPF off, MV3 on, NAVDD on, VNF off"},
        {"st7598", "85", "along the pages"},
        {"st7598", "A1", "reversed"},
        {"st7598", "C4:03", "reversed"},
        {"st7598", "FE", "temperature"},
        {"st7624", "reset D6", "V0 13.92 V"},
        {"st7624", "81:00:04 D7", "V0 16.36 V"},
        {"st7624", "81:05:02", "V0 8.92 V"},
        {"st7624", "CA:08:0F:00", "clock / 4, duty 1/64"},
        {"st7624", "BB:01", "0 to 51, 103 to 52"},
        {"st7624", "BB:02", "51 to 0, 52 to 103"},
        {"st7624", "BC:05:01:02",
         "pages reversed, columns normal, along the pages, BGR, 262K colours"},
        {"st7624", "BC:02:00:01",
         "pages normal, columns reversed, along the columns, RGB, 65K colours"},
        {"st7624", "31 32:03:01:02", "100 Hz, booster level 2, bias 1/10"},
        {"st7624", "04:01", "ready for sleep in"},
        {"st7628", "reset C1", "V0 12.04 V"},
        {"st7628", "reset C2", "V0 11.96 V"},
        {"st7628", "reset C7:FE:01", "V0 11.92 V"},
        {"st7628", "reset 25:41 C0:00:01", "V0 13.92 V"},
        {"st7628", "25:3A", "58, which moves V0 by -0.2 V"},
        {"st7628", "C3:03", "1/9"},
        {"st7628", "C4:05", "x6"},
        {"st7628", "C5:01", "level 2"},
        {"st7628", "B0:43", "1/68"},
        {"st7628", "36:58", "MY=0 MX=1 MV=0 ML=1 BGR"},
        {"st7628", "35:01", "frames and lines"},
        {"st7628", "E0:20", "write mode"},
        {"st7032", "reset 39 6C", "on, ratio code 4, V0 4.488 V"},
        {"st7032", "39 54 7F 69", "V0 2.104 V"},
        {"st7032", "39 75 5B", "icons on, booster off, contrast 53"},
        {"st7032", "39 1C", "bias 1/4, frequency code 4"},
        {"st7032", "05", "decrement, shift on"},
        {"st7032", "06", "increment, shift off"},
        {"st7032", "1C", "display right"},
        {"st7032", "10", "cursor left"},
        {"st7032", "35", "8-bit bus, 1 line, double height, IS=1"},
        {"st7032", "28", "4-bit bus, 2 lines, IS=0"},
        {"st7032", "C3", "line 2, column 3"},
        {"st7032", "53", "slot 2, row 3"},
        {"st7598", "FF", "PROM"},
        {"st7598", "EA:01", "on"},
        {"st7624", "31 21:00:00:00:00:08:00:00:00:10:10:10:10:10:10:10:18", "frame 2"},
        {"st7624", "31 CD:20", "write mode"},
        {"st7032", "reset 39 70", "low bits 0"},
        {"st7032", "reset 39 60", "off, ratio code 0"},
        {"st7032", "reset 39 56", "contrast 32"},
        {"st7032", "39 54 38 00", "unknown command"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        buffer meaning = buffer_in(&owner);
        lcdp_sim *sim = played(cases[i][0], cases[i][1]);
        sim_describe(sim, &meaning);
        assert_case_has(cases[i][1], buffer_text(&meaning), cases[i][2]);
        lcdp_sim_free(sim);
        scope_close(&owner);
    }
}

/* Each limit from both sides: the last value that is allowed, and the first that is not. */
TEST(limits)
{
    static const char *const cases[][4] = {
        {"st7576", "3D", "3E", "address"},
        {"st7576", "49", "4A", "address"},
        {"st7576", "21 DB 20", "21 DC 20", "voltage"},
        {"st7576", "21 A4 20 10", "21 A3 20 10", "voltage"},
        {"st7598", "B1:0A", "B1:0B", "address"},
        {"st7598", "13:01:57", "13:01:58", "address"},
        {"st7598", "6D:14:0D", "6D:15:0D", "address"},
        {"st7598", "6D:00:0C", "6D:00:0B", "address"},
        {"st7598", "36:14", "36:15", "forbidden"},
        {"st7598", "EC:09:12:1B", "EC:08:12:1B", "forbidden"},
        {"st7598", "EC:09:12:1B", "EC:09:12:1A", "forbidden"},
        {"st7598", "EC:09:12:76", "EC:09:12:77", "forbidden"},
        {"st7598", "2B:00", "2B:01", "otp"},
        {"st7598", "reset 68 81:16:00 25:04", "reset 68 81:17:00 25:04", "voltage"},
        {"st7598", "reset 81:0E:00 69 4E:00:00:00:40:00:00:00:00 25:04",
         "reset 81:0F:00 69 4E:00:00:00:40:00:00:00:00 25:04", "voltage"},
        {"st7598", "AE 25:2F EA:08", "AE 25:2F EA:04", "forbidden"},
        {"st7598", "AE 25:3B EA:01", "AE 25:3B EA:02", "forbidden"},
        {"st7598", "AE 25:00 AA", "AE 25:20 AA", "power-order"},
        {"st7624", "15:66:67", "15:66:68", "address"},
        {"st7624", "AE CA:00:19:00", "AE CA:00:1A:00", "address"},
        {"st7624", "AE CA:00:19:00", "CA:00:19:00", "forbidden"},
        {"st7624", "AA:01:05:05:00 AB:05", "AA:01:05:05:00 AB:06", "address"},
        {"st7624", "AA:01:05:05:00 AB:01", "AA:01:05:05:00 AB:00", "address"},
        {"st7624", "31 CD:00", "31 CD:20", "otp"},
        {"st7624", "31 FD", "31 FC", "otp"},
        {"st7624", "AE 04:01 500ms 95", "AE 04:01 400ms 95", "wait"},
        {"st7628", "2A:61:61", "2A:61:62", "address"},
        {"st7628", "2A:05:05", "2A:06:05", "address"},
        {"st7628", "2B:00:45 2C", "2B:00:46 2C", "address"},
        {"st7628", "2B:00:61 36:20 2A:00:45 2C 36:00", "2B:00:61", "address"},
        {"st7628", "30:00:45", "30:46:00", "address"},
        {"st7628", "33:01:44:01", "33:01:44:02", "forbidden"},
        {"st7628", "33:02:04:40 37:05", "33:02:04:40 37:06", "address"},
        {"st7628", "33:02:04:40 37:02", "33:02:04:40 37:01", "address"},
        {"st7628", "B0:04", "B0:03", "forbidden"},
        {"st7628", "B0:45", "B0:46", "address"},
        {"st7628", "B1:45", "B1:46", "address"},
        {"st7628", "E0:00", "E0:20", "otp"},
        {"st7628", "E3", "E2", "otp"},
        {"st7628", "3A:02", "reset 3A:02 2C", "no-lut"},
        {"st7628", "3A:03 2C:00:00", "2C:00", "parameters"},
        {"st7628", "10 120ms 11", "10 60ms 11", "wait"},
        {"st7628", "01 120ms 11", "01 60ms 11", "wait"},
        {"st7032", "A7", "A8", "address"},
        {"st7032", "30 CF", "30 D0", "address"},
        {"st7032", "40:1F", "40:20", "address"},
        {"st7032", "40:7F", "40:7E", "address"},
        {"st7032", "39", "3A", "otp"},
        {"st7032", "40 80", "40", "left-state"},
        {"st7032", "39 48:01:01:01:01:01:01", "39 48:01:01:01:01:01:01:01", "wrong-table"},
        {"st7032", "39 54 6C 75", "39 54 6C 74", "voltage"},

        {"st7598", "reset 68 4E:00:00:00:40:00:00:00:00 81:0F:00 25:04",
         "reset 69 4E:00:00:00:40:00:00:00:00 81:0F:00 25:04", "voltage"},
        {"st7598", "reset 69 4E:00:00:00:00:03:00:00:00 81:11:00 25:04",
         "reset 69 4E:00:00:00:00:03:00:00:00 39:00:01 81:11:00 25:04", "voltage"},
        {"st7598", "4E:30:00:00:00:00:00:00:00 39:02:00", "4E:40:00:00:00:00:00:00:00 39:02:00",
         "forbidden"},
        {"st7598", "A2:07 81:19:00", "A2:07 81:18:00", "voltage"},
        {"st7598", "AE 25:3B EA:01", "AE 25:04 EA:01", "forbidden"},
        {"st7598", "AE 25:2F EA:08", "AE 25:10 EA:08", "forbidden"},
        {"st7598", "AE 25:00 EA:0F 35ms EA:00", "AE 25:00 EA:0F 4ms EA:00", "wait"},
        {"st7598", "EC:09:12:1B", "EC:09:11:1B", "forbidden"},
        {"st7598", "B1:0A 13:01:57 1D:00", "B1:0A 13:01:57 1D:00:00", "address"},
        {"st7624", "31 20:00:07:00:00:08:00:00:00:10:10:10:10:10:10:10:18 30",
         "31 20:00:08:00:00:08:00:00:00:10:10:10:10:10:10:10:18 30", "forbidden"},
        {"st7624", "81:0B:05", "81:0C:05", "voltage"},
        {"st7628", "C3:00 C0:B4:00", "C3:00 C0:B3:00", "voltage"},

        {"st7628", "C3:07 C0:AC:00", "C3:07 C0:AD:00", "voltage"},
        {"st7628", "C4:03 C0:BE:00", "C4:03 C0:BF:00", "voltage"},
        {"st7628",
         "2D:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:"
         "00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00 3A:02 2C",
         "2D:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:"
         "00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00 reset 3A:02 2C",
         "no-lut"},
        {"st7032", "39 48:01:01:01:01:01:01:20", "39 48:01:01:01:01:01:01:1F", "wrong-table"},
        {"st7032", "39 48:01:01:01:01:01:01:01:01:01", "39 48:01 48:01:01:01:01:01:01:01:01",
         "wrong-table"},
        {"st7032", "39 40:01:01:01:01:01:01:01:01:01:01:01:01:01:01:01:01",
         "39 40:01:01:01:01:01:01:01:01", "wrong-table"}};
    EACH_CASE (i, cases) {
        for (int is_beyond = 0; is_beyond < 2; is_beyond++) {
            lcdp_sim *sim = played(cases[i][0], cases[i][1 + is_beyond]);
            const char *found = "nothing";
            lcdp_sim_finish(sim);
            for (size_t k = 0; lcdp_sim_finding(sim, k); k++)
                found =
                    same_word(lcdp_sim_finding(sim, k)->rule, cases[i][3]) ? cases[i][3] : found;
            lcdp_sim_free(sim);
            assert_case(cases[i][1 + is_beyond], found, is_beyond ? cases[i][3] : "nothing");
        }
    }
}

RUN_TESTS(WITH(st7576), WITH(st7598), WITH(st7624), WITH(st7628), WITH(st7032),
          WITH(what_commands_mean), WITH(limits))
