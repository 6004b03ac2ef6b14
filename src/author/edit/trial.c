#include "author/edit/trial.h"

#include "page/design/read_design.h"
#include "page/panels/pages.h"

bool wv_try_design(json_t *json, wv_renderer *renderer, wv_warnings *warnings, wv_error *error)
{
    wv_design design = {0};
    WV_DEFER(wv_design_close, &design);
    wv_document document = {0};
    WV_DEFER(wv_document_close, &document);
    return wv_design_open(json, NULL, &wv_screen, &design, error) &&
           wv_document_open(&design,
                            (wv_document_options){
                                .renderer = renderer, .only_checks = true, .warnings = warnings},
                            &document, error);
}

double wv_chosen_size(const json_t *given, int panel)
{
    json_t *json = json_deep_copy(given);
    WV_DEFER(json_decref, json);
    wv_design design = {0};
    WV_DEFER(wv_design_close, &design);
    wv_document document = {0};
    WV_DEFER(wv_document_close, &document);
    wv_error error = {0};
    bool ok =
        wv_design_open(json, NULL, &wv_screen, &design, &error) &&
        wv_document_open(&design, (wv_document_options){.only_checks = true}, &document, &error);
    const wv_guide *guide =
        ok && panel < document.panels.count ? document.panels.items[panel].guide : NULL;
    return guide && guide->has_free_size ? guide->tree.root->levels->size : 0.0;
}
