#include "page/panels/map/map_labels.h"

#include "data/places/builtin.h"
#include "data/table/numbers.h"

#include <stdlib.h>
#include <strings.h>

#define NAMED_SHARE 0.8     /* of the regions, that need a name of their own */
#define MOST_NAMED_TILES 30 /* more are too small for names */
#define FEWEST_DIGITS 2     /* significant ones of a value in a label; from 10 on, one more */
#define SMALL_STATE 0.45    /* of their mean area */
#define MOST_DECIMALS 8
#define LARGE_VALUE 1e5 /* from which a label is rounded to its first digits */
#define LONGEST_CODE 3  /* letters, if it has no digit */

static bool looks_like_code(const char *text)
{
    return strpbrk(text, "0123456789")
               ? !strchr(text, ' ')
               : strlen(text) <= LONGEST_CODE && !text[strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")];
}

static bool names_regions(const wv_regions *regions, int property)
{
    wv_dictionary names = {0};
    WV_DEFER(wv_dictionary_free, &names);
    int count = 0;
    for (const wv_region *region = regions->list.items; region != WV_END(regions->list); region++) {
        const char *text = region->values[property];
        if (*text && !looks_like_code(text) && ++count)
            wv_dictionary_add(&names, text);
    }
    return count >= NAMED_SHARE * regions->list.count && 2 * names.texts.count > count;
}

/* -1 if there is none. Of several, such as NAME_0 to NAME_2, only the finest tells regions apart.
 */
static int find_name_property(const wv_regions *regions, wv_language language)
{
    char own[sizeof "name_en"];
    snprintf(own, sizeof own, "name_%s", wv_language_codes[language]);
    const char *const names[] = {own, "name", "gen", "nom", "nombre", "label", NULL};
    for (int n = 0; n < WV_COUNT_OF(names); n++) {
        for (int p = 0; p < regions->properties.count; p++) {
            const char *name = regions->properties.items[p];
            if ((names[n] ? strcasecmp(name, names[n]) == 0
                          : strcasestr(name, "nam") || strcasestr(name, "nom")) &&
                names_regions(regions, p))
                return p;
        }
    }
    return -1;
}

/* A table in German keeps its names, unless the page is given another language. */
static bool is_translation(const wv_territory *place, const char *label)
{
    for (int language = WV_ENGLISH + 1; language < WV_LANGUAGES; language++)
        if (strcmp(place->labels[language], label) == 0)
            return true;
    return false;
}

void wv_label_by_regions(const wv_document *document, wv_panel *panel, const wv_atlas_site *sites)
{
    const wv_regions *regions = &panel->location->regions;
    wv_language language = document->design->data.language;
    int property = regions->builtin ? 0 : find_name_property(regions, language), codes = 0,
        translations = 0, count = 0;
    const wv_subject_list *end = panel->subjects + document->dataset.page_count;
    for (const wv_subject_list *page = panel->subjects; page < end; page++) {
        for (const wv_subject *own = page->items; own != WV_END(*page); own++, count++) {
            codes += looks_like_code(own->label);
            translations +=
                regions->builtin &&
                is_translation(regions->list.items[sites[own->site].region].place, own->label);
        }
    }
    bool keeps_own = regions->builtin ? language == WV_ENGLISH && translations == count &&
                                            regions->builtin->kind != WV_US_COUNTY
                                      : codes < NAMED_SHARE * count;
    if (panel->design->label || property < 0 || keeps_own)
        return;
    for (const wv_subject_list *page = panel->subjects; page < end; page++) {
        for (wv_subject *own = page->items; own != WV_END(*page); own++) {
            const char *name = regions->list.items[sites[own->site].region].values[property];
            own->label = *name ? name : own->label;
        }
    }
}

void wv_caption_tiles(const wv_document *document, wv_panel *panel, const wv_atlas_site *sites)
{
    const wv_subject_list *end = panel->subjects + document->dataset.page_count;
    bool is_many = panel->most_subjects > MOST_NAMED_TILES;
    panel->shows_labels = panel->design->has_labels && panel->has_names;
    for (const wv_subject_list *page = panel->subjects;
         is_many && !panel->design->label && page < end; page++) {
        for (wv_subject *own = page->items; own != WV_END(*page); own++) {
            int region = sites[own->site].region;
            const wv_territory *place =
                region >= 0 ? panel->location->regions.list.items[region].place : NULL;
            own->caption = place                                   ? place->abbreviation
                           : strlen(own->key) < strlen(own->label) ? own->key
                                                                   : NULL;
        }
    }
}

void wv_caption_small_states(const wv_document *document, const wv_panel *panel,
                             const wv_atlas_sites *sites)
{
    const wv_regions *regions = &panel->location->regions;
    if (!regions->builtin || regions->builtin->kind != WV_US_STATE || !panel->location->column ||
        panel->design->label)
        return;
    double sum = 0.0;
    int count = 0;
    for (const wv_atlas_site *site = sites->items; site != WV_END(*sites); site++) {
        sum += site->frame == 0 ? site->area : 0.0;
        count += site->frame == 0;
    }
    for (int page = 0; count > MOST_NAMED_TILES && page < document->dataset.page_count; page++) {
        for (wv_subject *own = panel->subjects[page].items; own != WV_END(panel->subjects[page]);
             own++) {
            const wv_atlas_site *site = &sites->items[own->site];
            if (site->frame == 0 && site->area < SMALL_STATE * sum / count)
                own->caption = regions->list.items[site->region].place->abbreviation;
        }
    }
}

/* The decimals that give the median value its first few digits. */
static int usual_decimals(wv_arena *arena, const wv_rows *rows, const double *values)
{
    wv_double_list sizes = {0};
    bool are_whole = true;
    for (int i = 0; i < rows->count; i++) {
        double value = values[rows->items[i]];
        are_whole &= !(fabs(value - round(value)) > 0.0);
        if (fabs(value) > 0.0)
            WV_PUSH(arena, &sizes, fabs(value));
    }
    if (are_whole || sizes.count == 0)
        return 0;
    qsort(sizes.items, (size_t)sizes.count, sizeof *sizes.items, wv_compare_doubles);
    double median = sizes.items[sizes.count / 2];
    return (int)wv_clamp(FEWEST_DIGITS + (median >= 10.0) - 1 - floor(log10(median)), 0,
                         MOST_DECIMALS);
}

static bool keeps_class(const wv_breaks *breaks, double value, double rounded)
{
    for (int i = 0; i < breaks->count; i++)
        if ((rounded >= breaks->values[i]) != (value >= breaks->values[i]))
            return false;
    return rounded != 0.0 || value == 0.0;
}

/* With more decimals only where rounding would carry it into another class, or to 0. */
static const char *short_number(wv_arena *arena, wv_number_style style, const wv_breaks *breaks,
                                double value, int decimals)
{
    if (style.pattern)
        return wv_style_number(arena, style, WV_A_VALUE, value);
    for (int digits = FEWEST_DIGITS + 1; fabs(value) >= LARGE_VALUE && digits < MOST_DECIMALS;
         digits++)
        if (keeps_class(breaks, value, wv_round_to_digits(value, digits)))
            return wv_style_number(arena, style, WV_A_BOUND, wv_round_to_digits(value, digits));
    while (decimals < MOST_DECIMALS &&
           !keeps_class(breaks, value, round(value * pow(10.0, decimals)) / pow(10.0, decimals)))
        decimals++;
    if (decimals == 0)
        return wv_style_number(arena, style, WV_A_BOUND, round(value));
    style.pattern = wv_text_format(arena, "0.%0*d", decimals, 0);
    return wv_style_number(arena, style, WV_A_VALUE, value);
}

void wv_caption_with_values(wv_document *document, wv_panel *panel, const double *values)
{
    const wv_mapping *mapping = panel->guide->tree.ground.mapping;
    wv_number_style style = wv_dataset_style(&document->dataset, mapping->field);
    int decimals = usual_decimals(&document->arena, &panel->rows, values);
    for (const wv_subject_list *page = panel->subjects;
         page < panel->subjects + document->dataset.page_count; page++)
        for (wv_subject *own = page->items; own != WV_END(*page); own++)
            own->caption =
                wv_text_format(&document->arena, "%s %s", own->label,
                               isnan(values[own->rows.items[0]])
                                   ? "–"
                                   : short_number(&document->arena, style, &mapping->fit.breaks,
                                                  values[own->rows.items[0]], decimals));
}
