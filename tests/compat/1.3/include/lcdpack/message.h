/* How the host library speaks. It never prints. */
#ifndef LCDPACK_MESSAGE_H
#define LCDPACK_MESSAGE_H

#include <lcdpack/base.h>

typedef enum lcdp_severity { LCDP_NOTE, LCDP_WARNING, LCDP_ERROR } lcdp_severity;

/* The strings are valid only during the call that passes the message. */
typedef struct lcdp_message {
    lcdp_severity severity;
    const char *file; /* null if no file is at fault */
    int line;         /* 0 if no line is */
    const char *text;
} lcdp_message;

/* Called on the thread that called the library. */
typedef struct lcdp_reporter {
    void (*report)(void *context, const lcdp_message *message);
    void *context;
} lcdp_reporter;

#endif
