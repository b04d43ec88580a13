/* Jobs, messages and devices. It runs with stand-ins for the device nodes. */
#include <lcdpack/lcdpack.h>

#include "check.h"

typedef struct heard {
    char printed[64], file[64];
    size_t size;
    int line, counts[LCDP_ERROR + 1], asked_to_stop;
} heard;

static void report(void *context, const lcdp_message *message)
{
    heard *all = context;
    lcdp_severity severity = message->severity;
    all->counts[severity] += *message->text != '\0';
    all->line = message->line;
    snprintf(all->file, sizeof all->file, "%s", message->file ? message->file : "");
}

static bool print(void *context, const void *bytes, size_t size)
{
    heard *all = context;
    all->size = size < sizeof all->printed ? size : sizeof all->printed;
    memcpy(all->printed, bytes, all->size);
    return true;
}

static void progress(void *context, const char *line)
{
    (void)context;
    (void)line;
}

static bool should_stop(void *context)
{
    ((heard *)context)->asked_to_stop++;
    return false;
}

static lcdp_job *job_on(heard *all, const char *command, const char *input, const char *text)
{
    *all = (heard){.size = 0};
    const lcdp_job_hooks hooks = {.context = all,
                                  .report = report,
                                  .print = print,
                                  .progress = progress,
                                  .should_stop = should_stop,
                                  .ansi = false};
    lcdp_job *job = lcdp_job_new(command, &hooks);
    OK(lcdp_job_provide(job, input, text, strlen(text)));
    OK(lcdp_job_set(job, "input", input));
    OK(lcdp_job_set(job, "panel", "st7576"));
    return job;
}

static void jobs(void)
{
    heard all;
    lcdp_job *job = job_on(&all, "image", "dots.pbm", "P1 2 2 1 0 1 1");
    OK(lcdp_job_set(job, "invert", NULL));
    OK(lcdp_job_set(job, "output", "-"));
    OK(lcdp_job_set(job, "emit", "bin"));
    CHECK(lcdp_job_panel(job)->chip == &lcdp_st7576 && lcdp_job_panel(job)->width == 102);
    OK(lcdp_job_run(job));
    CHECK(all.size == 2 && all.printed[0] == 0 && all.printed[1] == 1);
    lcdp_job_free(job);

    job = job_on(&all, "image", "dots.pbm", "P1 1 1 1");
    OK(lcdp_job_set(job, "swap-bytes", "on"));
    CHECK(lcdp_job_run(job) == LCDP_ERROR_USAGE && all.counts[LCDP_ERROR] == 1);
    lcdp_job_free(job);

    job = job_on(&all, "sim", "bad.cmds", "reset\nnonsense");
    CHECK(lcdp_job_run(job) == LCDP_ERROR_INPUT && all.line == 2 && !strcmp(all.file, "bad.cmds"));
    lcdp_job_free(job);

    job = job_on(&all, "sim", "dark.cmds", "reset\ndelay 2ms\ncmd 20");
    OK(lcdp_job_run(job));
    CHECK(all.counts[LCDP_WARNING] && all.counts[LCDP_NOTE]);
    lcdp_job_free(job);

    job = job_on(&all, "send", "dots.pbm", "P1 1 1 1");
    OK(lcdp_job_set(job, "bus", "sim"));
    OK(lcdp_job_run(job));
    CHECK(all.asked_to_stop && all.size);
    lcdp_job_free(job);

    const lcdp_option *option = lcdp_job_option("image", 0);
    CHECK(!strcmp(option->name, "panel") && option->letter == 'p' && option->value && option->help);
    CHECK(!lcdp_job_option("image", 1000) && LCDP_ERROR_MEMORY == 8);
}

static void devices(void)
{
    heard all = {.size = 0};
    const lcdp_reporter reporter = {.report = report, .context = &all};
    const lcdp_panel panel = {
        .chip = &lcdp_st7576, .width = 102, .height = 65, .bus = LCDP_BUS_8080, .supply_mv = 3300};
    lcdp_wiring wiring = {.device = "gpiochip99:0,1,2,3,4,5,6,7",
                          .dc = "gpiochip99:24",
                          .reset = "gpiochip99:25",
                          .strobe = NULL,
                          .select = "gpiochip99:21",
                          .address = 0x3C};
    lcdp_device *device;
    CHECK(lcdp_device_open(&device, &panel, &wiring, reporter) != LCDP_OK);
    CHECK(!device && all.counts[LCDP_ERROR] == 1);
    wiring.strobe = "gpiochip99:20";
    lcdp_status status = lcdp_device_open(&device, &panel, &wiring, reporter);
    if (status == LCDP_ERROR_UNSUPPORTED)
        return;
    OK(status);
    OK(lcdp_stream_command(lcdp_device_stream(device), 0x20));
    lcdp_device_close(device);
}

int main(void)
{
    jobs();
    devices();
    return 0;
}
