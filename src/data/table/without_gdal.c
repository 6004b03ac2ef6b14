/* What a build without GDAL has in place of workbook.c. */
#include "data/table/cells.h"
#include "media/files/shared_library.h"

bool wv_read_workbook(const char *path, const char *sheet, wv_warnings *warnings, wv_cells *out,
                      wv_error *error)
{
    (void)path, (void)sheet, (void)warnings, (void)out;
    return WV_FAIL_WITHOUT(error, "a workbook", "libgdal-dev");
}
