/* HTTP: who may ask, and what answers. */
#include "project.h"

#include <microhttpd.h>

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The names that libmicrohttpd 0.9.66 lacks or has otherwise. */
#if MHD_VERSION < 0x00097002
typedef int http_result;
#else
typedef enum MHD_Result http_result;
#endif
enum { HTTP_TOO_LARGE = 413 };

#define LARGEST_BODY (32L << 20)
enum { IDLE_SECONDS = 60, MOST_CONNECTIONS = 32 };

extern const embedded_file embedded_page[];

static http_result respond(struct MHD_Connection *connection, unsigned status, const char *type,
                           span body)
{
    static const char *const headers[][2] = {
        {"Content-Security-Policy",
         "default-src 'self'; img-src data:; frame-ancestors 'self'; form-action 'none'"},
        {"X-Content-Type-Options", "nosniff"},
        {"Referrer-Policy", "same-origin"},
        {"Cache-Control", "no-store"}};
    struct MHD_Response *response =
        MHD_create_response_from_buffer(body.size, (void *)body.bytes, MHD_RESPMEM_MUST_COPY);
    if (!response)
        return MHD_NO;
    MHD_add_response_header(response, "Content-Type", type);
    for (size_t i = 0; i < COUNT_OF(headers); i++)
        MHD_add_response_header(response, headers[i][0], headers[i][1]);
    http_result result = MHD_queue_response(connection, status, response);
    MHD_destroy_response(response);
    return result;
}

static http_result refuse(struct MHD_Connection *connection, unsigned status, const char *why)
{
    return respond(connection, status, "text/plain", (span){(const uint8_t *)why, strlen(why)});
}

static http_result refuse_size(struct MHD_Connection *connection)
{
    return refuse(connection, HTTP_TOO_LARGE, "The editor takes files of up to 32 MB.");
}

static bool is_own_address(const editor *app, const char *scheme, const char *given)
{
    char by_number[40];
    char by_name[40];
    snprintf(by_number, sizeof by_number, "%s127.0.0.1:%u", scheme, app->port);
    snprintf(by_name, sizeof by_name, "%slocalhost:%u", scheme, app->port);
    return given && (!strcmp(given, by_number) || !strcmp(given, by_name));
}

/* The path after /TOKEN/, or null. It takes the same time wherever a wrong token differs. */
static const char *after_token(const editor *app, const char *url)
{
    size_t length = strlen(app->token);
    if (strlen(url) < length + 2 || url[length + 1] != '/')
        return NULL;
    int difference = 0;
    for (size_t i = 0; i < length; i++)
        difference |= url[i + 1] ^ app->token[i];
    return difference ? NULL : url + length + 2;
}

static const char *header(struct MHD_Connection *connection, const char *name)
{
    return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

/* Another site can reach this port through the user's browser, but only under its own name. */
static const char *why_forbidden(const editor *app, struct MHD_Connection *connection,
                                 const char *url)
{
    if (!is_own_address(app, "", header(connection, "Host")))
        return "The editor answers only under the Host 127.0.0.1 or localhost.";
    const char *origin = header(connection, "Origin");
    if (origin && !is_own_address(app, "http://", origin))
        return "The editor answers only its own page, and this Origin is another.";
    return after_token(app, url)
               ? NULL
               : "The token is wrong: open the address that lcdpack edit printed.";
}

static http_result serve_page(struct MHD_Connection *connection, const char *name)
{
    for (const embedded_file *file = embedded_page; file->name; file++) {
        if (strcmp(file->name, name) != 0)
            continue;
        const char *ending = path_extension(name);
        char type[40];
        snprintf(type, sizeof type, "text/%s; charset=utf-8",
                 strcmp(ending, "js") ? ending : "javascript");
        return respond(connection, MHD_HTTP_OK, type, (span){file->bytes, file->size});
    }
    return refuse(connection, MHD_HTTP_NOT_FOUND, "There is no such page.");
}

static http_result add_parameter(void *context, enum MHD_ValueKind kind, const char *name,
                                 const char *value)
{
    (void)kind;
    request *call = context;
    buffer_add(&call->parameters, (const void *)(const char *[]){name, value ? value : ""},
               2 * sizeof(char *));
    return MHD_YES;
}

/* While it waits for a reply, a browser sends nothing but the end of the connection. */
static bool has_hung_up(void *connection)
{
    MHD_socket socket =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(socket, &readable);
    return select((int)socket + 1, &readable, NULL, NULL, &(struct timeval){0, 0}) > 0;
}

static http_result answer(request *call, struct MHD_Connection *connection, const char *method,
                          const char *path)
{
    MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, add_parameter, call);
    call->asker = (lcdp_job_hooks){connection, .should_stop = has_hung_up};
    if (request_answer(call, method, path)) {
        span json = reply_json(call);
        return respond(connection, call->status, "application/json", json);
    }
    if (strcmp(method, "GET") != 0)
        return refuse(connection, MHD_HTTP_METHOD_NOT_ALLOWED, "This can only be read.");
    return serve_page(connection, *path                ? path
                                  : call->app->project ? "project.html"
                                                       : "index.html");
}

