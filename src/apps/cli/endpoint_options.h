/* The options that hand sentences to a model, for `edit` and `studio`. */
#pragma once

#include "apps/cli/call.h"
#include "author/language/endpoint.h"

#include <stdlib.h>

typedef struct cli_endpoint {
    wv_endpoint chosen;
    cli_option options[5];
} cli_endpoint;

static inline const cli_option *cli_endpoint_options(cli_endpoint *given)
{
    const char *address = getenv("WAVICON_ENDPOINT");
    *given = (cli_endpoint){
        {address && *address ? address : NULL, getenv("WAVICON_MODEL"), 0.0},
        {CLI_HEADING("a language model"),
         {"--endpoint", "URL",
          "let an OpenAI-compatible model read sentences; the key is " WV_KEY_VARIABLE,
          .text = &given->chosen.address},
         {"--model", "NAME", "the endpoint's model", .text = &given->chosen.model},
         {"--timeout", "SECONDS", "for its answer (default 60)", .number = &given->chosen.seconds,
          .lowest = 0.01, .highest = 3600}}};
    return given->options;
}

static inline bool cli_check_endpoint(cli_call *call, const cli_endpoint *given)
{
    return !given->chosen.address || given->chosen.model ||
           CLI_WRONG_CALL(call, "an endpoint needs a model; give --model NAME");
}
