#include "apps/cli/commands.h"

#include "apps/cli/endpoint_options.h"
#include "apps/cli/pages.h"
#include "author/edit/edit.h"
#include "author/edit/trial.h"
#include "page/design/read_design.h"

#include <unistd.h>

static json_t *read_operations(cli_call *call, const char *source)
{
    wv_bytes bytes = {(const unsigned char *)source, strlen(source)};
    bool is_inline = strchr("[{", source[strspn(source, " \n")]) != NULL;
    return is_inline ||
                   wv_file_read(&call->arena, source, WV_MAX_DESIGN_BYTES, &bytes, &call->error)
               ? wv_json_parse(bytes, is_inline ? "--ops" : source, &call->error)
               : NULL;
}

static json_t *open_design(cli_call *call, bool is_new, const char *table)
{
    const char *path = call->operands.items[0];
    if (is_new && access(path, F_OK) == 0) {
        wv_error_set(&call->error, WV_ERROR_FILE,
                     "%s: it exists already; leave out --new, or choose another name", path);
        return NULL;
    }
    json_t *data = table ? json_pack("{so}", "file", json_string_nocheck(table)) : NULL,
           *design = is_new ? wv_blank_design(data) : wv_design_read(path, &call->error);
    if (design && data && !is_new) {
        json_object_del(cli_member(design, "data"), "rows");
        json_object_update(cli_member(design, "data"), data);
    }
    json_decref(data);
    return design;
}

bool cli_edit(cli_call *call)
{
    const char *output = NULL, *source = NULL, *sentence = NULL, *table = NULL;
    bool is_new = false, is_trial = false;
    const cli_option options[] = {
        {"--say", "SENTENCE", "what to change, in plain English", .text = &sentence},
        {"--ops", "FILE|JSON", "or as operations; - is standard input", .text = &source},
        {"--output", "FILE", "write here, and leave the design as it is; also -o", .text = &output},
        {"--dry-run", NULL, "show and check the operations, and write nothing", .flag = &is_trial},
        {"--new", NULL, "start the design from nothing", .flag = &is_new},
        {"--data", "TABLE", "give the design this table", .text = &table},
        {0}};
    cli_endpoint endpoint;
    if (!cli_parse(call, &(cli_syntax){"DESIGN.json",
                                       1,
                                       1,
                                       true,
                                       {options, cli_endpoint_options(&endpoint)},
                                       "wavicon edit flower.wavicon.json --say 'repeat the petal "
                                       "12 times around the centre'"}) ||
        !cli_check_endpoint(call, &endpoint))
        return false;
    if (!sentence == !source)
        return CLI_WRONG_CALL(call, "give either --say SENTENCE or --ops FILE");
    json_t *design = open_design(call, is_new, table), *operations = NULL, *changed = NULL;
    if (design)
        operations = sentence
                         ? wv_translate_sentence(&endpoint.chosen, design, sentence, &call->error)
                         : read_operations(call, source);
    bool ok =
        operations && (changed = wv_apply_operations(design, operations, &call->error)) &&
        cli_start_renderer(call) &&
        wv_try_design(changed, call->renderer, &call->warnings, &call->error) &&
        (!(sentence || is_trial) || wv_json_write(json_incref(operations), "-", &call->error)) &&
        (is_trial ||
         wv_design_write(changed, output ? output : call->operands.items[0], &call->error));
    json_decref(design);
    json_decref(operations);
    json_decref(changed);
    return ok;
}