static http_result begin_request(editor *app, struct MHD_Connection *connection, const char *url,
                                 void **state)
{
    const char *why = why_forbidden(app, connection, url);
    const char *length = header(connection, "Content-Length");
    if (why)
        return refuse(connection, MHD_HTTP_FORBIDDEN, why);
    if (length && strtoll(length, NULL, 10) > LARGEST_BODY)
        return refuse_size(connection);
    *state = malloc(sizeof(request));
    if (*state)
        request_open(*state, app);
    return *state ? MHD_YES : MHD_NO;
}

/* Called for the headers, for each piece of the body, and once more at its end. */
static http_result handle(void *context, struct MHD_Connection *connection, const char *url,
                          const char *method, const char *version, const char *chunk,
                          size_t *chunk_size, void **state)
{
    (void)version;
    request *call = *state;
    if (!call)
        return begin_request(context, connection, url, state);
    if (!*chunk_size)
        return call->too_large ? refuse_size(connection)
                               : answer(call, connection, method, after_token(context, url));
    call->too_large |= call->body.size + *chunk_size > LARGEST_BODY;
    if (!call->too_large)
        buffer_add(&call->body, chunk, *chunk_size);
    *chunk_size = 0;
    return MHD_YES;
}

static void end_request(void *context, struct MHD_Connection *connection, void **state,
                        enum MHD_RequestTerminationCode reason)
{
    (void)context;
    (void)connection;
    (void)reason;
    request *call = *state;
    if (call)
        scope_close(&call->owner);
    free(call);
}

static bool make_token(editor *app)
{
    uint8_t bytes[TOKEN_BYTES];
    if (!system_random(bytes, sizeof bytes))
        return fail(&app->job->owner, "the system gives no random bytes for the editor's token");
    for (size_t i = 0; i < sizeof bytes; i++)
        snprintf(app->token + 2 * i, 3, "%02x", bytes[i]);
    return true;
}

bool server_start(editor *app)
{
    if (!make_token(app))
        return false;
    socket_address loopback = system_loopback((uint16_t)app->port);
    app->daemon = MHD_start_daemon(MHD_USE_AUTO_INTERNAL_THREAD, 0, NULL, NULL, handle, app,
                                   MHD_OPTION_SOCK_ADDR, &loopback, MHD_OPTION_NOTIFY_COMPLETED,
                                   end_request, NULL, MHD_OPTION_CONNECTION_TIMEOUT, IDLE_SECONDS,
                                   MHD_OPTION_CONNECTION_LIMIT, MOST_CONNECTIONS, MHD_OPTION_END);
    if (!app->daemon)
        return fail(&app->job->owner,
                    "cannot listen on 127.0.0.1:%u: %s; try another --port, or none", app->port,
                    strerror(errno));
    app->port = MHD_get_daemon_info(app->daemon, MHD_DAEMON_INFO_BIND_PORT)->port;
    return true;
}

void server_stop(const editor *app)
{
    MHD_stop_daemon(app->daemon);
}
