/* libcurl is loaded only when an endpoint is set, so that no other command pays for it. */
#include "author/language/http.h"

#include "core/base/glib_releases.h"
#include "core/base/remedy.h"
#include "core/base/text.h"
#include "media/files/shared_library.h"

#ifdef WAVICON_HAS_CURL

#define CURL_DISABLE_TYPECHECK
#include <curl/curl.h>
#include <glib.h>

#define LONGEST_REPLY (4 << 20) /* bytes */

// clang-format off
#define CURL_FUNCTIONS(X) \
    X(curl_easy_init) X(curl_easy_setopt) X(curl_easy_perform) X(curl_easy_getinfo) \
    X(curl_easy_cleanup) X(curl_easy_strerror) X(curl_slist_append) X(curl_slist_free_all)
// clang-format on

typedef struct curl_library {
    CURL_FUNCTIONS(WV_DECLARE_FUNCTION)
} curl_library;

static size_t collect(char *bytes, size_t size, size_t count, void *text)
{
    GString *body = g_string_append_len(text, bytes, (gssize)(size * count));
    return body->len <= LONGEST_REPLY ? size * count : 0;
}

static CURLcode perform(const curl_library *curl, const char *address, const char *key,
                        const char *body, double seconds, GString *text, wv_reply *out)
{
    CURL *request = curl->curl_easy_init();
    if (!request)
        return CURLE_FAILED_INIT;
    struct curl_slist *headers = curl->curl_slist_append(
        curl->curl_slist_append(NULL, "Content-Type: application/json"), "Expect:");
    /* Azure's versioned routes take a key in a header of their own. */
    if (key && *key && !strpbrk(key, "\r\n") && strstr(address, "api-version=")) {
        char *header = g_strconcat("api-key: ", key, NULL);
        headers = curl->curl_slist_append(headers, header);
        g_free(header);
    }
    (curl->curl_easy_setopt)(request, CURLOPT_URL, address);
    (curl->curl_easy_setopt)(request, CURLOPT_HTTPHEADER, headers);
    (curl->curl_easy_setopt)(request, CURLOPT_POSTFIELDS, body);
    (curl->curl_easy_setopt)(request, CURLOPT_TIMEOUT_MS, (long)(1e3 * seconds));
    (curl->curl_easy_setopt)(request, CURLOPT_NOSIGNAL, 1L);
    (curl->curl_easy_setopt)(request, CURLOPT_WRITEFUNCTION, collect);
    (curl->curl_easy_setopt)(request, CURLOPT_WRITEDATA, text);
    if (key && *key) { /* redirects are not followed, so it goes to this address alone */
        (curl->curl_easy_setopt)(request, CURLOPT_HTTPAUTH, CURLAUTH_BEARER);
        (curl->curl_easy_setopt)(request, CURLOPT_XOAUTH2_BEARER, key);
    }
    CURLcode code = curl->curl_easy_perform(request);
    curl_off_t wait = 0;
    (curl->curl_easy_getinfo)(request, CURLINFO_RESPONSE_CODE, &out->status);
    (curl->curl_easy_getinfo)(request, CURLINFO_RETRY_AFTER, &wait);
    out->wait = (double)wait;
    curl->curl_easy_cleanup(request);
    curl->curl_slist_free_all(headers);
    return code;
}

bool wv_post_json(wv_arena *arena, const char *address, const char *key, const char *body,
                  double seconds, wv_reply *out, wv_error *error)
{
    static const char *const names[] = {CURL_FUNCTIONS(WV_FUNCTION_NAME)};
    curl_library curl;
    if (!g_str_has_prefix(address, "https://") && !g_str_has_prefix(address, "http://"))
        return WV_FAIL(error, WV_ERROR_ARGUMENT,
                       "the endpoint must start with https:// or http://");
    if (!wv_load_functions("libcurl.so.4", "an endpoint", "libcurl4", names, WV_COUNT_OF(names),
                           &curl, error))
        return false;
    GString *text = g_string_new(NULL);
    WV_DEFER(wv_string_free, text);
    CURLcode code = perform(&curl, address, key, body, seconds, text, out);
    out->body =
        (wv_bytes){(const unsigned char *)wv_text_copy(arena, text->str, text->len), text->len};
    if (code == CURLE_OPERATION_TIMEDOUT)
        return WV_FAIL(error, WV_ERROR_BACKEND,
                       "the endpoint did not answer within %g s; try again, or %s", seconds,
                       WV_REMEDY(WV_WAIT_LONGER));
    return code == CURLE_OK ||
           WV_FAIL(error, WV_ERROR_BACKEND, "the request to the endpoint failed (%s); %s",
                   curl.curl_easy_strerror(code), WV_REMEDY(WV_CHECK_ENDPOINT));
}

#else

bool wv_post_json(wv_arena *arena, const char *address, const char *key, const char *body,
                  double seconds, wv_reply *out, wv_error *error)
{
    (void)arena, (void)address, (void)key, (void)body, (void)seconds, (void)out;
    return WV_FAIL_WITHOUT(error, "an endpoint", "libcurl4-openssl-dev");
}

#endif
