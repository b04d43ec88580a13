#include "system/serial.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <windows.h>

enum { WRITE_PATIENCE_MS = 2000, LONGEST_PORT_NAME = 256 };

static HANDLE handle_of(serial_port port)
{
    return (HANDLE)port; /* NOLINT(performance-no-int-to-ptr) */
}

/* With these, a read returns as soon as any byte has come. */
static bool set_patience(HANDLE handle, int milliseconds)
{
    COMMTIMEOUTS timeouts = {MAXDWORD, MAXDWORD, (DWORD)(milliseconds > 0 ? milliseconds : 1), 0,
                             WRITE_PATIENCE_MS};
    return SetCommTimeouts(handle, &timeouts);
}

int serial_open(const char *name, serial_port *port)
{
    /* COM10 and beyond are known only by their long names. */
    char path[LONGEST_PORT_NAME];
    snprintf(path, sizeof path, "%s%s", _strnicmp(name, "COM", 3) ? "" : "\\\\.\\", name);
    HANDLE handle =
        CreateFileA(path, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, 0, NULL);
    if (handle == INVALID_HANDLE_VALUE)
        return GetLastError() == ERROR_ACCESS_DENIED || GetLastError() == ERROR_SHARING_VIOLATION
                   ? EBUSY
                   : ENOENT;
    DCB settings = {.DCBlength = sizeof settings,
                    .BaudRate = SERIAL_BAUD,
                    .fBinary = TRUE,
                    .fDtrControl = DTR_CONTROL_ENABLE,
                    .fRtsControl = RTS_CONTROL_ENABLE,
                    .ByteSize = 8,
                    .XonChar = 0x11,
                    .XoffChar = 0x13};
    /* Some drivers refuse a part of the settings, and work all the same. */
    SetCommState(handle, &settings);
    if (!set_patience(handle, 0)) {
        CloseHandle(handle);
        return ENOTTY;
    }
    PurgeComm(handle, PURGE_RXCLEAR);
    *port = (serial_port)handle;
    return 0;
}

void serial_close(serial_port port)
{
    CloseHandle(handle_of(port));
}

int serial_read(serial_port port, uint8_t *bytes, size_t most, int milliseconds)
{
    DWORD count = 0;
    return set_patience(handle_of(port), milliseconds) &&
                   ReadFile(handle_of(port), bytes, (DWORD)most, &count, NULL)
               ? (int)count
               : -1;
}

bool serial_write(serial_port port, const uint8_t *bytes, size_t count)
{
    DWORD written = 0;
    return WriteFile(handle_of(port), bytes, (DWORD)count, &written, NULL) && written == count;
}

void serial_list(void (*found)(void *context, const char *name), void *context)
{
    for (int number = 1; number < 256; number++) {
        char name[16];
        char device[LONGEST_PORT_NAME];
        snprintf(name, sizeof name, "COM%d", number);
        if (QueryDosDeviceA(name, device, sizeof device))
            found(context, name);
    }
}
