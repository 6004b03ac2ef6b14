# Finds the libraries. For each optional part that is wanted and there, sets WITH_<PART> and adds
# WAVICON_HAS_<PART> to optional_parts.
find_package(OpenMP REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET cairo egl expat fribidi glib-2.0 muparser jansson
    libdeflate libexif libisal librsvg-2.0>=2.52 libwebp libwebpdemux minizip pangocairo uchardet)
find_library(CSV_LIBRARY csv REQUIRED)

macro(optional_part part purpose)
    option(WAVICON_${part} "Build ${purpose}, if its libraries are there" ON)
    set(WITH_${part} OFF)
    if(WAVICON_${part})
        pkg_check_modules(${part} IMPORTED_TARGET ${ARGN})
        set(WITH_${part} ${${part}_FOUND})
    endif()
    if(WITH_${part})
        list(APPEND optional_parts WAVICON_HAS_${part})
    else()
        message(STATUS "Building without ${purpose}")
    endif()
endmacro()

set(optional_parts)
optional_part(GDAL "maps and Boolean filters" gdal>=3.3)
optional_part(WINDOW "the window" glfw3 cglm)
optional_part(STUDIO "the studio" libmicrohttpd)
optional_part(CURL "the language endpoint" libcurl)

# GDAL is loaded when a map needs it, by the name of the version whose headers we use.
if(WITH_GDAL)
    find_library(GDAL_LIBRARY gdal HINTS ${GDAL_LIBRARY_DIRS} REQUIRED)
    execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${GDAL_LIBRARY} OUTPUT_VARIABLE gdal_headers)
    string(REGEX MATCH "SONAME +([^\n]+)" gdal_soname "${gdal_headers}")
    set(gdal_soname ${CMAKE_MATCH_1})
endif()
