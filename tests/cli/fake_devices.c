/* Preloaded into the real program, this stands in for every spidev, i2c-dev and GPIO node, with
 * the kernel's limits. It writes what a panel on those wires would receive, as a .cmds stream.
 *
 *   FAKE_BUS    how the panel is wired: spi, spi3, i2c, 6800, 8080, 6800-4, 6800-16, 8080-16
 *   FAKE_TRACE  the stream's file
 *   FAKE_QUIRK  one of the words that has_quirk() is asked about
 *
 * Only spidev9.9, i2c-99 and gpiochip99 exist, names that no real machine is likely to have. */
#undef _FORTIFY_SOURCE
#define _GNU_SOURCE /* NOLINT */

#include <errno.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

enum { STROBE = 20, SELECT = 21, DC = 24, RESET = 25, TAKEN = 26, LINES = 28, MOST_FILES = 1024 };
enum { AT_WORKING_FOLDER = -100 };

typedef enum node_kind { REAL_FILE, SPIDEV, I2C_DEV, GPIO_CHIP, GPIO_LINES } node_kind;

static struct {
    node_kind kind;
    struct gpio_v2_line_request request;
} nodes[MOST_FILES];

static uint32_t levels = 1U << RESET, requested = 1U << TAKEN;
static unsigned long slave;
static unsigned last_command;
static FILE *trace;

/* As another program left them: no panel works in this mode. */
static struct {
    uint32_t mode, speed_hz;
    uint8_t word_bits;
} spi = {SPI_MODE_1 | SPI_LSB_FIRST | SPI_CS_HIGH, 500000, 8};

static bool setting_is(const char *name, const char *value)
{
    const char *given = getenv(name);
    return given && !strcmp(given, value);
}

#define has_quirk(word) setting_is("FAKE_QUIRK", word)
#define bus_is(word) setting_is("FAKE_BUS", word)

static int refuse(int error)
{
    errno = error;
    return -1;
}

static void receive(bool is_data, unsigned byte)
{
    fprintf(trace, "%s %02X\n", is_data ? "data" : "cmd", byte);
    last_command = is_data ? last_command : byte;
}

static bool is_high(int line)
{
    return levels >> line & 1;
}

static int new_node(node_kind kind)
{
    if (!trace)
        trace = fopen(getenv("FAKE_TRACE"), "we");
    int descriptor = dup(fileno(trace));
    nodes[descriptor].kind = kind;
    return descriptor;
}

/* Counts only the transfers after the first frame, which the program's long wait ends. */
static int transfers_since_pause = -1;

static bool transfer_fails(void)
{
    transfers_since_pause += transfers_since_pause >= 0;
    bool fails = has_quirk("dead") || (has_quirk("glitch") && transfers_since_pause == 2);
    if (fails)
        fputs("# a transfer failed\n", trace);
    return fails;
}

/* What the panel sees of a word, which it samples on rising edges while its select is low. */
static void shift_in(unsigned sent, unsigned size, unsigned *word, unsigned *got)
{
    bool samples_right = !(spi.mode & SPI_CPHA) == !(spi.mode & SPI_CPOL);
    for (unsigned i = 0; i < size && !(spi.mode & (SPI_CS_HIGH | SPI_NO_CS)); i++) {
        unsigned bit = spi.mode & SPI_LSB_FIRST ? i : size - 1 - i;
        *word = *word << 1 | (sent >> (bit + !samples_right) & 1);
        if (++*got < (bus_is("spi3") ? 9U : 8U))
            continue;
        receive(bus_is("spi3") ? *word >> 8 & 1 : is_high(DC), *word & 0xFF);
        *got = 0;
    }
}

static int spi_message(const struct spi_ioc_transfer *transfer)
{
    unsigned size = transfer->bits_per_word ? transfer->bits_per_word : spi.word_bits;
    unsigned step = size > 8 ? 2 : 1;
    if (transfer->len > (has_quirk("small-buffer") ? 256U : 4096U))
        return refuse(EMSGSIZE);
    if ((size != 8 && has_quirk("8-bit-only")) || transfer->len % step)
        return refuse(EINVAL);
    if (transfer_fails())
        return refuse(EIO);
    const uint8_t *bytes = (const uint8_t *)(uintptr_t)transfer->tx_buf; /* NOLINT */
    unsigned word = 0;
    unsigned got = 0;
    fprintf(trace, "# %u Hz\n", transfer->speed_hz ? transfer->speed_hz : spi.speed_hz);
    for (size_t at = 0; at < transfer->len; at += step)
        shift_in(step == 2 ? *(const uint16_t *)(const void *)(bytes + at) : bytes[at], size, &word,
                 &got);
    if (has_quirk("slow"))
        usleep(transfer->len * 100);
    return (int)transfer->len;
}

