#include "apps/cli/commands.h"

#include "apps/calibrate/calibrate.h"
#include "apps/cli/pages.h"
#include "page/binding/dataset.h"

static void print_laws(const json_t *table)
{
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        const json_t *law = json_object_get(table, wv_channels[channel].variable),
                     *survey = json_object_get(law, "survey");
        if (survey)
            printf("%s: %g x^%g %+g, step %g, from %g answers with %g outliers\n",
                   wv_channels[channel].name, wv_json_number_at(survey, "factor"),
                   wv_json_number_at(law, "exponent"), wv_json_number_at(survey, "offset"),
                   wv_json_number_at(law, "step"), wv_json_number_at(survey, "answers"),
                   wv_json_number_at(survey, "outliers"));
    }
}

static bool write_table(cli_call *call, const cli_table *given, const char *output)
{
    wv_dataset answers = {0};
    WV_DEFER(wv_dataset_close, &answers);
    json_t *table = NULL;
    bool ok =
        cli_open_table(call, given, call->operands.items[0], &answers) &&
        (table = wv_calibrate(&answers.table, &answers.rows, &call->warnings, &call->error)) &&
        wv_json_write(json_incref(table), output, &call->error);
    if (ok && strcmp(output, "-") != 0)
        print_laws(table);
    json_decref(table);
    return ok;
}

bool cli_calibrate(cli_call *call)
{
    const char *output = NULL, *folder = NULL, *icon_name = "heart";
    const cli_option options[] = {
        {"--output", "TABLE.json", "the level table to write, for --levels; also -o",
         .text = &output},
        {"--stimuli", "FOLDER", "write a survey's pictures, and the table for its answers",
         .text = &folder},
        {"--icon", "ICON", "of the stimuli (default heart)", .text = &icon_name},
        {0}};
    cli_table table;
    if (!cli_parse(call, &(cli_syntax){"[RESPONSES.csv]",
                                       0,
                                       1,
                                       true,
                                       {options, cli_table_options(&table)},
                                       "wavicon calibrate responses.csv -o levels.json"}))
        return false;
    if ((call->operands.count > 0) != (output != NULL) || (!output && !folder))
        return CLI_WRONG_CALL(call,
                              "give RESPONSES.csv and -o TABLE.json, or else --stimuli FOLDER");
    wv_icon *icon = NULL;
    bool ok = !folder || (wv_icon_load(icon_name, &call->warnings, &icon, &call->error) &&
                          cli_start_renderer(call) &&
                          wv_write_stimuli(call->renderer, icon, folder, &call->error));
    wv_icon_free(icon);
    return ok && (!output || write_table(call, &table, output));
}
