/* HTTP, through libmicrohttpd. Every address starts with a random token, so that other users and
 * other sites can reach nothing, and the Host and Origin checks stop a rebound name. */
#include "apps/studio/studio.h"

#include "media/files/shared_library.h"

#ifdef WAVICON_HAS_STUDIO

#include "media/files/embedded.h"

#include <microhttpd.h>
#include <netinet/in.h>
#include <sys/random.h>
#include <unistd.h>

#define TOKEN_BYTES 16 /* 128 random bits */
#define MOST_CONNECTIONS 32U
#define IDLE_SECONDS 60U         /* after which a connection is closed */
#define POLL_MICROSECONDS 100000 /* between looks at whether to stop */

// clang-format off
#define HTTP_FUNCTIONS(X) \
    X(MHD_start_daemon) X(MHD_stop_daemon) X(MHD_get_daemon_info) X(MHD_lookup_connection_value) \
    X(MHD_create_response_from_buffer) X(MHD_add_response_header) X(MHD_queue_response) \
    X(MHD_destroy_response)
// clang-format on

typedef struct http_library {
    HTTP_FUNCTIONS(WV_DECLARE_FUNCTION)
} http_library;

typedef struct server {
    http_library http;
    wv_studio *studio;
    char prefix[2 * TOKEN_BYTES + 3]; /* "/TOKEN/" */
    atomic_int port;
} server;

static enum MHD_Result send_bytes(const server *s, struct MHD_Connection *connection,
                                  unsigned status, const char *type, const void *bytes, size_t size)
{
    const char *const headers[][2] = {
        {"Content-Type", type},
        {"Cache-Control", "no-store"},
        {"Referrer-Policy", "same-origin"},
        {"X-Content-Type-Options", "nosniff"},
        {"Content-Security-Policy",
         "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src "
         "data: blob:; frame-ancestors 'none'"}};
    struct MHD_Response *response =
        s->http.MHD_create_response_from_buffer(size, (void *)bytes, MHD_RESPMEM_MUST_COPY);
    if (!response)
        return MHD_NO;
    for (int i = 0; i < WV_COUNT_OF(headers); i++)
        s->http.MHD_add_response_header(response, headers[i][0], headers[i][1]);
    enum MHD_Result result = s->http.MHD_queue_response(connection, status, response);
    s->http.MHD_destroy_response(response);
    return result;
}

static enum MHD_Result refuse(const server *s, struct MHD_Connection *connection, unsigned status,
                              const char *reason)
{
    return send_bytes(s, connection, status, "text/plain; charset=utf-8", reason, strlen(reason));
}