static int spi_control(unsigned long request, void *argument)
{
    switch (request) {
    case SPI_IOC_MESSAGE(1):
        return spi_message(argument);
    case SPI_IOC_RD_MODE32:
        *(uint32_t *)argument = spi.mode;
        return 0;
    case SPI_IOC_WR_MODE:
    case SPI_IOC_WR_MODE32:
        spi.mode = request == SPI_IOC_WR_MODE ? *(uint8_t *)argument : *(uint32_t *)argument;
        return 0;
    case SPI_IOC_RD_MAX_SPEED_HZ:
        *(uint32_t *)argument = spi.speed_hz;
        return 0;
    case SPI_IOC_WR_MAX_SPEED_HZ:
        if (!*(uint32_t *)argument)
            return refuse(EINVAL);
        spi.speed_hz = *(uint32_t *)argument;
        return 0;
    case SPI_IOC_RD_BITS_PER_WORD:
        *(uint8_t *)argument = spi.word_bits;
        return 0;
    case SPI_IOC_WR_BITS_PER_WORD:
        if (*(uint8_t *)argument != 8 && has_quirk("8-bit-only"))
            return refuse(EINVAL);
        spi.word_bits = *(uint8_t *)argument;
        return 0;
    default:
        return refuse(ENOTTY);
    }
}

static int i2c_write(unsigned long address, unsigned control, const uint8_t *bytes, size_t count)
{
    if (address != (has_quirk("at-3C") ? 0x3CU : 0x3EU) || transfer_fails())
        return refuse(EREMOTEIO);
    for (size_t i = 0; i < count; i++) {
        receive(control & 0x40, bytes[i]);
        if (control & 0x80 && ++i < count)
            control = bytes[i];
    }
    return 0;
}

static int i2c_control(unsigned long request, void *argument)
{
    bool smbus = has_quirk("smbus") || has_quirk("smbus-bytes");
    if (request == I2C_FUNCS) {
        *(unsigned long *)argument = I2C_FUNC_SMBUS_WRITE_BYTE_DATA | (smbus ? 0 : I2C_FUNC_I2C) |
                                     (has_quirk("smbus") ? I2C_FUNC_SMBUS_WRITE_I2C_BLOCK : 0);
        return 0;
    }
    if (request == I2C_SLAVE) {
        slave = (unsigned long)argument;
        return has_quirk("driver-bound") ? refuse(EBUSY) : 0;
    }
    if (request == I2C_SMBUS) {
        const struct i2c_smbus_ioctl_data *call = argument;
        if (call->size == I2C_SMBUS_BYTE_DATA)
            return i2c_write(slave, call->command, &call->data->byte, 1);
        if (call->data->block[0] > I2C_SMBUS_BLOCK_MAX || !has_quirk("smbus"))
            return refuse(EPROTO);
        return i2c_write(slave, call->command, call->data->block + 1, call->data->block[0]);
    }
    const struct i2c_rdwr_ioctl_data *call = argument;
    if (request != I2C_RDWR || call->nmsgs != 1 || call->msgs->len > 8192)
        return refuse(EINVAL);
    if (smbus || (has_quirk("small-buffer") && call->msgs->len > 40))
        return refuse(EOPNOTSUPP);
    return i2c_write(call->msgs->addr, call->msgs->buf[0], call->msgs->buf + 1,
                     call->msgs->len - 1U);
}

static void latch_parallel_bus(void)
{
    static unsigned halves = 1;
    bool wide = bus_is("6800-16") || bus_is("8080-16");
    if (bus_is("6800-4")) {
        halves = halves << 4 | (levels & 0x0F);
        if (halves >> 8) {
            receive(is_high(DC), halves & 0xFF);
            halves = 1;
        }
        return;
    }
    if (wide && is_high(DC) && (last_command == 0x2C || last_command == 0x5C))
        receive(true, levels >> 8 & 0xFF);
    receive(is_high(DC), levels & 0xFF);
}

static void drive(const struct gpio_v2_line_request *request, uint64_t bits, uint64_t mask)
{
    for (uint32_t i = 0; i < request->num_lines; i++)
        if (mask >> i & 1)
            levels = (levels & ~(1U << request->offsets[i])) | (uint32_t)(bits >> i & 1)
                                                                   << request->offsets[i];
}

static int set_lines(int descriptor, const struct gpio_v2_line_values *values)
{
    if (!values->mask)
        return refuse(EINVAL);
    uint32_t before = levels;
    drive(&nodes[descriptor].request, values->bits, values->mask);
    uint32_t changed = before ^ levels;
    if (changed >> RESET & 1 && is_high(RESET))
        fputs("reset\n", trace);
    bool latches_rising = bus_is("8080") || bus_is("8080-16");
    if (changed >> STROBE & 1 && is_high(STROBE) == latches_rising && !is_high(SELECT))
        latch_parallel_bus();
    return 0;
}

