#include "data/geo/features.h"

#include "media/files/decode.h"
#include "media/files/json.h"

#include <glib.h>

static const char *json_id(wv_arena *arena, const char *native)
{
    json_t *feature = native ? json_loads(native, 0, NULL) : NULL,
           *id = json_object_get(feature, "id");
    WV_DEFER(json_decref, feature);
    return json_is_integer(id) ? wv_text_format(arena, "%lld", (long long)json_integer_value(id))
           : json_is_real(id) || json_is_string(id)
               ? wv_text_format(arena, "%s", wv_json_scalar_text(arena, id))
               : "";
}

static const char *value_of(wv_arena *arena, const wv_gdal *gdal, OGRFeatureH feature, int field)
{
    if (field == WV_FEATURE_NUMBER)
        return wv_text_format(arena, "%lld", (long long)gdal->OGR_F_GetFID(feature));
    const char *raw = field == WV_FEATURE_JSON_ID
                          ? json_id(arena, gdal->OGR_F_GetNativeData(feature))
                          : gdal->OGR_F_GetFieldAsString(feature, field);
    return g_strstrip(wv_text_copy(arena, raw, strlen(raw)));
}

bool wv_layer_read(wv_arena *arena, const wv_gdal *gdal, const wv_layer *layer,
                   const wv_property *properties, int count, bool with_shapes, wv_features *out,
                   wv_error *error)
{
    *out = (wv_features){.values = WV_NEW(arena, wv_string_list, count + 1)};
    gdal->OGR_L_ResetReading(layer->handle);
    for (;; out->count++) {
        wv_error fault = {0};
        OGRFeatureH feature = wv_gdal_next_feature(gdal, layer->handle, &fault);
        WV_DEFER(wv_feature_destroy, feature);
        if (fault.status != WV_OK && !(feature && layer->has_sound_syntax))
            return WV_FAIL(error, WV_ERROR_CONTENT,
                           "it is cut short or damaged at feature %d (%.200s); download or export "
                           "it again",
                           out->count + 1, fault.message);
        if (!feature)
            break;
        if (fault.status != WV_OK && !out->fault) /* GDAL reads ahead, so it may be a later one */
            out->fault = wv_text_format(arena, "a feature is faulty (%.200s)", fault.message);
        for (int i = 0; i < count; i++)
            WV_PUSH(arena, &out->values[i], value_of(arena, gdal, feature, properties[i].field));
        wv_figure_list shape = {0};
        if (with_shapes) {
            wv_figures_of_feature(arena, gdal, feature, &shape);
            WV_PUSH(arena, &out->shapes, shape);
        }
    }
    for (int i = 0; i < count; i++)
        wv_decode_together(arena, layer->encoding, &out->values[i]);
    return true;
}
