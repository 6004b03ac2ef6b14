#pragma once

#include "page/panels/document.h"

/* NAME.pgw, and the coordinate system in NAME.png.aux.xml, where GDAL and QGIS look for it. */
bool wv_check_world_file(const wv_document *document, wv_error *error);
bool wv_write_world_file(const wv_document *document, const char *picture, wv_error *error);
