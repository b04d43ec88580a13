/* The port that the page has opened with Web Serial. */
#include "system/serial.h"

#include "system/web/host.h"

#include <emscripten.h>
#include <errno.h>

int serial_open(const char *name, serial_port *port)
{
    (void)name;
    *port = 0;
    return host_serial_read(NULL, 0) < 0 ? ENOTSUP : 0;
}

void serial_close(serial_port port)
{
    (void)port;
}

int serial_read(serial_port port, uint8_t *bytes, size_t most, int milliseconds)
{
    (void)port;
    int count = host_serial_read(bytes, most);
    /* Bytes reach the worker only while it sleeps. */
    for (double end = emscripten_get_now() + milliseconds; !count && emscripten_get_now() < end;) {
        emscripten_sleep(1);
        count = host_serial_read(bytes, most);
    }
    return count;
}

bool serial_write(serial_port port, const uint8_t *bytes, size_t count)
{
    (void)port;
    return host_serial_write(bytes, count) >= 0;
}

void serial_list(void (*found)(void *context, const char *name), void *context)
{
    (void)found;
    (void)context;
}
