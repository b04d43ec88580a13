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
        {"timer\n", "no capture"}};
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
        {PACKETS "0,0,0x3E,-1,Write,ACK\n", "2: error: expected"}};
    EACH_CASE (i, cases)
        assert_case_has(cases[i][0], signals_in(cases[i][0]), cases[i][1]);
}

TEST(sample_rates)
{
    static const struct {
        const char *text;
        uint64_t hertz;
    } cases[] = {{"24 MHz", 24000000}, {": 500 kHz", 500000}, {"=1.5GHz", 1500000000},
                 {"1 Hz", 1},          {"200", 200},          {"0.5 Hz", 0},
                 {"fast", 0}};
    EACH_CASE (i, cases)
        assert_int_equal((uint64_t)capture_parse_rate(cases[i].text), cases[i].hertz);
}

RUN_TESTS(WITH(readers), WITH(faults_and_their_lines), WITH(sample_rates))
