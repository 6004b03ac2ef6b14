#include "data/geo/topojson.h"

#include "media/files/json.h"

#define LARGEST_FILE ((size_t)256 << 20) /* bytes; boundaries that large have not collapsed */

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
        at = wv_add(wv_json_pair(json_array_get(arc, i)), transform ? at : (wv_vec2){0, 0});
        box = wv_box_with(box, wv_add(shift, (wv_vec2){scale.x * at.x, scale.y * at.y}));
    }
    return box;
}

wv_figure_list *wv_find_in_topology(wv_arena *arena, const char *path, const char *layer,
                                    const char *property, const wv_dictionary *keys)
{
    wv_figure_list *found = WV_NEW(arena, wv_figure_list, keys->texts.count + 1);
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    wv_bytes bytes;
    if (keys->texts.count == 0 || !wv_file_read(&scratch, path, LARGEST_FILE, &bytes, NULL))
        return found;
    json_t *topology = wv_json_parse(bytes, path, NULL),
           *object = json_object_get(json_object_get(topology, "objects"), layer),
           *geometries = json_object_get(object, "geometries");
    WV_DEFER(json_decref, topology);
    for (size_t i = 0; i < json_array_size(geometries); i++) {
        const json_t *geometry = json_array_get(geometries, i),
                     *key = json_object_get(json_object_get(geometry, "properties"), property);
        key = key || strcmp(property, "id") != 0 ? key : json_object_get(geometry, "id");
        int number = key ? wv_dictionary_find(keys, wv_json_scalar_text(&scratch, key)) : -1;
        wv_box box = number >= 0 ? box_of_first_arc(topology, geometry) : WV_EMPTY_BOX;
        if (box.min.x <= box.max.x)
            wv_add_point_figure(arena, wv_box_centre(box), &found[number]);
    }
    return found;
}
