#include "data/geo/topojson.h"

#include "media/files/json.h"

#define LARGEST_FILE ((size_t)256 << 20) /* bytes; boundaries that large have not collapsed */

static wv_vec2 pair_of(const json_t *pair)
{
    return (wv_vec2){json_number_value(json_array_get(pair, 0)),
                     json_number_value(json_array_get(pair, 1))};
}

/* With a transform, an arc's positions are steps on a grid; a negative number reverses an arc. */
static wv_box box_of_first_arc(const json_t *topology, const json_t *geometry)
{
    const json_t *number = json_object_get(geometry, "arcs"),
                 *transform = json_object_get(topology, "transform");
    while (json_is_array(number))
        number = json_array_get(number, 0);
    json_int_t index = json_integer_value(number);
    const json_t *arc =
        json_array_get(json_object_get(topology, "arcs"), (size_t)(index < 0 ? ~index : index));
    wv_vec2 scale = transform ? wv_json_pair_at(transform, "scale") : (wv_vec2){1, 1},
            shift = wv_json_pair_at(transform, "translate"), at = {0, 0};
    wv_box box = WV_EMPTY_BOX;
    for (size_t i = 0; json_is_integer(number) && i < json_array_size(arc); i++) {
        at = wv_add(pair_of(json_array_get(arc, i)), transform ? at : (wv_vec2){0, 0});
        box = wv_box_with(box, wv_add(shift, (wv_vec2){scale.x * at.x, scale.y * at.y}));
    }
    return box;
}

void wv_place_collapsed_regions(wv_arena *arena, const char *path, const char *layer,
                                const char *property, wv_regions *regions)
{
    wv_dictionary keys = {0};
    WV_DEFER(wv_dictionary_free, &keys);
    wv_int_list region_of_key = {0};
    for (int r = 0; r < regions->list.count; r++)
        if (regions->list.items[r].parts.count == 0 &&
            wv_dictionary_add(&keys, regions->list.items[r].key) == region_of_key.count)
            WV_PUSH(&keys.arena, &region_of_key, r);
    wv_bytes bytes;
    if (region_of_key.count == 0 || !wv_file_read(&keys.arena, path, LARGEST_FILE, &bytes, NULL))
        return;
    json_t *topology = wv_json_parse(bytes, path, NULL),
           *object = json_object_get(json_object_get(topology, "objects"), layer),
           *geometries = json_object_get(object, "geometries");
    WV_DEFER(json_decref, topology);
    for (size_t i = 0; i < json_array_size(geometries); i++) {
        const json_t *geometry = json_array_get(geometries, i),
                     *key = json_object_get(json_object_get(geometry, "properties"), property);
        key = key || strcmp(property, "id") != 0 ? key : json_object_get(geometry, "id");
        int number = key ? wv_dictionary_find(&keys, wv_json_scalar_text(&keys.arena, key)) : -1;
        wv_box box = number >= 0 ? box_of_first_arc(topology, geometry) : WV_EMPTY_BOX;
        if (box.min.x <= box.max.x)
            wv_add_point_figure(arena, wv_box_centre(box),
                                &regions->list.items[region_of_key.items[number]].parts);
    }
}
