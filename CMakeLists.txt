cmake_minimum_required(VERSION 3.21)
project(wavicon VERSION 0.1.0 LANGUAGES C
    DESCRIPTION "Turns any icon into data glyphs for maps and dashboards")

option(WAVICON_TESTS "Build the unit tests" OFF)
option(WAVICON_BENCHMARKS "Build the comparisons with other solvers" OFF)
option(WAVICON_WERROR "Treat warnings as errors" OFF)
option(WAVICON_SANITIZE "Build with AddressSanitizer, UBSan and the fuzz targets; needs Clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

include(packaging/dependencies.cmake)

# The first Python on the PATH is often not the one that the system's glad belongs to.
find_program(GLAD_PYTHON python3 HINTS /usr/bin REQUIRED)
set(glad_dir ${PROJECT_BINARY_DIR}/glad)
add_custom_command(OUTPUT ${glad_dir}/src/gl.c ${glad_dir}/include/glad/gl.h
    COMMAND ${GLAD_PYTHON} -m glad --quiet --reproducible --api gl:core=4.3 --extensions=
            --out-path ${glad_dir} c --mx
    COMMENT "Generating the OpenGL loader" VERBATIM)
add_library(wavicon_glad STATIC ${glad_dir}/src/gl.c)
target_include_directories(wavicon_glad SYSTEM PUBLIC ${glad_dir}/include)

file(GLOB embedded RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS
    shaders/*.comp shaders/*.glsl shaders/*.vert shaders/*.frag icons/*.svg assets/levels.json
    assets/design.schema.json assets/html/* assets/studio/* assets/examples/*.json
    assets/places/*.gz)
list(TRANSFORM embedded PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE embedded_paths)
add_custom_command(OUTPUT embedded_files.c
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${embedded}"
            -DOUTPUT=embedded_files.c -P ${PROJECT_SOURCE_DIR}/tools/embed.cmake
    DEPENDS ${embedded_paths} tools/embed.cmake VERBATIM)

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wshadow -Wvla -Wstrict-prototypes -Wmissing-prototypes
    -Wno-missing-field-initializers # what an initializer leaves out is zero, and we rely on it
    $<$<C_COMPILER_ID:Clang>:-Wno-pass-failed> # a loop that stays scalar is still right
    -fno-math-errno -fno-trapping-math -fno-semantic-interposition
    $<$<BOOL:${WAVICON_WERROR}>:-Werror>)
if(WAVICON_TESTS)
    add_compile_options(-UNDEBUG) # assertions are checked wherever tests run
endif()
if(WAVICON_SANITIZE)
    set(CMAKE_C_FLAGS_RELEASE "-O1 -g1")
    add_compile_definitions(WAVICON_SANITIZED) # older versions of Clang have no macro for it
    add_compile_options(-fsanitize=address,undefined
        -fsanitize-coverage=inline-8bit-counters,pc-table)
    add_link_options(-fsanitize=address,undefined)
endif()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/apps/(cli|view)/[^/]*$")
if(WITH_GDAL)
    list(FILTER library_sources EXCLUDE REGEX "/without_gdal.c$")
else()
    list(FILTER library_sources EXCLUDE REGEX
        "/data/(gdal/loader|geo/(basemap|combine|features|geometry|layers|projector|regions|shapefile|topojson)).c$")
endif()
add_library(wavicon_core STATIC ${library_sources} embedded_files.c)
target_include_directories(wavicon_core PUBLIC src PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(wavicon_core SYSTEM PUBLIC ${GDAL_INCLUDE_DIRS})
target_compile_definitions(wavicon_core PUBLIC ${optional_parts})
set_source_files_properties(src/core/base/version.c PROPERTIES
    COMPILE_DEFINITIONS "WAVICON_VERSION=\"${PROJECT_VERSION}\"")
set_source_files_properties(src/data/gdal/loader.c PROPERTIES
    COMPILE_DEFINITIONS "GDAL_SONAME=\"${gdal_soname}\"")
target_link_libraries(wavicon_core PUBLIC
    wavicon_glad PkgConfig::LIBRARIES ${CSV_LIBRARY} OpenMP::OpenMP_C ${CMAKE_DL_LIBS} m)
set_source_files_properties(src/media/formats/stb_image.c PROPERTIES COMPILE_OPTIONS -w)
set_source_files_properties(src/media/formats/stb_image_write.c PROPERTIES
    COMPILE_OPTIONS "-w;-fwrapv;-fno-sanitize=shift") # its bit buffer shifts into the sign
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    set_source_files_properties(src/glyph/solve/cpu/kernels_avx2.c PROPERTIES
        COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=fast")
else()
    set_source_files_properties(src/glyph/solve/cpu/kernels_avx2.c PROPERTIES HEADER_FILE_ONLY ON)
endif()

# The shared library takes from the core only what the public functions need.
set(symbols_file ${PROJECT_SOURCE_DIR}/packaging/symbols.map)
file(READ ${symbols_file} public_symbols)
string(REGEX MATCHALL "wv_[a-z_]+" public_symbols "${public_symbols}")
list(TRANSFORM public_symbols PREPEND "LINKER:--undefined=")
add_library(wavicon SHARED src/api/version.c)
add_library(wavicon::wavicon ALIAS wavicon)
set_target_properties(wavicon PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0
    PUBLIC_HEADER src/wavicon.h LINK_DEPENDS ${symbols_file})
configure_file(src/wavicon.h include/wavicon.h COPYONLY)
target_include_directories(wavicon INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
target_link_libraries(wavicon PRIVATE wavicon_core)
target_link_options(wavicon PRIVATE
    LINKER:--version-script=${symbols_file} LINKER:--as-needed ${public_symbols})

file(GLOB program_sources CONFIGURE_DEPENDS src/apps/cli/*.c)
add_executable(wavicon_program ${program_sources})
set_target_properties(wavicon_program PROPERTIES OUTPUT_NAME wavicon)
target_link_libraries(wavicon_program PRIVATE wavicon_core)
target_link_options(wavicon_program PRIVATE LINKER:--as-needed) # some are loaded on demand
if(WITH_WINDOW)
    file(GLOB window_sources CONFIGURE_DEPENDS src/apps/view/*.c)
    target_sources(wavicon_program PRIVATE ${window_sources})
    target_link_libraries(wavicon_program PRIVATE PkgConfig::WINDOW)
endif()

include(packaging/install.cmake)

if(WAVICON_TESTS OR WAVICON_BENCHMARKS)
    add_subdirectory(benchmarks/reference)
endif()
if(WAVICON_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(WAVICON_BENCHMARKS)
    add_subdirectory(benchmarks)
endif()
