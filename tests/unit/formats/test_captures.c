#include "support.h"

#include "formats/captures/capture.h"

static void hear_levels(void *context, uint64_t ns, uint64_t levels)
{
    (void)context;
    hear("%llu=%llX ", (unsigned long long)ns, (unsigned long long)levels);
}

static void hear_byte(void *context, uint64_t ns, bool is_address, unsigned byte,
                      bool is_acknowledged)
{
    (void)context;
    hear("%llu%s%02X%s ", (unsigned long long)ns, is_address ? "@" : ":", byte,
         is_acknowledged ? "" : "!");
}

/* Changes as "ns=levels", or bytes as "ns@address" and "ns:data"; then the channels and a sample's
 * time. */
static const char *signals_in(const char *text)
{
    scope owner = heard_scope();
    source in = source_from_memory("a", span_of(text));
    capture_facts facts;
    if (!is_capture(&in)) {
        hear("no capture");
    } else if (capture_read(&owner, &in, &facts,
                            &(signal_sink){NULL, hear_levels, hear_byte, NULL})) {
        BUFFER_EACH (const char *, name, &facts.names)
            hear("[%s]", *name);
        hear("/%llu", (unsigned long long)facts.resolution_ns);
    }
    scope_close(&owner);
    return heard();
}

#define VCD(scale, body) "$timescale " scale " $end $var wire 1 ! A $end $enddefinitions $end " body
#define PACKETS "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
#define EVENTS "name,type,start_time,duration,ack,address,read,data\n"

