#include "data/gdal/loader.h"

#include "media/files/file.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

/* GDAL's own state belongs to the process, and so does this; it is written once. */
static wv_gdal functions;
static wv_error failure;

static CPLHTTPResult *refuse_request(const char *address, CSLConstList options,
                                     GDALProgressFunc progress, void *progress_data,
                                     CPLHTTPFetchWriteFunc write, void *write_data, void *data)
{
    (void)address, (void)options, (void)progress, (void)progress_data, (void)write,
        (void)write_data, (void)data;
    CPLHTTPResult *result = functions.CPLCalloc(1, sizeof *result);
    result->nStatus = 1;
    result->pszErrBuf = functions.CPLStrdup("Wavicon does not use the network");
    return result;
}

static void load(void)
{
    static const char *const names[] = {WV_GDAL_FUNCTIONS(WV_FUNCTION_NAME)};
    if (!wv_load_functions(GDAL_SONAME, "a map or a shape filter", "gdal-bin", names,
                           WV_COUNT_OF(names), &functions, &failure))
        return;
    functions.CPLSetErrorHandler(functions.CPLQuietErrorHandler);
    functions.CPLHTTPSetFetchCallback(refuse_request, NULL);
    functions.OSRSetPROJEnableNetwork(0);
    static const char *const settings[][2] = {{"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
                                              {"GDAL_PAM_ENABLED", "NO"},
                                              {"GDAL_DRIVER_PATH", "disable"},
                                              {"OGR_GEOJSON_MAX_OBJ_SIZE", "0"},
                                              {"OGR_GEOJSON_DATE_AS_STRING", "YES"},
                                              {"GML_DOWNLOAD_WFS_SCHEMA", "NO"}};
    for (int i = 0; i < WV_COUNT_OF(settings); i++)
        functions.CPLSetConfigOption(settings[i][0], settings[i][1]);
    functions.GDALAllRegister();
}

const wv_gdal *wv_gdal_load(wv_error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (failure.status == WV_OK)
        return &functions;
    wv_error_set(error, failure.status, "%s", failure.message);
    return NULL;
}

GDALDatasetH wv_gdal_open(const wv_gdal *gdal, const char *path, unsigned flags,
                          const char *const *drivers, const char *kind, wv_error *error)
{
    /* A real path cannot be an address, a connection string or one of GDAL's virtual files. */
    char *local = realpath(path, NULL), *name = NULL;
    if (!local || access(local, R_OK) != 0) {
        wv_error_set(error, WV_ERROR_FILE,
                     "%s: cannot read it (%s); check the path and its permissions", path,
                     strerror(errno));
        free(local);
        return NULL;
    }
    GDALDatasetH dataset = NULL;
    gdal->CPLErrorReset();
    if (asprintf(&name, "%s%s", wv_path_has_extension(local, ".zip") ? "/vsizip/" : "", local) >=
        0) {
        dataset = gdal->GDALOpenEx(name, flags | GDAL_OF_READONLY, drivers, NULL, NULL);
        free(name);
    }
    free(local);
    const char *cause = gdal->CPLGetLastErrorMsg();
    if (!dataset)
        wv_error_set(error, WV_ERROR_CONTENT, "%s: cannot read it%s%.300s%s; give %s", path,
                     *cause ? " (" : "", cause, *cause ? ")" : "", kind);
    return dataset;
}

void wv_gdal_close(GDALDatasetH dataset)
{
    functions.GDALClose(dataset);
}

void wv_feature_destroy(void *feature)
{
    functions.OGR_F_Destroy(feature);
}

void wv_geometry_destroy(OGRGeometryH geometry)
{
    functions.OGR_G_DestroyGeometry(geometry);
}
