/* The evaluation of Presnov and Kolb's survey (section 5.2, and 1.2.1 of the supplement): outliers,
 * a power law and a step for each variable, and a line for each other shape. */
#include "apps/calibrate/calibrate.h"

#include "core/channels/survey.h"
#include "data/table/numbers.h"
#include "media/files/embedded.h"

#include <assert.h>
#include <string.h>

#define FEWEST_STIMULI 4 /* one more than the law has numbers */
#define FEWEST_ANSWERS 5 /* to a stimulus, for its spread to count */
#define DIGITS 4         /* significant ones, in the table */

/* Past these a number is a mistake, and no magnitude. */
#define LARGEST_STIMULUS 1000.0
#define LARGEST_RESPONSE 1e6
#define STEEPEST_MATCH 100.0 /* of a shape's line against the sine */

typedef WV_LIST(wv_answer) answer_list;

typedef struct survey {
    wv_arena arena;
    answer_list answers[WV_CHANNEL_COUNT][WV_SHAPE_COUNT];
} survey;

/* By the channel's name or the variable's. */
static bool read_variable(const char *name, int *channel, wv_error *error)
{
    const char *names[WV_CHANNEL_COUNT], *variables[WV_CHANNEL_COUNT];
    int surveyed[WV_CHANNEL_COUNT] = {0}, count = 0, index = 0;
    for (int own = 0; own < WV_CHANNEL_COUNT; own++) {
        if (wv_channels[own].is_surveyed) {
            names[count] = wv_channels[own].name;
            variables[count] = wv_channels[own].variable;
            surveyed[count++] = own;
        }
    }
    bool ok = wv_choose("variable", name, strlen(name), names, count, &index, NULL) ||
              wv_choose("variable", name, strlen(name), variables, count, &index, error);
    *channel = surveyed[index];
    return ok;
}

static bool read_answers(wv_table *table, const wv_rows *rows, survey *s, wv_warnings *warnings,
                         wv_error *error)
{
    int variable = 0, stimulus = 0, response = 0, shape = 0, blank = 0;
    const double *stimuli = NULL, *responses = NULL;

    bool has_shape = wv_table_find(table, "shape", &shape, NULL);
    if (!wv_table_find(table, "variable", &variable, error) ||
        !wv_table_find(table, "stimulus", &stimulus, error) ||
        !wv_table_find(table, "response", &response, error) ||
        !wv_column_numbers(&s->arena, table, stimulus, rows, &stimuli, error) ||
        !wv_column_numbers(&s->arena, table, response, rows, &responses, error))
        return false;
    for (int i = 0; i < rows->count; i++) {
        int row = rows->items[i], channel = 0;
        wv_shape own = WV_SHAPE_SINE;
        bool ok = read_variable(wv_cell(table, row, variable), &channel, error) &&
                  (!has_shape || !*wv_cell(table, row, shape) ||
                   wv_shape_parse(wv_cell(table, row, shape), &own, error)) &&
                  ((stimuli[row] > 0.0 && stimuli[row] <= LARGEST_STIMULUS &&
                    !(fabs(responses[row]) > LARGEST_RESPONSE)) ||
                   WV_FAIL(error, WV_ERROR_CONTENT,
                           "the stimulus must be a magnitude above 0, as in stimuli.csv, and the "
                           "response one too"));
        if (!ok) {
            error->status = WV_ERROR_CONTENT;
            wv_error_prefix(error, "%s: line %d", table->name, wv_table_line(table, row));
            return false;
        }
        if (isnan(responses[row]))
            blank++;
        else
            WV_PUSH(&s->arena, &s->answers[channel][own],
                    (wv_answer){stimuli[row], responses[row]});
    }
    if (blank > 0)
        wv_warn(warnings, "%s: %d row(s) have no response, and were left out", table->name, blank);
    return true;
}

static json_t *rounded(double value)
{
    return json_real(wv_round_to_digits(value, DIGITS));
}

