/* GDAL, loaded when first needed: linking it would add about 75 ms to every start.
 * Call its functions through the table, as gdal->GDALOpenEx(...). */
#pragma once

#include "core/base/text.h"
#include "media/files/shared_library.h"

#ifdef WAVICON_HAS_GDAL
#include <cpl_conv.h>
#include <cpl_http.h>
#include <gdal.h>
#include <gdal_utils.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

// clang-format off
#define WV_GDAL_FUNCTIONS(X) \
    X(GDALAllRegister) X(GDALOpenEx) X(GDALClose) X(GDALDatasetGetLayerCount) \
    X(GDALDatasetGetLayer) X(GDALGetRasterCount) X(GDALGetRasterBand) X(GDALGetRasterColorTable) \
    X(GDALGetRasterDataType) X(GDALGetMetadataItem) X(GDALGetSpatialRef) X(GDALDatasetRasterIO) \
    X(GDALWarp) X(GDALWarpAppOptionsNew) X(GDALWarpAppOptionsFree) X(GDALTranslate) \
    X(GDALTranslateOptionsNew) X(GDALTranslateOptionsFree) X(CPLGetLastErrorMsg) \
    X(CPLErrorReset) X(CPLSetErrorHandler) X(CPLQuietErrorHandler) X(CPLSetConfigOption) \
    X(CPLHTTPSetFetchCallback) X(CPLCalloc) X(CPLStrdup) X(VSIFree) X(OGR_L_GetName) \
    X(OGR_L_GetLayerDefn) X(OGR_L_GetSpatialRef) X(OGR_L_GetNextFeature) X(OGR_L_ResetReading) \
    X(OGR_FD_GetFieldCount) X(OGR_FD_GetFieldDefn) X(OGR_Fld_GetNameRef) X(OGR_F_Destroy) \
    X(OGR_F_GetFID) X(OGR_F_GetGeometryRef) X(OGR_F_GetFieldAsString) X(OGR_G_GetGeometryType) \
    X(OGR_G_GetGeometryCount) X(OGR_G_GetGeometryRef) X(OGR_G_GetPointCount) X(OGR_G_GetPoints) \
    X(OGR_G_HasCurveGeometry) X(OGR_G_GetLinearGeometry) X(OGR_G_DestroyGeometry) \
    X(OGR_G_CreateGeometry) X(OGR_G_AddPoint_2D) X(OGR_G_AddGeometryDirectly) \
    X(OGR_G_UnionCascaded) X(OGR_G_Union) X(OGR_G_Intersection) X(OGR_G_Difference) \
    X(OGR_G_SymDifference) X(OGR_G_Buffer) X(OGR_G_MakeValid) \
    X(OGR_GT_Flatten) X(OSRNewSpatialReference) X(OSRDestroySpatialReference) \
    X(OSRSetFromUserInput) X(OSRSetAxisMappingStrategy) X(OSRIsGeographic) X(OSRIsProjected) \
    X(OSRExportToWkt) X(OSRGetProjParm) X(OSRSetPROJEnableNetwork) \
    X(OCTNewCoordinateTransformation) X(OCTDestroyCoordinateTransformation) X(OCTTransformEx) \
    X(OSRGetAuthorityCode) X(GDALGetDriverShortName) X(GDALGetDatasetDriver) \
    X(OGR_FD_GetFieldIndex) X(OGR_F_GetNativeData) X(OGR_L_GetFIDColumn) X(VSIReadDirRecursive) \
    X(CPLPushErrorHandlerEx) X(CPLPopErrorHandler) X(CPLGetErrorHandlerUserData) X(CSLDestroy) \
    X(GDALGetFileList) X(VSIFOpenL) X(VSIFReadL) X(VSIFSeekL) X(VSIFTellL) X(VSIFCloseL)
// clang-format on

typedef struct wv_gdal {
    WV_GDAL_FUNCTIONS(WV_DECLARE_FUNCTION)
} wv_gdal;
#else
typedef struct wv_gdal wv_gdal;
typedef void *GDALDatasetH, *OGRGeometryH, *OGRSpatialReferenceH, *OGRCoordinateTransformationH;
#endif

/* NULL after an error. This GDAL prints nothing and refuses every network request. */
const wv_gdal *wv_gdal_load(wv_error *error);

typedef struct wv_gdal_source {
    const char *path;   /* of a local file */
    const char *member; /* within that ZIP archive; or NULL */
    unsigned flags;
    const char *const *drivers, *const *options;
    const char *kind; /* what it should be, for the message */
} wv_gdal_source;

GDALDatasetH wv_gdal_open(const wv_gdal *gdal, wv_gdal_source source, wv_error *error);

/* The paths of all files in a ZIP archive; none if it is damaged. */
wv_string_list wv_gdal_list_archive(wv_arena *arena, const wv_gdal *gdal, const char *path);

/* The files of a dataset, by GDAL's names for them. */
wv_string_list wv_gdal_list_files(wv_arena *arena, const wv_gdal *gdal, GDALDatasetH dataset);

/* Reads the start of one of those. Returns the whole file's size, or 0. */
size_t wv_gdal_read_head(const wv_gdal *gdal, const char *name, void *head, size_t size);

/* NULL at the end. GDAL reads on past a fault as if there were none, so `fault` gets the first. */
void *wv_gdal_next_feature(const wv_gdal *gdal, void *layer, wv_error *fault);

/* For WV_DEFER, once GDAL is loaded. */
void wv_gdal_close(GDALDatasetH dataset);
void wv_feature_destroy(void *feature);
void wv_geometry_destroy(OGRGeometryH geometry);
WV_RELEASES(wv_gdal_close, void)
WV_RELEASES(wv_feature_destroy, void)
WV_RELEASES(wv_geometry_destroy, void)
