#include "data/places/neighbours.h"

#include "data/places/builtin.h"

#define FEWEST_COUNTRIES 3

/* As Eurostat, GADM and Natural Earth call it. -1 for none. */
static int find_country_property(const wv_regions *regions)
{
    static const char *const names[] = {"CNTR_CODE", "GID_0", "ADM0_A3"};
    int found = -1;
    for (int n = 0; found < 0 && n < WV_COUNT_OF(names); n++)
        found = wv_find_region_property(regions, names[n]);
    return found;
}

void wv_add_neighbours(wv_arena *arena, wv_gazetteer *gazetteer, wv_regions *regions)
{
    int property = find_country_property(regions);
    if (property < 0 || regions->is_planar || regions->borders.count == 0)
        return;
    wv_dictionary present = {0};
    WV_DEFER(wv_dictionary_free, &present);
    for (const wv_region *own = regions->list.items; own != WV_END(regions->list); own++) {
        const wv_territory *country = wv_find_place(gazetteer, WV_COUNTRY, own->values[property]);
        if (country)
            wv_dictionary_add(&present, country->key);
    }
    if (present.texts.count < FEWEST_COUNTRIES)
        return;
    wv_regions world = {0};
    wv_builtin_read(arena, gazetteer, wv_find_builtin("world", ""), &world);
    for (const wv_region *own = world.list.items; own != WV_END(world.list); own++)
        for (int p = 0; wv_dictionary_find(&present, own->key) < 0 && p < own->parts.count; p++)
            WV_PUSH(arena, &regions->ground, own->parts.items[p]);
}
