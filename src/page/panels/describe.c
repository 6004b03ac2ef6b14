#include "page/panels/describe.h"

#include "core/base/glib_releases.h"
#include "data/places/builtin.h"
#include "data/table/totals.h"
#include "page/binding/ground.h"

#include <ctype.h>
#include <strings.h>

#define LONGEST_TOPIC 160 /* bytes */
#define LONGEST_TITLE 110 /* bytes of columns' names; with more, the file's name is the title */
#define SEPARATOR " · "

static const char *file_name(const char *path)
{
    return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

/* deaths_per_100k becomes "Deaths per 100k". */
static const char *in_words(wv_arena *arena, const char *name, size_t length)
{
    char *text = wv_text_copy(arena, name, length);
    if (strchr(text, '_') && !strchr(text, ' '))
        *text = g_ascii_toupper(*g_strdelimit(text, "_", ' '));
    return text;
}

/* The text that all rows have in a column; or NULL. */
static const char *common_text(const wv_dataset *dataset, int column)
{
    const wv_table *table = &dataset->table;
    const char *text = table->columns.items[column].source >= 0
                           ? wv_cell(table, dataset->rows.items[0], column)
                           : NULL;
    for (int i = 1; text && i < dataset->rows.count; i++)
        text = strcmp(text, wv_cell(table, dataset->rows.items[i], column)) == 0 ? text : NULL;
    return text;
}

/* What a table of one indicator is about, as the World Bank and the OECD write it in each row. */
static const char *topic_of(const wv_dataset *dataset)
{
    static const char *const names[] = {"Indicator Name", "Series Name", "Indicator",     "Series",
                                        "Measure",        "Variable",    "STRUCTURE_NAME"};
    for (int i = 0, column = 0; i < WV_COUNT_OF(names); i++) {
        const char *text = wv_table_find(&dataset->table, names[i], &column, NULL)
                               ? common_text(dataset, column)
                               : NULL;
        if (text && strchr(text, ' ') && strlen(text) <= LONGEST_TOPIC)
            return text;
    }
    return NULL;
}

/* Where the unit starts in "Fertility rate, total (births per woman)"; or NULL. */
static const char *unit_in(const char *topic)
{
    const char *open = topic ? strstr(topic, " (") : NULL;
    return open && strchr(open, ')') == topic + strlen(topic) - 1 ? open : NULL;
}

static const char *unit_text(wv_arena *arena, const char *topic)
{
    const char *open = unit_in(topic);
    char *text = open ? wv_text_copy(arena, open + 2, strlen(open) - 3) : NULL;
    if (text)
        *text = g_ascii_toupper(*text);
    return text;
}

/* A name such as 2020 or "value", which does not say what its numbers are. */
static bool is_bare(const char *name)
{
    return isdigit((unsigned char)*name)
               ? strspn(name, "0123456789-/.QMW") == strlen(name) || strstr(name, "[YR")
               : strcasecmp(name, "value") == 0 || strcasecmp(name, "OBS_VALUE") == 0;
}

/* The US Census calls a column B19013_001E, and says below it "Estimate!!Median income". */
static const char *title_of(wv_arena *arena, const wv_column *column)
{
    const char *text = column->description, *start = "Estimate!!";
    if (!text || !strstr(text, "!!"))
        return in_words(arena, column->name, strlen(column->name));
    char **parts = g_strsplit(text + (g_str_has_prefix(text, start) ? strlen(start) : 0), "!!", -1);
    for (char **part = parts; *part; part++)
        g_strchomp(g_strdelimit(*part, ":", ' '));
    char *whole = g_strjoinv(": ", parts);
    g_strfreev(parts);
    WV_DEFER(g_free, whole);
    return wv_text_copy(arena, whole, strlen(whole));
}

void wv_find_column_words(wv_document *document)
{
    wv_dataset *dataset = &document->dataset;
    if (!document->design->has_found_captions)
        return;
    int column = 0;
    const char *unit = unit_text(&dataset->arena, topic_of(dataset)),
               *code = wv_table_find(&dataset->table, "unit", &column, NULL)
                           ? common_text(dataset, column)
                           : NULL;
    bool is_percent =
        code && (strcmp(code, "PC") == 0 || strncmp(code, "PC_", 3) == 0); /* Eurostat's */
    const wv_string_list *wanted = &dataset->design->options.wanted;
    const char *bare = NULL;
    bool has_several = false; /* then only their names tell them apart */
    for (int i = 0; i < wanted->count; i++) {
        has_several |= bare && is_bare(wanted->items[i]) && strcmp(bare, wanted->items[i]) != 0;
        bare = is_bare(wanted->items[i]) ? wanted->items[i] : bare;
    }
    for (int i = 0; i < wanted->count; i++) {
        if (!wv_table_find(&dataset->table, wanted->items[i], &column, NULL))
            continue;
        const char *name = dataset->table.columns.items[column].name,
                   *title = is_bare(name) && unit && !has_several
                                ? unit
                                : title_of(&dataset->arena, &dataset->table.columns.items[column]);
        WV_PUSH(&dataset->arena, &dataset->titles, (wv_column_text){name, title});
        if (is_percent && is_bare(name))
            WV_PUSH(&dataset->arena, &dataset->units, (wv_column_text){name, "%"});
    }
}

static const char *joined(wv_arena *arena, const char *first, const char *second)
{
    return first && second ? wv_text_format(arena, "%s" SEPARATOR "%s", first, second)
           : first         ? first
                           : second;
}

/* The one column that the first panel shows; or NULL. */
static const wv_mapping *only_mapping(const wv_document *document)
{
    const wv_tree *tree = document->guides.count > 0 ? &document->guides.items[0]->tree : NULL;
    return tree && wv_shows_one_column(tree) ? tree->mappings.items[0] : NULL;
}

static const char *find_title(wv_document *document, const char *file)
{
    wv_arena *arena = &document->arena;
    const wv_dataset *dataset = &document->dataset;
    const wv_mapping *only = only_mapping(document);
    const char *topic = topic_of(dataset), *unit = unit_in(topic);
    if (topic)
        return unit && only && is_bare(only->field)
                   ? wv_text_copy(arena, topic, (size_t)(unit - topic))
                   : topic;
    if (dataset->table.heading)
        return dataset->table.heading;
    if (only && !is_bare(only->title) && strchr(only->title, ' ') &&
        strlen(only->title) <= LONGEST_TITLE)
        return only->title;
    char *text = file && *file ? (char *)in_words(arena, file, strcspn(file + 1, ".") + 1) : NULL;
    for (char *at = text; at && (at = strchr(at + 1, '-'));) /* but not those of a date */
        *at = isdigit((unsigned char)at[-1]) && isdigit((unsigned char)at[1]) ? '-' : ' ';
    if (text && (strchr(text, ' ') || !strpbrk(text, "0123456789")))
        *text = g_ascii_toupper(*text);
    else if (text && dataset->table.publisher)
        wv_warn(document->options.warnings,
                "%s does not say what it measures, so the page is called after the file; give it a "
                "title",
                file);
    return text;
}

/* Which rows the page shows. */
static const char *find_subtitle(wv_document *document)
{
    wv_arena *arena = &document->arena;
    const wv_design *design = document->design;
    const wv_mapping *only = only_mapping(document);
    const char *text =
        only && is_bare(only->field) ? unit_text(arena, topic_of(&document->dataset)) : NULL;
    if (only && is_bare(only->field) && isdigit((unsigned char)*only->field))
        text = text ? wv_text_format(arena, "%s, %s", text, only->field) : only->field;
    if (design->each)
        text = joined(arena, text, wv_text_format(arena, "%s: {%s}", design->each, design->each));
    for (const wv_condition *own = design->data.selection.where.items;
         own != WV_END(design->data.selection.where); own++) {
        char list[200];
        if (own->values.count == 1 && wv_is_code_for_total(own->values.items[0]))
            continue;
        text = joined(
            arena, text,
            wv_text_format(arena, "%s: %s", own->column,
                           wv_text_join(list, sizeof list, own->values.items, own->values.count)));
    }
    return text;
}

/* Eurostat lets its NUTS regions be used only with this credit. Land round a file's is ours. */
static const char *owner_of(wv_arena *arena, const wv_location *where, bool names_files)
{
    const char *own = wv_find_region_property(&where->regions, "NUTS_ID") >= 0 ? "© EuroGeographics"
                      : names_files ? file_name(where->source)
                                    : NULL,
               *land =
                   where->regions.ground.count > 0 ? wv_find_builtin("world", "")->credit : NULL;
    return own && land ? wv_text_format(arena, "%s, %s", own, land) : own ? own : land;
}

static const char *credit_for(wv_document *document, const char *role, const char *source)
{
    return source ? wv_text_format(&document->arena, "%s %s",
                                   wv_dataset_say(&document->dataset, role), source)
                  : NULL;
}

/* Built-in ones are always credited. */
static const char *add_boundaries(wv_document *document, const char *credit, bool names_files)
{
    for (const wv_panel *panel = document->panels.items; panel != WV_END(document->panels);
         panel++) {
        const wv_location *where = panel->location;
        const char *source = !where || panel->design->layout->map.crowd == WV_TILE ? NULL
                             : where->regions.builtin ? where->regions.builtin->credit
                             : where->source ? owner_of(&document->arena, where, names_files)
                             : panel->design->layout->map.basemap
                                 ? NULL
                                 : wv_find_builtin("world", "")->credit;
        if (source && !(credit && strstr(credit, source)))
            credit = joined(&document->arena, credit && *credit ? credit : NULL,
                            credit_for(document, "Boundaries:", source));
    }
    return credit;
}

void wv_find_captions(wv_document *document)
{
    const wv_design *design = document->design;
    const wv_dataset *dataset = &document->dataset;
    const char *path = design->data.file,
               *file = path && strcmp(path, "-") != 0 ? file_name(path) : NULL,
               *credit = design->credit;
    bool finds = design->has_found_captions;
    document->title = design->title || !finds ? design->title : find_title(document, file);
    document->subtitle = design->subtitle || !finds ? design->subtitle : find_subtitle(document);
    if (!credit && finds) {
        credit = dataset->table.publisher
                     ? credit_for(document, "Source:", dataset->table.publisher)
                     : credit_for(document, "Data:", file);
        if (credit && design->data.lookup.file)
            credit = wv_text_format(&document->arena, "%s, %s", credit,
                                    file_name(design->data.lookup.file));
    }
    for (int i = 0; i < dataset->credits.count; i++)
        credit = joined(&document->arena, credit, dataset->credits.items[i]);
    document->credit = add_boundaries(document, credit, finds && !design->credit && file);
    char **parts = g_strsplit(document->credit ? document->credit : "", SEPARATOR, -1),
         *stacked = g_strjoinv("\n", parts);
    g_strfreev(parts);
    WV_DEFER(g_free, stacked);
    document->stacked_credit = wv_text_copy(&document->arena, stacked, strlen(stacked));
}
