#include "data/gdal/loader.h"

#include "media/files/file.h"

#include <errno.h>
#include <limits.h>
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
                                              {"GML_DOWNLOAD_WFS_SCHEMA", "NO"},
                                              {"SHAPE_ENCODING", ""} /* as it is: see layers.c */};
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

/* A real path cannot be an address, a connection string or one of GDAL's virtual files. */
static bool name_for_gdal(const char *path, const char *member, char *name, size_t size)
{
    char local[PATH_MAX];
    if (!realpath(path, local) || access(local, R_OK) != 0)
        return false;
    errno = ENAMETOOLONG;
    return (size_t)snprintf(name, size, "%s%s%s%s",
                            wv_path_has_extension(local, ".zip") ? "/vsizip/" : "", local,
                            member ? "/" : "", member ? member : "") < size;
}

GDALDatasetH wv_gdal_open(const wv_gdal *gdal, wv_gdal_source source, wv_error *error)
{
    char name[2 * PATH_MAX];
    if (!name_for_gdal(source.path, source.member, name, sizeof name)) {
        wv_error_set(error, WV_ERROR_FILE,
                     "%s: cannot read it (%s); check the path and its permissions", source.path,
                     strerror(errno));
        return NULL;
    }
    gdal->CPLErrorReset();
    GDALDatasetH dataset = gdal->GDALOpenEx(name, source.flags | GDAL_OF_READONLY, source.drivers,
                                            source.options, NULL);
    const char *cause = gdal->CPLGetLastErrorMsg();
    if (!dataset)
        wv_error_set(error, WV_ERROR_CONTENT, "%s: cannot read it%s%.300s%s give %s", source.path,
                     *cause ? " (" : "", cause,
                     *cause ? "); if it is cut short, download it again, or else" : ";",
                     source.kind);
    return dataset;
}

static void free_names(char **names)
{
    functions.CSLDestroy(names);
}
WV_RELEASES(free_names, char *)

static wv_string_list take_names(wv_arena *arena, char **names)
{
    WV_DEFER(free_names, names);
    wv_string_list files = {0};
    for (int i = 0; names && names[i]; i++)
        WV_PUSH(arena, &files, wv_text_copy(arena, names[i], strlen(names[i])));
    return files;
}

wv_string_list wv_gdal_list_archive(wv_arena *arena, const wv_gdal *gdal, const char *path)
{
    char name[2 * PATH_MAX];
    return take_names(arena, name_for_gdal(path, NULL, name, sizeof name)
                                 ? gdal->VSIReadDirRecursive(name)
                                 : NULL);
}

wv_string_list wv_gdal_list_files(wv_arena *arena, const wv_gdal *gdal, GDALDatasetH dataset)
{
    return take_names(arena, gdal->GDALGetFileList(dataset));
}

size_t wv_gdal_read_head(const wv_gdal *gdal, const char *name, void *head, size_t size)
{
    VSILFILE *file = gdal->VSIFOpenL(name, "rb");
    bool ok = file && gdal->VSIFReadL(head, size, 1, file) == 1 &&
              gdal->VSIFSeekL(file, 0, SEEK_END) == 0;
    size = ok ? (size_t)gdal->VSIFTellL(file) : 0;
    if (file)
        gdal->VSIFCloseL(file);
    return size;
}

static void keep_first_failure(CPLErr gravity, CPLErrorNum number, const char *message)
{
    (void)number;
    wv_error *fault = functions.CPLGetErrorHandlerUserData();
    if (gravity >= CE_Failure && fault->status == WV_OK)
        wv_error_set(fault, WV_ERROR_CONTENT, "%s", message);
}

void *wv_gdal_next_feature(const wv_gdal *gdal, void *layer, wv_error *fault)
{
    gdal->CPLPushErrorHandlerEx(keep_first_failure, fault);
    OGRFeatureH feature = gdal->OGR_L_GetNextFeature(layer);
    gdal->CPLPopErrorHandler();
    return feature;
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
