/* Serial ports, at 115,200 baud with 8 bits, no parity and no handshake. */
#ifndef LCDPACK_SYSTEM_SERIAL_H
#define LCDPACK_SYSTEM_SERIAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SERIAL_BAUD = 115200 };

typedef intptr_t serial_port;

/* 0, or an errno: ENOENT, EACCES, EBUSY and ENOTTY mean what they say. */
int serial_open(const char *name, serial_port *port);
void serial_close(serial_port port);

/* The bytes that came within the time, which may be none; -1 if the port is gone. */
int serial_read(serial_port port, uint8_t *bytes, size_t most, int milliseconds);
bool serial_write(serial_port port, const uint8_t *bytes, size_t count);

/* Gives the names of the likely ports, and opens none. */
void serial_list(void (*found)(void *context, const char *name), void *context);

#endif
