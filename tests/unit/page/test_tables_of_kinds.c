/* The schema lists the keys of each kind of mark and panel, so it must know the same kinds. */
#include "unit.h"

#include "page/design/design.h"
#include "page/design/schema.h"

static const json_t *resolved(const json_t *schema)
{
    const char *reference = wv_json_text_at(schema, "$ref");
    return reference ? json_object_get(json_object_get(wv_design_schema(), "$defs"),
                                       strrchr(reference, '/') + 1)
                     : schema;
}

/* Every "type" that the branches of a definition take, as the keys of an object. */
static json_t *types_of(const char *definition)
{
    const json_t *branches = json_object_get(
        json_object_get(json_object_get(wv_design_schema(), "$defs"), definition), "anyOf");
    json_t *types = json_object();
    for (size_t b = 0; b < json_array_size(branches); b++) {
        const json_t *keys = json_object_get(resolved(json_array_get(branches, b)), "properties"),
                     *names = json_object_get(json_object_get(keys, "type"), "enum");
        for (size_t i = 0; i < json_array_size(names); i++)
            json_object_set_new(types, json_string_value(json_array_get(names, i)), json_true());
    }
    return types;
}

static void the_schema_has_the_marks_and_layouts_of_the_tables(void **state)
{
    (void)state;
    json_t *marks = types_of("node"), *layouts = types_of("layout");
    assert_int_equal(json_object_size(marks), WV_NODE_TYPES);
    for (int type = 0; type < WV_NODE_TYPES; type++)
        assert_non_null(json_object_get(marks, wv_marks[type].name));
    assert_int_equal(json_object_size(layouts), WV_LAYOUT_KINDS);
    for (int kind = 0; kind < WV_LAYOUT_KINDS; kind++)
        assert_non_null(json_object_get(layouts, wv_layouts[kind].name));
    json_decref(marks);
    json_decref(layouts);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_schema_has_the_marks_and_layouts_of_the_tables)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
