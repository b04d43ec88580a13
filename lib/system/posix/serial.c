/* Not libserialport, which cannot open a pseudo-terminal. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#include "system/serial.h"

#include "system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

enum { WRITE_PATIENCE_MS = 2000 };

static int configure(int descriptor)
{
    struct termios settings;
    if (descriptor >= FD_SETSIZE)
        return EMFILE;
    if (tcgetattr(descriptor, &settings))
        return ENOTTY;
    if (flock(descriptor, LOCK_EX | LOCK_NB))
        return EBUSY;
    /* The lock is only advice; this keeps out those who do not ask. */
    ioctl(descriptor, TIOCEXCL);
    cfmakeraw(&settings);
    settings.c_iflag &= ~(tcflag_t)(IXOFF | IXANY);
    settings.c_cflag = (settings.c_cflag & ~(tcflag_t)(CRTSCTS | CSTOPB)) | CLOCAL | CREAD;
    return cfsetspeed(&settings, B115200) || tcsetattr(descriptor, TCSAFLUSH, &settings) ? errno
                                                                                         : 0;
}

int serial_open(const char *name, serial_port *port)
{
    int descriptor = system_open(name, O_RDWR | O_NOCTTY | O_NONBLOCK);
    int error = descriptor < 0 ? errno : configure(descriptor);
    if (error && descriptor >= 0)
        close(descriptor);
    *port = descriptor;
    return error;
}

void serial_close(serial_port port)
{
    /* Closing would wait for what a dead board does not take. */
    tcflush((int)port, TCOFLUSH);
    ioctl((int)port, TIOCNXCL);
    close((int)port);
}

/* poll() does not work on macOS's devices. */
static bool becomes_ready(int descriptor, bool to_write, int milliseconds)
{
    fd_set set;
    FD_ZERO(&set);
    FD_SET(descriptor, &set);
    struct timeval patience = {milliseconds / 1000, (suseconds_t)(milliseconds % 1000) * 1000};
    int ready =
        select(descriptor + 1, to_write ? NULL : &set, to_write ? &set : NULL, NULL, &patience);
    return ready > 0 || (ready < 0 && to_write);
}

int serial_read(serial_port port, uint8_t *bytes, size_t most, int milliseconds)
{
    if (!becomes_ready((int)port, false, milliseconds))
        return 0;
    ssize_t count = read((int)port, bytes, most);
    return count > 0 ? (int)count : count < 0 && (errno == EAGAIN || errno == EINTR) ? 0 : -1;
}

bool serial_write(serial_port port, const uint8_t *bytes, size_t count)
{
    while (count && becomes_ready((int)port, true, WRITE_PATIENCE_MS)) {
        ssize_t written = write((int)port, bytes, count);
        if (written < 0 && errno != EAGAIN && errno != EINTR)
            return false;
        bytes += written > 0 ? written : 0;
        count -= written > 0 ? (size_t)written : 0;
    }
    return !count;
}

void serial_list(void (*found)(void *context, const char *name), void *context)
{
    static const char *const patterns[] = {"/dev/ttyACM*", "/dev/ttyUSB*", "/dev/ttyAMA*",
                                           "/dev/cu.*"};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++)
        system_find_files("", patterns[i], found, context);
}
