/* The frame rate and the bus load that `send` shows. */
#include "support.h"

#include "host/clock.h"
#include "tools/upload/playback.h"

static void hear_progress(void *context, const char *line)
{
    (void)context;
    hear("%s", line ? line : "");
}

/* So long a period hides the time that the test itself takes. */
TEST(the_meter)
{
    const int64_t period = INT64_C(1000000) * 1000000000;
    lcdp_job *job = lcdp_job_new("send", &(lcdp_job_hooks){.progress = hear_progress});
    target to = {.job = job, .busy_ns = 7};
    sender send = {.to = &to, .dropped = 3};
    listen();
    assert_true(sender_frame_done(&send) && send.meter_since && send.meter_busy_ns == 7);
    send.meter_since -= period;
    send.meter_frames = 24550000;
    to.busy_ns += period / 1000 * 405;
    assert_true(sender_frame_done(&send));
    assert_string_equal(heard(), "24.5 frames/s, bus load 40%, 3 dropped");
    assert_true(!send.meter_frames && send.meter_busy_ns == to.busy_ns &&
                send.meter_since > monotonic_ns() - period);
    lcdp_job_free(job);
}

RUN_TESTS(WITH(the_meter))
