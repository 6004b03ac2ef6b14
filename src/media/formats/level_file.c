#include "media/formats/level_file.h"

#include "media/files/embedded.h"
#include "media/files/json.h"

#include <assert.h>

#define MOST_BYTES ((size_t)1 << 20) /* of a table's file */
#define STEEPEST_EXPONENT 100.0      /* past it the law overflows */
#define SAMPLE_ADVICE "docs/levels.md links to a table to compare it with"

static bool read_law(json_t *object, wv_law *law, json_error_t *cause)
{
    *law = (wv_law){.most_levels = WV_MAX_LEVEL_COUNT};
    json_t *factors = NULL, *survey = NULL, *matches[WV_SHAPE_COUNT] = {NULL};
    bool ok = json_unpack_ex(
                  object, cause, 0, "{s:[FF!], s:[FF!], s:F, s:F, s:F, s?i, s?o, s?o, s?o, s?o !}",
                  "values", &law->values[0], &law->values[1], "units", &law->units[0],
                  &law->units[1], "step", &law->step, "exponent", &law->exponent, "perceived_range",
                  &law->perceived_range, "most_levels", &law->most_levels, "small_factors",
                  &factors, "survey", &survey, "sawtooth", &matches[WV_SHAPE_SAWTOOTH], "square",
                  &matches[WV_SHAPE_SQUARE]) == 0 &&
              (!factors || json_unpack_ex(factors, cause, 0, "[FF!]", &law->small_factors[0],
                                          &law->small_factors[1]) == 0);
    for (int shape = 0; shape < WV_SHAPE_COUNT; shape++)
        ok = ok && (!matches[shape] ||
                    json_unpack_ex(matches[shape], cause, 0, "[FF!]", &law->matches[shape][0],
                                   &law->matches[shape][1]) == 0);
    return ok;
}

static bool is_sound(const wv_law *law)
{
    return law->values[0] > 0.0 && law->values[1] > 0.0 && law->values[0] != law->values[1] &&
           law->units[0] > 0.0 && law->units[1] > law->units[0] && law->step > 0.0 &&
           law->exponent > 0.0 && law->perceived_range > 0.0 && law->small_factors[0] >= 0.0 &&
           law->small_factors[1] >= 0.0 && law->exponent < STEEPEST_EXPONENT &&
           law->most_levels >= 1 && law->most_levels <= WV_MAX_LEVEL_COUNT;
}

static bool read_table(json_t *root, wv_level_table *out, wv_error *error)
{
    json_error_t cause;
    int version = 0;
    *out = (wv_level_table){0};
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        out->laws[channel].most_levels = wv_channels[channel].level_count;
    if (json_unpack_ex(root, &cause, 0, "{s:i, s:F, s:F, s:{s:i, s:[FF!], s:[FF!], s:[FF!] !}}",
                       "wavicon_levels", &version, "reference_size", &out->reference_size,
                       "small_size", &out->small_size, "inner_color", "most_levels",
                       &out->laws[WV_CHANNEL_INNER_COLOR].most_levels, "lightness",
                       &out->lightness[0], &out->lightness[1], "chroma", &out->chroma[0],
                       &out->chroma[1], "hue", &out->hue[0], &out->hue[1]) != 0)
        return WV_FAIL(error, WV_ERROR_CONTENT, "%s; " SAMPLE_ADVICE, cause.text);
    if (version != 1)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "the table has version %d; this Wavicon reads version 1", version);
    int colors = out->laws[WV_CHANNEL_INNER_COLOR].most_levels;
    if (colors < 1 || colors > WV_MAX_LEVEL_COUNT)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "inner_color: most_levels must lie between 1 and %d", WV_MAX_LEVEL_COUNT);
    if (!(out->small_size > 0.0 && out->reference_size > out->small_size))
        return WV_FAIL(error, WV_ERROR_CONTENT, "small_size must lie between 0 and reference_size");
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        const char *name = wv_channels[channel].variable;
        if (!wv_channels[channel].is_surveyed)
            continue;
        if (!read_law(json_object_get(root, name), &out->laws[channel], &cause))
            return WV_FAIL(error, WV_ERROR_CONTENT, "%s: %s; " SAMPLE_ADVICE, name, cause.text);
        if (!is_sound(&out->laws[channel]))
            return WV_FAIL(
                error, WV_ERROR_CONTENT,
                "%s: every number must be positive, the values different and the units rising",
                name);
    }
    return true;
}

static bool parse_table(wv_bytes bytes, const char *name, wv_level_table *out, wv_error *error)
{
    json_t *root = wv_json_parse(bytes, name, error);
    WV_DEFER(json_decref, root);
    bool ok = root && read_table(root, out, error);
    if (root && !ok)
        wv_error_prefix(error, "%s", name);
    return ok;
}

bool wv_levels_load(const char *path, const wv_medium *medium, double size, wv_levels *out,
                    wv_error *error)
{
    wv_level_table table;
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    const wv_embedded_file *builtin = wv_embedded_find("assets/levels.json");
    assert(builtin);
    wv_bytes bytes = {builtin->bytes, builtin->size};
    if ((path && !wv_file_read(&arena, path, MOST_BYTES, &bytes, error)) ||
        !parse_table(bytes, path ? path : builtin->path, &table, error))
        return false;
    wv_levels_at(&table, medium, size, out);
    return true;
}