TEST(readers)
{
    static const char *const cases[][2] = {
        {VCD("1 ns", "#0 0! #1 z! #2 x! #3 H! #4 L! #5 1! #6 u! #7 Z!"),
         "0=0 1=1 2=0 3=1 4=0 5=1 6=0 7=1 [A]/0"},
        {VCD("10us", "#2 1! #3 1! #4 0!"), "20000=1 40000=0 [A]/0"},
        {VCD("1 s", "#2 1!"), "2000000000=1 [A]/0"},
        {VCD("100 ms", "#2 1!"), "200000000=1 [A]/0"},
        {VCD("100 ps", "#24 1! #26 0!"), "2=1 3=0 [A]/0"},
        {VCD("1 fs", "#3000000 1!"), "3=1 [A]/0"},
        {VCD("1 ns", "$dumpvars 1! $end #5 $comment 0! $end #6 1!!"), "0=1 [A]/0"},
        {"$comment Acquisition with 1/8 channels at 3 MHz $end " VCD("1 ns", "#0 1!"),
         "0=1 [A]/334"},
        {"META samplerate: 1\n" VCD("1 ns", "#0 1!"), "0=1 [A]/0"},
        {"$timescale 1ns $end $var reg 1 a E $end $var reg 4 ab DB [7:4] $end $var real 1 r V $end "
         "$var reg 17 w W $end $enddefinitions $end #0 b101 ab 1a #1 r1.5 r b1z000 ab #2 0a",
         "0=B 1=11 2=10 [E][DB4][DB5][DB6][DB7]/0"},
        {"$timescale 1ns $end $var reg 2 a D $end $enddefinitions $end #0 b10 a", "0=2 [D0][D1]/0"},
        {"Time [s],A,B\n0.5,0,1\n1.5e0,1,1\n2E+0,1,1\n25e-1,0,0\n",
         "500000000=2 1500000000=3 2500000000=0 [A][B]/0"},
        {"\"Time [s]\";\"A a\"\n-0,5;0\n+0,25;1\n", "0=0 750000000=1 [A a]/0"},
        {"Time [s]\tA\n2025-01-31T23:58:59.5Z\t1\n2025-02-01T00:00:00.0Z\t0\n",
         "0=1 60500000000=0 [A]/0"},
        {"Time [s],A\n2025-01-31T01:00:00Z,1\n2025-01-31T02:01:01Z,0\n",
         "0=1 3661000000000=0 [A]/0"},
        {"; CSV\n; Channels (2/8): A, B\n; Samplerate: 500 kHz\nlogic,logic\n0,1\n0,1\n\n1,0\n",
         "0=2 4000=1 [A][B]/2000"},
        {"; CSV\n; Samplerate: 2 MHz\nsamples,A\n3,1\n", "1500=1 [A]/500"},
        {"; CSV\nmilliseconds,A\n3,1\n", "3000000=1 [A]/0"},
        {"; CSV\nmicroseconds,A\n3,1\n", "3000=1 [A]/0"},
        {"; CSV\nnanoseconds,A\n3,1\n", "3=1 [A]/0"},
        {"; CSV\npicoseconds,A\n3000,1\n", "3=1 [A]/0"},
        {PACKETS "1e-9,0,0x3E,0x01,Write,ACK\n2e-9,0,0x3E,0x02,Write,NAK\n3e-9,1,0x3E,0x03,Read,"
                 "ACK\n4e-9,,0x3E,,Write,NAK\n",
         "1@7C 1:01 2:02! 3@7D 3:03 4@7C! /0"},
        {PACKETS "0,0,0b 0011 1110,0b 1000 0001,Write,ACK\n", "0@7C 0:81 /0"},
        {PACKETS "0,0,>,7,Write,ACK\n0,0,>,' "
                 "',Write,ACK\n0,0,>,COMMA,Write,ACK\n0,0,>,'200',Write,ACK\n0,0,>,\",Write,ACK\n",
         "0@7C 0:37 0:20 0:2C 0:C8 0:22 /0"},
        {PACKETS "0,0,'1',7,Write,ACK\n0,1,1,7,Write,\n", "0@02 0:37 0@02 0:07 /0"},
        {EVENTS "I2C,start,0,0\nI2C,address,1e-9,0,true,0x3E,true\nI2C,data,2e-9,0,false,,,"
                "0xFF\nI2C,stop,3e-9,0\n",
         "1@7D 2:FF! /0"},
        {"cmd 38\n", "no capture"},
        {"$38 $39", "no capture"},
        {"timer\n", "no capture"},
        {"$timescale 1ns $end $var wire 16 abcdefghijklmno D $end $enddefinitions $end #0 "
         "b1000000000000000 abcdefghijklmno",
         "0=8000 [D0][D1][D2][D3][D4][D5][D6][D7][D8][D9][D10][D11][D12][D13][D14][D15]/0"},
        {"$comment 2 channels at rest $end " VCD("1 ns", "#0 0! $comment a 1! $end #1 0!"),
         "0=0 [A]/0"},
        {"\n $date $end " VCD("1 ns", "#0 1!"), "0=1 [A]/0"},
        {"$abc1 $end", "no capture"},
        {"; a remark, and no more\ncmd 38\n", "no capture"},
        {"cmd 38\n# time, 1\n", "no capture"},
        {"a title\nTime [s],A\nno numbers\n", "no capture"},
        {"a title\nTime [s],A\n7,1", "7000000000=1 [A]/0"},
        {"; csv\n; Samplerate: 1 MHz\n; Date: 5\nMETA x\nlogic\n1\n0\n", "0=1 1000=0 [logic]/1000"},
        {"; CSV\nsecond,A\n2,1\n", "2000000000=1 [A]/0"},
        {"index,Time [ms],sample\n7,2,1\n", "2000000=1 [sample]/0"},
        {"A,Time [ms],B\n1,2,0\n", "2000000=1 [A][B]/0"},
        {"Time,A\n0,1\n0.5,0\n1,1\n2,0\n", "0=1 500000000=0 1000000000=1 2000000000=0 [A]/0"},
        {"Time,A\n0,1\n1,0\n", "0=1 1000000000=0 [A]/0"},
        {"Time [ns],A\n1e99,1\n", "2: error: the time goes back here, or is out of range\n"},
        {PACKETS "0,0,0x3E,1,Write,NAK\n", "0@7C 0:01! /0"},
        {PACKETS
         "0,1234567890123456789012a,1,1,Write,ACK\n0,1234567890123456789012b,1,2,Write,ACK\n",
         "0@02 0:01 0@02 0:02 /0"},
        {PACKETS "0,0,0x3E,,Write,NAK\n", "0@7C! /0"},
        {PACKETS "0,0,0x3E,,Write,ACK\n0,1,0x3E,5,Write,ACK\n", "0@7C 0@7C 0:05 /0"},
        {EVENTS "I2C,address,0,0,true,0x3E,false,junk\n", "0@7C /0"}};
    EACH_CASE (i, cases)
        assert_case(cases[i][0], signals_in(cases[i][0]), cases[i][1]);
}

