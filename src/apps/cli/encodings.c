#include "apps/cli/encodings.h"

#include "data/scale/scale.h"
#include "page/design/node.h"

#include <glib.h>

/* Where the size shows a column. */
#define LARGEST_SIZE 20.0 /* millimetres, unless one is given */
#define WAVED_SHARE 0.5   /* of that, for the smallest class */
#define PLAIN_SHARE 0.25  /* the same for a glyph that shows nothing else */
#define SIZE_CLASSES 3

const cli_option *cli_encoding_options(cli_encodings *given, bool for_rows)
{
    *given = (cli_encodings){
        .size = for_rows ? 0.0 : WV_DEFAULT_ICON_SIZE,
        .options = {
            CLI_HEADING("glyphs that show data"),
            {"--icon", "ICON", "a PNG, JPEG, WebP, SVG or curve file, or a built-in icon",
             .text = &given->icon, .required = true},
            {"--encode", "CHANNEL=COLUMN[:BREAKS]",
             "show a column by a channel, fill or size; BREAKS is 300,900, or such as quantile,4",
             .list = &given->encode, .required = for_rows},
            {"--size", "MM",
             "the longer side of the icon's frame (default: what has room; for sprites, 16)",
             .number = &given->size, .lowest = 0.1, .highest = 2000},
            {"--color", "COLOR", "paint the whole icon in this colour", .text = &given->color},
            CLI_CROP(&given->crop),
            CLI_BACKGROUND(&given->background),
            {"--shape", "sine|sawtooth|square", "the waves' shape", .word = &given->shape},
            CLI_WAVES(&given->waves),
            {"--level", "CHANNEL=N", "fix a channel that shows no column at a level",
             .list = &given->levels},
            {"--min-amplitude", "MM", "raise the amplitude levels to start here",
             .number = &given->min_amplitude, .highest = 1000},
            {"--force", NULL, "allow more classes than people can tell apart",
             .flag = &given->force},
            {for_rows ? "" : NULL, NULL, "Options for labels and legends"},
            {"--label", "COLUMN", "each glyph's label (default: a column of names)",
             .text = &given->label},
            {"--no-labels", NULL, "leave the labels out", .flag = &given->no_labels},
            {"--counts", NULL, "show how many glyphs each class has", .flag = &given->counts}}};
    return given->options;
}

/* "300,900", or an operator's name with its classes, ends or categories after it. NULL for
 * anything else, which is then part of the column's name. */
static json_t *parse_scale(const char *text)
{
    char **words = g_strsplit(text, ",", -1);
    int kind = WV_THRESHOLD;
    bool is_named = words[0] && wv_choose("", words[0], strlen(words[0]), wv_operator_names,
                                          WV_OPERATOR_KINDS, &kind, NULL);
    kind = is_named ? kind : WV_THRESHOLD;
    json_t *domain = json_array(), *scale = json_pack("{ss}", "type", wv_operator_names[kind]);
    bool ok = words[0] != NULL;
    for (char **word = words + is_named; ok && *word; word++) {
        double number = 0.0;
        ok = kind == WV_ORDINAL || wv_parse_number(*word, &number);
        json_array_append_new(domain,
                              kind == WV_ORDINAL ? wv_json_text(*word) : wv_json_number(number));
    }
    if (is_named && wv_operator_categorizes(&(wv_operator){(wv_operator_kind)kind}) &&
        kind != WV_ORDINAL && json_array_size(domain) == 1)
        json_object_set(scale, "classes", json_array_get(domain, 0));
    else if (json_array_size(domain) > 0)
        json_object_set(scale, "domain", domain);
    json_decref(domain);
    g_strfreev(words);
    if (!ok)
        json_decref(scale);
    return ok ? scale : NULL;
}

/* Takes over `value`. */
static bool set_channels(cli_call *call, const char *names, json_t *value, json_t *node)
{
    if (json_is_object(value) && (strcmp(names, "fill") == 0 || strcmp(names, "size") == 0)) {
        bool is_free = !json_is_object(json_object_get(node, names));
        json_object_del(value, "force");
        json_object_set_new(node, names, value);
        return is_free || CLI_WRONG_CALL(call, "%s is set twice; it shows one thing", names);
    }
    wv_channel_set channels = 0;
    bool ok = wv_channels_parse(names, &channels, &call->error);
    for (int channel = 0; ok && channel < WV_CHANNEL_COUNT; channel++) {
        const char *name = wv_channels[channel].name;
        if (!(channels & wv_only(channel)))
            continue;
        ok = !json_object_get(node, name) ||
             CLI_WRONG_CALL(call, "%s is set twice; a channel shows one thing", name);
        json_object_set_new(node, name, json_deep_copy(value));
    }
    json_decref(value);
    return ok;
}