static int request_lines(struct gpio_v2_line_request *request)
{
    uint32_t wanted = 0;
    if (!request->num_lines || request->num_lines > GPIO_V2_LINES_MAX ||
        request->config.num_attrs > GPIO_V2_LINE_NUM_ATTRS_MAX)
        return refuse(EINVAL);
    for (uint32_t i = 0; i < request->num_lines; i++) {
        if (request->offsets[i] >= LINES)
            return refuse(EINVAL);
        if (wanted >> request->offsets[i] & 1)
            return refuse(EBUSY);
        wanted |= 1U << request->offsets[i];
    }
    if (wanted & requested)
        return refuse(EBUSY);
    if (request->config.flags != GPIO_V2_LINE_FLAG_OUTPUT)
        return refuse(EINVAL);
    requested |= wanted;
    request->fd = new_node(GPIO_LINES);
    nodes[request->fd].request = *request;
    drive(request, request->config.attrs[0].attr.values, request->config.attrs[0].mask);
    return 0;
}

static int chip_control(unsigned long request, void *argument)
{
    if (request == GPIO_V2_GET_LINE_IOCTL)
        return request_lines(argument);
    if (request == GPIO_GET_CHIPINFO_IOCTL) {
        ((struct gpiochip_info *)argument)->lines = LINES;
        return 0;
    }
    struct gpio_v2_line_info *info = argument;
    if (request != GPIO_V2_GET_LINEINFO_IOCTL || info->offset >= LINES)
        return refuse(EINVAL);
    snprintf(info->name, sizeof info->name, "GPIO%u", info->offset);
    snprintf(info->consumer, sizeof info->consumer, "%s",
             info->offset == TAKEN ? "heartbeat" : "lcdpack");
    info->flags = requested >> info->offset & 1 ? GPIO_V2_LINE_FLAG_USED : 0;
    return 0;
}

int ioctl(int descriptor, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    node_kind kind =
        descriptor >= 0 && descriptor < MOST_FILES ? nodes[descriptor].kind : REAL_FILE;
    if (kind == REAL_FILE)
        return (int)syscall(SYS_ioctl, descriptor, request, argument);
    int result;
    if (kind == GPIO_LINES)
        result = request == GPIO_V2_LINE_SET_VALUES_IOCTL ? set_lines(descriptor, argument)
                                                          : refuse(EINVAL);
    else if (kind == GPIO_CHIP)
        result = chip_control(request, argument);
    else
        result = (kind == SPIDEV ? spi_control : i2c_control)(request, argument);
    fflush(trace);
    return result;
}

int open(const char *path, int flags, ...)
{
    static const char *const names[][2] = {
        [SPIDEV] = {"/dev/spidev", "9.9"}, {"/dev/i2c-", "99"}, {"/dev/gpiochip", "99"}};
    for (node_kind kind = SPIDEV; kind <= GPIO_CHIP; kind++) {
        size_t length = strlen(names[kind][0]);
        if (strncmp(path, names[kind][0], length) != 0)
            continue;
        if (strcmp(path + length, names[kind][1]) != 0)
            return refuse(ENOENT);
        return has_quirk("denied") ? refuse(EACCES) : new_node(kind);
    }
    return (int)syscall(SYS_openat, AT_WORKING_FOLDER, path, flags, 0666);
}

int close(int fd)
{
    if (fd >= 0 && fd < MOST_FILES) {
        if (nodes[fd].kind == GPIO_LINES)
            fprintf(trace, "# line %u is released\n", nodes[fd].request.offsets[0]);
        for (uint32_t i = 0; nodes[fd].kind == GPIO_LINES && i < nodes[fd].request.num_lines; i++)
            requested &= ~(1U << nodes[fd].request.offsets[i]);
        if (nodes[fd].kind == SPIDEV)
            fprintf(trace, "# left in mode %X with %u bits at %u Hz\n", spi.mode, spi.word_bits,
                    spi.speed_hz);
        nodes[fd].kind = REAL_FILE;
    }
    return (int)syscall(SYS_close, fd);
}

int nanosleep(const struct timespec *requested_time, struct timespec *remaining) /* NOLINT */
{
    long microseconds = requested_time->tv_sec * 1000000 + requested_time->tv_nsec / 1000;
    if (trace) {
        fprintf(trace, "delay %ldus\n", microseconds);
        fflush(trace);
    }
    if (last_command == 0x29 && transfers_since_pause < 0)
        transfers_since_pause = 0;
    int error = clock_nanosleep(CLOCK_MONOTONIC, 0, requested_time, remaining);
    return error ? refuse(error) : 0;
}
