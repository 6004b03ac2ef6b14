/* Columns that a table lacks, from a second table or from the regions themselves. */
#pragma once

#include "data/places/locate.h"
#include "page/binding/dataset.h"

/* Adds those that the design uses. `location` is NULL on a page without a map. */
bool wv_look_up_columns(wv_dataset *dataset, wv_location *location, wv_warnings *warnings,
                        wv_error *error);