static bool fit_law(answer_list answers, json_t *law, wv_error *error)
{
    int count = wv_drop_outliers(answers.items, answers.count), stimuli = 0, two_peaked = 0;
    double step = 0.0;
    for (int first = 0, size = 0, peaks = 0; first < count; first += size) {
        if ((size = wv_same_stimulus(answers.items + first, count - first)) < FEWEST_ANSWERS)
            continue;
        step = wv_max(step, wv_middle_half(answers.items + first, size, &peaks));
        two_peaked += peaks == 2;
        stimuli++;
    }
    if (stimuli < FEWEST_STIMULI)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "only %d stimuli have %d answers or more, and a law needs %d; collect more",
                       stimuli, FEWEST_ANSWERS, FEWEST_STIMULI);
    wv_power_law fit = wv_fit_power_law(answers.items, count);
    const json_t *units = json_object_get(law, "units");
    double range = fit.factor * (pow(json_number_value(json_array_get(units, 1)), fit.exponent) -
                                 pow(json_number_value(json_array_get(units, 0)), fit.exponent));
    if (!(range > 0.0))
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "the responses do not rise with the stimulus; check that both count as "
                       "stimuli.csv does");
    json_object_update_new(law,
                           json_pack("{so so so s{si si si so so}}", "step", rounded(step),
                                     "exponent", rounded(fit.exponent), "perceived_range",
                                     rounded(range), "survey", "answers", answers.count, "outliers",
                                     answers.count - count, "two_peaked_stimuli", two_peaked,
                                     "factor", rounded(fit.factor), "offset", rounded(fit.offset)));
    return true;
}

static bool fit_shape(answer_list answers, wv_shape shape, json_t *law, wv_error *error)
{
    assert(shape != WV_SHAPE_SINE && answers.count > 0);
    wv_power_law line =
        wv_fit_linear_law(answers.items, wv_drop_outliers(answers.items, answers.count));
    if (!(line.factor > 0.0 && line.factor < STEEPEST_MATCH))
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "the %s matches do not rise with the sine's magnitude; collect them for "
                       "several stimuli",
                       wv_shape_names[shape]);
    json_object_set_new(law, wv_shape_names[shape],
                        json_pack("[oo]", rounded(line.factor), rounded(line.offset)));
    return true;
}

json_t *wv_calibrate(wv_table *answers, const wv_rows *rows, wv_warnings *warnings, wv_error *error)
{
    const wv_embedded_file *file = wv_embedded_find("assets/levels.json");
    json_t *table = wv_json_parse((wv_bytes){file->bytes, file->size}, file->path, error);
    survey s = {0};
    WV_DEFER(wv_arena_free, &s.arena);
    bool ok = table && read_answers(answers, rows, &s, warnings, error), any = false;
    for (int index = 0; ok && index < WV_CHANNEL_COUNT * WV_SHAPE_COUNT; index++) {
        int channel = index / WV_SHAPE_COUNT;
        wv_shape shape = (wv_shape)(index % WV_SHAPE_COUNT);
        if (s.answers[channel][shape].count == 0)
            continue;
        json_t *law = json_object_get(table, wv_channels[channel].variable);
        any = true;
        if (!(ok = shape == WV_SHAPE_SINE
                       ? fit_law(s.answers[channel][shape], law, error)
                       : fit_shape(s.answers[channel][shape], shape, law, error)))
            wv_error_prefix(error, "%s: %s", answers->name, wv_channels[channel].variable);
    }
    ok = ok && (any || WV_FAIL(error, WV_ERROR_CONTENT,
                               "%s: it has no responses; fill in that column", answers->name));
    if (ok)
        json_object_set_new(
            table, "source",
            wv_json_text(wv_text_format(
                &s.arena,
                "Laws with a \"survey\" are fitted to %s. The rest is Wavicon's built-in table.",
                strrchr(answers->name, '/') ? strrchr(answers->name, '/') + 1 : answers->name)));
    else
        json_decref(table);
    return ok ? table : NULL;
}