TEST(faults_and_their_lines)
{
    static const char *const cases[][2] = {
        {VCD("1 ns", "\n#5 1!\n#4 0!\n#6"), "4: error: the time goes back"},
        {VCD("1 ns", "\n\nwhat"), "3: error: \"what\" is neither"},
        {VCD("1 ns", ""), "no samples"},
        {VCD("0 ns", ""), "$timescale takes"},
        {"$date $end $enddefinitions $end", "no $timescale"},
        {"$date $end $var wire 1 ! $end", "$var needs"},
        {"Time [s],A\r\n0,1\r\n1,10\r\n",
         "3: error: expected a time, and a 0 or 1 for each of 1 channels"},
        {"Time [s],A\n0,1,1\n", "2: error: expected"},
        {"Time [s],A\n1s,1\n", "2: error: expected"},
        {"Time [s],A\n2025-01-31T01-00:00,1\n", "2: error: expected"},
        {"logic,logic\n0,1\n", "neither times nor a sample rate"},
        {PACKETS "2,0,0x3E,1,Write,ACK\n1,0,0x3E,1,Write,ACK\n", "3: error: expected a later time"},
        {PACKETS "0,0,0x3E,256,Write,ACK\n", "2: error: expected"},
        {PACKETS "0,0,0x3E,-1,Write,ACK\n", "2: error: expected"},
        {"$date $end $var wire 1 abcdefghijklmnop A $end", "$var needs"},
        {VCD("1 ns", "#x"), "\"#x\" is neither"},
        {VCD("1 ns", "1 !"), "\"1\" is neither"},
        {"Time,A\n0,1\n1,0\n2,1\n", "4: error: the times have no unit"},
        {"Time [s],A\n1e100,1\n", "2: error: expected"},
        {"; CSV\nsamples,A\n0,1\n", "neither times nor a sample rate"},
        {"name,type,start_time,address\nI2C,address,0,1\n", "neither the I2C nor the SPI"},
        {"Time [s],Packet ID,MOSI,MISO\n0,0,1,x\n", "2: error: expected a later time, and a word"},
        {PACKETS "1e10,0,1,1,Write,ACK\n", "2: error: expected a later time"},
        {PACKETS "0,0,1,0b100000000,Write,ACK\n", "2: error: expected"},
        {PACKETS "0,0,0x3E,,Write,ACK\n", "Data column is empty"}};
    EACH_CASE (i, cases)
        assert_case_has(cases[i][0], signals_in(cases[i][0]), cases[i][1]);
}

TEST(sample_rates)
{
    static const struct {
        const char *text;
        uint64_t hertz;
    } cases[] = {{"24 MHz", 24000000},
                 {": 500 kHz", 500000},
                 {"=1.5GHz", 1500000000},
                 {"1 Hz", 1},
                 {"200", 200},
                 {"0.5 Hz", 0},
                 {"fast", 0},
                 {"1000 GHz", 1000000000000},
                 {"1001 GHz", 0}};
    EACH_CASE (i, cases)
        assert_int_equal((uint64_t)capture_parse_rate(cases[i].text), cases[i].hertz);
}

TEST(whether_an_export_marks_the_ends_of_messages)
{
    static const char *const cases[][2] = {
        {PACKETS "0,0,1,1,Write,ACK\n0,0,1,2,Write,ACK\n", "no"},
        {PACKETS "0,0,1,1,Write,ACK\n0,,1,2,Write,ACK\n", "no"},
        {PACKETS "0,0,1,1,Write,ACK\n0,1,1,2,Write,ACK\n", "yes"},
        {EVENTS "I2C,address,0,0,true,1,false\nI2C,data,0,0,true,,,1\n", "yes"}};
    EACH_CASE (i, cases) {
        scope owner = heard_scope();
        source in = source_from_memory("a", span_of(cases[i][0]));
        capture_facts facts;
        assert_true(capture_read(&owner, &in, &facts, &(signal_sink){0}));
        assert_case(cases[i][0], facts.lacks_message_ends ? "no" : "yes", cases[i][1]);
        scope_close(&owner);
    }
}

TEST(limits)
{
    scope owner = heard_scope();
    assert_string_equal(
        signals_in(repeated(&owner, "Time [s],A\n0,", " ", LONGEST_CAPTURE_LINE - 5, "1\n")),
        "0=1 [A]/0");
    assert_case_has(
        "a long line",
        signals_in(repeated(&owner, "Time [s],A\n0,", " ", LONGEST_CAPTURE_LINE - 3, "1\n")),
        "too long");
    assert_case_has("64 channels",
                    signals_in(repeated(&owner, "Time [s]", ",A", 64,
                                        repeated(&owner, "\n0", ",0", 63, ",1\n"))),
                    "0=8000000000000000 ");
    assert_case_has("99 channels", signals_in(repeated(&owner, "Time [s]", ",A", 99, "\n0")),
                    "more than 64");
    assert_string_equal(
        signals_in(repeated(&owner, VCD("1 ns", "$comment "), "x", 9999, " $end #1 1!")),
        "1=1 [A]/0");
    scope_close(&owner);
}

RUN_TESTS(WITH(readers), WITH(faults_and_their_lines), WITH(sample_rates),
          WITH(whether_an_export_marks_the_ends_of_messages), WITH(limits))
