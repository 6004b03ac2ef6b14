#include "page/panels/map/map_merge.h"

#include "page/panels/subjects.h"

static void find_leads(wv_arena *arena, wv_map *m)
{
    const wv_atlas_site *sites = m->bound.sites.items;
    wv_int_list shown = {0};
    m->lead_of_site = WV_NEW(arena, int, m->bound.sites.count);
    for (int s = 0; s < m->bound.sites.count; s++)
        if (m->places[s].least_zoom <= 1.0)
            WV_PUSH(arena, &shown, s);
    for (int s = 0; s < m->bound.sites.count; s++) {
        double least = INFINITY;
        m->lead_of_site[s] = m->places[s].least_zoom <= 1.0 ? s : -1;
        for (int i = 0; m->places[s].least_zoom > 1.0 && i < shown.count; i++) {
            const wv_site_place *lead = &m->places[shown.items[i]];
            /* Of several at one spot, the nearest glyph. */
            double distance = wv_distance(m->places[s].anchor, lead->anchor) +
                              WV_FIT_SLACK * wv_distance(lead->anchor, lead->centre);
            if (distance < least && sites[shown.items[i]].frame == sites[s].frame) {
                least = distance;
                m->lead_of_site[s] = shown.items[i];
            }
        }
    }
}

const char *wv_merged_caption(wv_arena *arena, const wv_panel *panel, const char *label, int count)
{
    const char *places = wv_dataset_say(panel->guide->tree.dataset, "places");
    return panel->has_names ? wv_text_format(arena, "%s … (%d\u00a0%s)", label, count, places)
                            : wv_text_format(arena, "%d\u00a0%s", count, places);
}

static void merge_page(wv_arena *arena, const wv_panel *panel, const wv_subject_list *subjects,
                       wv_subject_list *out)
{
    const wv_map *m = panel->state;
    int *slots = WV_NEW(arena, int, m->bound.sites.count),
        *counts = WV_NEW(arena, int, subjects->count + 1);
    *out = (wv_subject_list){WV_NEW(arena, wv_subject, subjects->count + 1)};
    for (const wv_subject *own = subjects->items; own != WV_END(*subjects); own++) {
        int lead = m->lead_of_site[own->site];
        if (lead < 0)
            continue;
        slots[lead] = slots[lead] ? slots[lead] : ++out->count;
        wv_subject *merged = &out->items[slots[lead] - 1];
        if (counts[slots[lead] - 1]++ == 0 || own->site == lead)
            *merged = (wv_subject){own->key, own->label, own->table_key, .rows = merged->rows,
                                   .site = lead};
        for (int i = 0; i < own->rows.count; i++)
            WV_PUSH(arena, &merged->rows, own->rows.items[i]);
    }
    for (int u = 0; u < out->count; u++) {
        wv_subject *merged = &out->items[u];
        merged->is_merged = counts[u] > 1;
        merged->caption = merged->is_merged
                              ? wv_merged_caption(arena, panel, merged->label, counts[u])
                          : panel->has_names ? merged->label
                                             : "";
        merged->label = merged->is_merged ? merged->caption : merged->label;
    }
}

bool wv_merge_map_sites(wv_document *document, const wv_panel *panel, wv_error *error)
{
    wv_map *m = panel->state;
    wv_composer composer = wv_panel_composer(document, panel, &document->scratch, error);
    find_leads(&document->arena, m);
    m->merged = WV_NEW(&document->arena, wv_subject_list, document->dataset.page_count);
    for (int page = 0; page < document->dataset.page_count; page++) {
        merge_page(&document->arena, panel, &panel->subjects[page], &m->merged[page]);
        for (int u = 0; u < m->merged[page].count; u++) { /* this asks for their stamps */
            wv_drawing_clear(&document->scratch);
            if (!wv_compose_subject(document, &composer, &m->merged[page].items[u], u))
                return false;
        }
    }
    return true;
}