static bool add_encoding(cli_call *call, const char *text, bool force, json_t *node)
{
    const char *channels = NULL, *column = NULL;
    if (!cli_split(call, "--encode", "CHANNEL=COLUMN or CHANNEL=COLUMN:B1,B2", text, &channels,
                   &column))
        return false;
    const char *colon = strrchr(column, ':');
    json_t *scale = colon ? parse_scale(colon + 1) : NULL;
    if (!*column ||
        (colon && !scale &&
         (!colon[1] || strchr(colon, ',') || !colon[1 + strspn(colon + 1, "0123456789.;-")])))
        return CLI_WRONG_CALL(call,
                              "--encode is \"%s\"; after the column and a colon give numbers such "
                              "as 300,900, or a scale such as quantile,4",
                              text);
    json_t *field = json_pack(
        "{so so*}", "field",
        wv_json_text(scale ? wv_text_copy(&call->arena, column, (size_t)(colon - column)) : column),
        "scale", scale);
    if (force)
        json_object_set_new(field, "force", json_true());
    return set_channels(call, channels, field, node);
}

static bool add_level(cli_call *call, const char *text, json_t *node)
{
    const char *channels = NULL;
    int level = 0;
    return cli_split_level(call, text, &channels, &level) &&
           set_channels(call, channels, json_integer(level), node);
}

/* Alone, the area is in proportion to the value. Waves need a glyph large enough to bear them, so
 * beside those the sizes are classes. */
static void complete_size(const cli_encodings *given, json_t *node)
{
    json_t *size = json_object_get(node, "size");
    double largest = given->size > 0.0 ? given->size : LARGEST_SIZE;
    bool has_channels = false;
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        has_channels |= json_is_object(json_object_get(node, wv_channels[channel].name));
    if (has_channels && !json_object_get(size, "scale"))
        json_object_set_new(size, "scale",
                            json_pack("{ss si}", "type", "threshold", "classes", SIZE_CLASSES));
    double least = has_channels ? WAVED_SHARE : json_object_get(size, "scale") ? PLAIN_SHARE : 0.0;
    json_object_set_new(
        size, "range", json_pack("[oo]", wv_json_number(least * largest), wv_json_number(largest)));
}

json_t *cli_icon_node(cli_call *call, const cli_encodings *given)
{
    json_t *node = json_pack("{ss}", "type", "icon");
    cli_set_text(node, "icon", given->icon);
    cli_set_number(node, "size", given->size);
    cli_set_text(node, "fill", given->color);
    if (given->crop)
        json_object_set_new(node, "crop", json_true());
    cli_set_text(node, "background", given->background);
    cli_set_text(node, "shape", given->shape);
    cli_set_text(node, "waves", given->waves);
    cli_set_number(node, "min-amplitude", given->min_amplitude);
    bool ok = true;
    for (int i = 0; ok && i < given->encode.count; i++)
        ok = add_encoding(call, given->encode.items[i], given->force, node);
    for (int i = 0; ok && i < given->levels.count; i++)
        ok = add_level(call, given->levels.items[i], node);
    if (ok && json_is_object(json_object_get(node, "size")))
        complete_size(given, node);
    if (!ok)
        json_decref(node);
    return ok ? node : NULL;
}

json_t *cli_one_panel_design(cli_call *call, const cli_encodings *given, const cli_table *table,
                             json_t *layout)
{
    json_t *design = json_pack("{si ss}", "wavicon", 1, "captions", "auto"),
           *panel = json_pack("{so}", "layout", layout), *node = cli_icon_node(call, given);
    if (node && wv_json_text_is(layout, "type", "map") &&
        json_is_object(json_object_get(node, "fill"))) {
        json_object_set(layout, "fill", json_object_get(node, "fill"));
        json_object_del(node, "fill");
        cli_set_text(node, "fill", given->color);
    }
    cli_set_text(cli_member(design, "data"), "file", call->operands.items[0]);
    cli_set_text(panel, "label", given->label);
    if (given->no_labels)
        json_object_set_new(panel, "label", json_false());
    if (given->counts)
        json_object_set_new(panel, "counts", json_true());
    bool ok = node && cli_apply_table(call, table, cli_member(design, "data"));
    json_object_set_new(panel, "glyph", node);
    json_object_set_new(design, "panels", json_pack("[o]", panel));
    if (!ok)
        json_decref(design);
    return ok ? design : NULL;
}