static const char *header_of(const server *s, struct MHD_Connection *connection, const char *name)
{
    return s->http.MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

static bool names_this_server(const server *s, const char *value, const char *scheme)
{
    char numeric[40], named[40];
    snprintf(numeric, sizeof numeric, "%s127.0.0.1:%d", scheme, s->port);
    snprintf(named, sizeof named, "%slocalhost:%d", scheme, s->port);
    return value && (strcmp(value, numeric) == 0 || strcmp(value, named) == 0);
}

/* The token is compared in a time that does not tell how much of it was right. */
static bool is_allowed(const server *s, struct MHD_Connection *connection, const char *path)
{
    size_t length = strlen(s->prefix);
    int differences = strlen(path) < length;
    for (size_t i = 0; strlen(path) >= length && i < length; i++)
        differences |= path[i] ^ s->prefix[i];
    const char *origin = header_of(s, connection, "Origin");
    return !differences && names_this_server(s, header_of(s, connection, "Host"), "") &&
           (!origin || names_this_server(s, origin, "http://"));
}

static enum MHD_Result send_file(const server *s, struct MHD_Connection *connection,
                                 const char *name)
{
    char path[100];
    snprintf(path, sizeof path, "assets/studio/%s", *name ? name : "index.html");
    const wv_embedded_file *file = wv_embedded_find(path);
    const char *type = wv_path_has_extension(path, ".js")    ? "text/javascript; charset=utf-8"
                       : wv_path_has_extension(path, ".css") ? "text/css; charset=utf-8"
                                                             : "text/html; charset=utf-8";
    return file ? send_bytes(s, connection, MHD_HTTP_OK, type, file->bytes, file->size)
                : refuse(s, connection, MHD_HTTP_NOT_FOUND, "There is no such page.");
}

static enum MHD_Result answer(const server *s, struct MHD_Connection *connection, const char *route,
                              const GString *body)
{
    wv_response response;
    wv_error error;
    if (!wv_studio_answer(
            s->studio, route,
            s->http.MHD_lookup_connection_value(connection, MHD_GET_ARGUMENT_KIND, "name"),
            (wv_bytes){(const unsigned char *)body->str, body->len}, &response, &error))
        return refuse(s, connection, MHD_HTTP_BAD_REQUEST, error.message);
    enum MHD_Result result =
        send_bytes(s, connection, MHD_HTTP_OK, response.type, response.bytes, response.size);
    free(response.bytes);
    return result;
}

/* Called once for the headers, then for each piece of a body, and once more at its end. */
static enum MHD_Result on_request(void *context, struct MHD_Connection *connection,
                                  const char *path, const char *method, const char *version,
                                  const char *piece, size_t *piece_size, void **body)
{
    (void)version;
    const server *s = context;
    if (!*body) {
        const char *length = header_of(s, connection, "Content-Length");
        if (!is_allowed(s, connection, path))
            return refuse(s, connection, MHD_HTTP_FORBIDDEN,
                          "Open the address that `wavicon studio` printed.");
        if (strcmp(method, "POST") != 0)
            return send_file(s, connection, path + strlen(s->prefix));
        if (!length || header_of(s, connection, "Transfer-Encoding") ||
            strtoull(length, NULL, 10) > WV_MAX_UPLOAD_BYTES)
            return refuse(s, connection, MHD_HTTP_CONTENT_TOO_LARGE,
                          "That is past the studio's limit of 64 MB; put the file in the studio's "
                          "folder, and name it in the design.");
        *body = g_string_new(NULL);
        return MHD_YES;
    }
    if (*piece_size == 0)
        return answer(s, connection, path + strlen(s->prefix), *body);
    g_string_append_len(*body, piece, (gssize)*piece_size);
    *piece_size = 0;
    return MHD_YES;
}

static void on_done(void *context, struct MHD_Connection *connection, void **body,
                    enum MHD_RequestTerminationCode reason)
{
    (void)context, (void)connection, (void)reason;
    if (*body)
        g_string_free(*body, TRUE);
    *body = NULL;
}

bool wv_studio_serve(wv_studio *studio, const atomic_bool *stop, wv_error *error)
{
    static const char *const names[] = {HTTP_FUNCTIONS(WV_FUNCTION_NAME)};
    server s = {.studio = studio, .prefix = "/"};
    unsigned char token[TOKEN_BYTES];
    if (!wv_load_functions("libmicrohttpd.so.12", "the studio", "libmicrohttpd12", names,
                           WV_COUNT_OF(names), &s.http, error))
        return false;
    if (getrandom(token, sizeof token, 0) != sizeof token)
        return WV_FAIL(error, WV_ERROR_BACKEND, "the system gave no random token; try again");
    for (size_t i = 0; i < sizeof token; i++)
        snprintf(s.prefix + 1 + 2 * i, 4, "%02x/", token[i]);
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)studio->port),
                                  .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    struct MHD_Daemon *daemon = s.http.MHD_start_daemon(
        MHD_USE_AUTO_INTERNAL_THREAD, (uint16_t)studio->port, NULL, NULL, on_request, &s,
        MHD_OPTION_SOCK_ADDR, &address, MHD_OPTION_NOTIFY_COMPLETED, on_done, NULL,
        MHD_OPTION_CONNECTION_LIMIT, MOST_CONNECTIONS, MHD_OPTION_CONNECTION_TIMEOUT, IDLE_SECONDS,
        MHD_OPTION_END);
    if (!daemon)
        return WV_FAIL(error, WV_ERROR_BACKEND, "cannot listen on port %d; choose another --port",
                       studio->port);
    s.port = s.http.MHD_get_daemon_info(daemon, MHD_DAEMON_INFO_BIND_PORT)->port;
    printf("http://127.0.0.1:%d%s\n", s.port, s.prefix);
    fflush(stdout);
    while (!*stop)
        usleep(POLL_MICROSECONDS);
    s.http.MHD_stop_daemon(daemon);
    return true;
}

#else

bool wv_studio_serve(wv_studio *studio, const atomic_bool *stop, wv_error *error)
{
    (void)studio, (void)stop;
    return WV_FAIL_WITHOUT(error, "the studio", "libmicrohttpd-dev");
}

#endif
