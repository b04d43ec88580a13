#include "tools/upload/target.h"

#include "formats/markup.h"
#include "formats/pictures/picture.h"

#include <string.h>

static void read_wiring(lcdp_job *job, panel_spec *spec)
{
    lcdp_wiring *wiring = &spec->wiring;
    lcdp_bus_kind bus = spec->panel.bus;
    wiring->reset = job_text(job, OPT_RESET, wiring->reset);
    if (bus == LCDP_BUS_SPI || bus >= LCDP_BUS_6800)
        wiring->dc = job_text(job, OPT_DC, wiring->dc);
    if (bus >= LCDP_BUS_6800) {
        wiring->strobe = job_text(job, OPT_STROBE, wiring->strobe);
        wiring->select = job_text(job, OPT_SELECT, wiring->select);
    }
    job->used[OPT_ADDRESS] = bus == LCDP_BUS_I2C;
}

bool job_asks_for_ports(lcdp_job *job)
{
    const char *bus = job_text(job, OPT_BUS, "");
    return same_word(bus, "serial:") || same_word(bus, "serial");
}

bool print_ports(lcdp_job *job)
{
    buffer names = list_serial_ports(&job->owner);
    buffer lines = buffer_in(&job->owner);
    BUFFER_EACH (const char *, name, &names)
        buffer_printf(&lines, "serial:%s\n", *name);
    if (!names.size)
        note(&job->owner, "no serial port is found; is the board plugged in?");
    if (job_has(job, OPT_INPUT) || job_has(job, OPT_TEXT) || job_has(job, OPT_TEST_PATTERN))
        note(&job->owner, "nothing is sent; give one of the ports to --bus");
    memset(job->used, true, sizeof job->used);
    return job_print(job, buffer_span(&lines));
}

bool target_configure(lcdp_job *job, target *to)
{
    const char *bus = job_text(job, OPT_BUS, "");
    *to = (target){.job = job, .spec = job_panel(job, NULL)};
    if (!to->spec)
        return false;
    to->is_forced = job_switch(job, OPT_FORCE);
    if (starts_with_word(bus, "sim")) {
        to->png = bus[3] ? bus + 4 : NULL;
        to->style = (view_style){to->png ? job_value(job, OPT_ZOOM).integer : 1, !to->png,
                                 to->spec->tone, false};
        if (to->png && !same_word(path_extension(to->png), "png"))
            return fail_usage(&job->owner, "--bus sim: takes the name of a .png, not \"%s\"",
                              to->png);
        to->sim = sim_in_scope(&job->owner, &to->spec->panel);
        return scope_ok(&job->owner);
    }
    if (to->spec->serial) {
        job->used[OPT_ADDRESS] = to->spec->panel.bus == LCDP_BUS_I2C;
        return true;
    }
    read_wiring(job, job->spec);
    to->lacks_reset = !to->spec->wiring.reset && !to->spec->panel.no_reset_line &&
                      !shows_characters(to->spec->chip);
    job->spec->panel.no_reset_line |= !to->spec->wiring.reset;
    return to->spec->wiring.device ||
           fail_usage(
               &job->owner,
               "give the bus with its device, such as --bus serial:PORT, spi:/dev/spidev0.0, "
               "spi3:/dev/spidev0.0, "
               "i2c:/dev/i2c-1 or gpio:GPIO4,GPIO5,GPIO6,GPIO7; --bus sim needs no hardware");
}

static void close_device(void *device)
{
    lcdp_device_close(device);
}

bool target_open(target *to)
{
    scope *owner = &to->job->owner;
    if (to->sim || to->device || to->bridge)
        return true;
    if (to->spec->could_harm && !to->is_started && !to->is_forced)
        return fail(owner, "the panel's settings could damage it for good, so nothing is sent; "
                           "--force sends anyway");
    if (to->lacks_reset && !to->is_started)
        warn(owner,
             "there is no --reset line, so start-up uses commands alone. The %s needs a reset "
             "after power-on: if the board gives it one, say so with --set reset_line=off",
             to->spec->chip->title);
    if (to->spec->serial) {
        to->bridge = uploader_open(owner, to->spec);
        return to->bridge;
    }
    lcdp_status status =
        lcdp_device_open(&to->device, &to->spec->panel, &to->spec->wiring, owner->reporter);
    scope_set_status(owner, status);
    return status == LCDP_OK && scope_defer(owner, close_device, to->device);
}

bool target_send(target *to, const recording *stream, size_t first, size_t end)
{
    lcdp_stream *out = to->sim      ? lcdp_sim_stream(to->sim)
                       : to->bridge ? &to->bridge->stream
                                    : lcdp_device_stream(to->device);
    const recorded_item *items = BUFFER_ITEMS(&stream->items, recorded_item);
    int64_t start = monotonic_ns();
    uint64_t bus_before = to->sim ? sim_get_totals(to->sim).bus_ns : 0;
    out->status = LCDP_OK;
    for (size_t i = first; i < end && i < BUFFER_COUNT(&stream->items, recorded_item); i++) {
        lcdp_item item = recording_item(stream, &items[i]);
        lcdp_stream_put(out, &item);
    }
    if (to->bridge && !uploader_finish(to->bridge))
        out->status = LCDP_ERROR_BUS;
    /* A virtual panel is as slow as its bus, so that it shows the frame rate to expect. */
    if (to->sim)
        wait_until(&to->job->hooks, start + (int64_t)(sim_get_totals(to->sim).bus_ns - bus_before));
    to->busy_ns += monotonic_ns() - start;
    /* Whatever went wrong may have cost the panel its power. */
    to->is_started = out->status == LCDP_OK || to->is_never_started;
    return out->status == LCDP_OK;
}

static bool save_picture(target *to, scope *work, const bitmap *picture)
{
    const char *numbered = numbered_path(work, to->png, to->shown);
    file_content file = {numbered ? numbered : to->png, {0}};
    return png_encode(work, picture, &file.bytes) && files_write(work, &file, 1, false);
}

static bool print_picture(target *to, scope *work, const bitmap *picture)
{
    buffer text = buffer_in(work);
    if (to->printed_lines)
        buffer_printf(&text, "\r\033[%dA", to->printed_lines);
    write_terminal_picture(picture, to->job->hooks.ansi, &text);
    to->printed_lines = (picture->height + 1) / 2;
    return job_print(to->job, buffer_span(&text));
}

static bool draw(target *to)
{
    scope work = scope_child(&to->job->owner);
    bitmap picture;
    bool ok = sim_view(&work, to->sim, to->style, &picture) &&
              (to->png ? save_picture(to, &work, &picture) : print_picture(to, &work, &picture));
    scope_close(&work);
    return ok;
}

/* Without a terminal nothing can be drawn over, so only the last frame is printed. */
static bool draws_live(const target *to)
{
    return to->png || to->job->hooks.ansi;
}

bool target_show(target *to)
{
    bool ok = !to->sim || !draws_live(to) || draw(to);
    to->shown++;
    return ok;
}

bool target_finish(target *to)
{
    return !to->sim || draws_live(to) || !to->shown || draw(to);
}
