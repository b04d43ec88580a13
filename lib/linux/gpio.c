/* The GPIO character device, version 2 (Linux 5.10 and later). */
#include "linux/ports.h"

#include "host/words.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { MOST_CHIPS = 128, MOST_LINES = 16, LONGEST_PATH = 256 };

typedef struct gpio_line {
    char chip[LONGEST_PATH];
    uint32_t offset;
    const char *role;
} gpio_line;

static bool find_on_chip(int descriptor, const char *name, uint32_t *offset)
{
    struct gpiochip_info chip = {0};
    ioctl(descriptor, GPIO_GET_CHIPINFO_IOCTL, &chip);
    for (*offset = 0; *offset < chip.lines; ++*offset) {
        struct gpio_v2_line_info info = {.offset = *offset};
        if (ioctl(descriptor, GPIO_V2_GET_LINEINFO_IOCTL, &info) >= 0 &&
            !strncmp(info.name, name, sizeof info.name))
            return true;
    }
    return false;
}

static bool find_named_line(lcdp_device *device, const char *name, gpio_line *line)
{
    bool denied = false;
    for (int number = 0; number < MOST_CHIPS; number++) {
        snprintf(line->chip, sizeof line->chip, "/dev/gpiochip%d", number);
        int descriptor = open(line->chip, O_RDWR | O_CLOEXEC);
        denied |= descriptor < 0 && errno == EACCES;
        if (descriptor < 0)
            continue;
        bool found = find_on_chip(descriptor, name, &line->offset);
        close(descriptor);
        if (found)
            return true;
    }
    (void)bus_failure(device, "no GPIO line is named \"%s\"; %s", name,
                      denied
                          ? "there is no permission to search /dev/gpiochip*: join the gpio group"
                          : "gpioinfo lists the names, or give a line as CHIP:NUMBER");
    return false;
}

/* A bare number stays on the chip that `line` already has. */
static bool parse_line(lcdp_device *device, const char *text, gpio_line *line)
{
    const char *colon = strrchr(text, ':');
    long offset;
    if (!parse_integer(colon ? colon + 1 : text, &offset, NULL) || offset < 0)
        return find_named_line(device, text, line);
    if (!colon && !line->chip[0])
        return fail_usage(
            &device->owner,
            "\"%s\" is no line; give its name from gpioinfo, such as GPIO%s, or CHIP:%s", text,
            text, text);
    if (colon)
        snprintf(line->chip, sizeof line->chip, "%s%.*s", *text == '/' ? "" : "/dev/",
                 (int)(colon - text), text);
    line->offset = (uint32_t)offset;
    return true;
}

static bool claim_line(lcdp_device *device, const gpio_line *line)
{
    BUFFER_EACH (const gpio_line, other, &device->claimed)
        if (other->offset == line->offset && !strcmp(other->chip, line->chip))
            return fail_usage(&device->owner, "line %u of %s is given twice: for %s and for %s",
                              line->offset, line->chip, other->role, line->role);
    buffer_add(&device->claimed, line, sizeof *line);
    return true;
}

static void explain_refusal(lcdp_device *device, int chip, const char *path, const char *role,
                            const struct gpio_v2_line_request *request)
{
    int error = errno;
    struct gpiochip_info about = {0};
    bool is_chip = ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &about) >= 0;
    for (uint32_t i = 0; is_chip && i < request->num_lines; i++) {
        struct gpio_v2_line_info info = {.offset = request->offsets[i]};
        if (info.offset >= about.lines) {
            (void)bus_failure(device, "%s has lines 0 to %u, so %u cannot be %s", path,
                              about.lines - 1, info.offset, role);
            return;
        }
        if (ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &info) >= 0 &&
            info.flags & GPIO_V2_LINE_FLAG_USED) {
            (void)bus_failure(device,
                              "line %u of %s (%s) is busy: \"%.32s\" has it; stop that program or "
                              "driver, or use another line",
                              info.offset, path, role, info.consumer);
            return;
        }
    }
    (void)bus_failure(device, "cannot get the %s line from %s: %s; it needs Linux 5.10 or later",
                      role, path, strerror(error));
}

bool gpio_request(lcdp_device *device, const char *role, const char *lines, uint64_t levels,
                  gpio_lines *requested)
{
    struct gpio_v2_line_request request = {.consumer = "lcdpack"};
    gpio_line first = {"", 0, role};
    char word[LONGEST_PATH / 2];
    for (const char *rest = lines; next_word(&rest, word, sizeof word);) {
        gpio_line line = first;
        if (!parse_line(device, word, &line) || !claim_line(device, &line))
            return false;
        first = request.num_lines ? first : line;
        if (request.num_lines == MOST_LINES || strcmp(line.chip, first.chip) != 0)
            return fail_usage(&device->owner, "the data lines must be at most 16, all on one chip");
        request.offsets[request.num_lines++] = line.offset;
    }
    if (!request.num_lines)
        return fail_usage(&device->owner, "no GPIO line is given for %s", role);
    int chip = open_node(device, first.chip, "gpiodetect lists the GPIO chips", "gpio");
    if (chip < 0)
        return false;

    /* The levels come with the request, so that reset and the strobe do not glitch. */
    request.config.flags = GPIO_V2_LINE_FLAG_OUTPUT;
    request.config.num_attrs = 1;
    request.config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
    request.config.attrs[0].attr.values = levels;
    request.config.attrs[0].mask = (1U << request.num_lines) - 1;
    if (ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) < 0) {
        explain_refusal(device, chip, first.chip, role, &request);
        return false;
    }
    *requested = (gpio_lines){request.fd, request.num_lines, levels, role};
    return close_with_device(device, request.fd);
}

lcdp_status gpio_set(lcdp_device *device, gpio_lines *lines, uint64_t levels)
{
    if (lines->descriptor < 0 || lines->levels == levels)
        return LCDP_OK;
    struct gpio_v2_line_values values = {.bits = levels, .mask = (1U << lines->count) - 1};
    if (ioctl(lines->descriptor, GPIO_V2_LINE_SET_VALUES_IOCTL, &values) < 0)
        return bus_failure(device, "cannot set the %s line: %s", lines->name, strerror(errno));
    lines->levels = levels;
    return LCDP_OK;
}
