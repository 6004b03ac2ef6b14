#include "page/binding/ground.h"
#include "page/layout/marks/shape.h"

/* A glyph hides the region that it stands on, so where the two show one column it takes its colour.
 */
static bool takes_ground_color(const wv_reading *r)
{
    const wv_node *node = r->node;
    const wv_mapping *ground = r->tree->ground.mapping;
    bool has_colors = node->parameters[WV_KEY_FILL];
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        has_colors |= node->parameters[channel] && wv_channels[channel].part != WV_WAVES;
    return ground && !node->parent && !has_colors &&
           (ground->sample == node ||
            (r->tree->mappings.items[0]->sample && wv_shows_one_column(r->tree)));
}

bool wv_compose_icon(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    (void)shape;
    const wv_mapping *ground = r->tree->ground.mapping;
    bool has_tint = takes_ground_color(r);
    wv_mark mark = has_tint ? wv_mark_of(r, ground) : NAN;
    /* A legend of the waves alone has no one colour to show. */
    bool is_blank = has_tint && r->scope->guided && !ground->sample;
    return wv_add_stamp(
        c, r,
        (wv_stamp_request){
            .size = wv_number_of(r, WV_KEY_SIZE, r->node->levels->size),
            .has_color = r->node->parameters[WV_KEY_FILL] != NULL,
            .has_tint = is_blank || !isnan(mark),
            .color = is_blank      ? c->theme->paper
                     : isnan(mark) ? wv_color_of(r, WV_KEY_FILL, (wv_color){0})
                                   : wv_ground_color(r->tree, c->palette, mark, c->theme->is_dark)},
        (wv_vec2){0, 0});
}
