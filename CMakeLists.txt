cmake_minimum_required(VERSION 3.20)
project(wavicon VERSION 0.1.0 LANGUAGES C)

option(WAVICON_TESTS "Build the tests" OFF)
option(WAVICON_BENCHMARKS "Build the comparisons with other solvers" OFF)
option(WAVICON_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

find_package(OpenMP REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET
    cairo egl expat glib-2.0 muparser jansson libdeflate libexif librsvg-2.0>=2.52 pangocairo uchardet)
pkg_check_modules(WINDOW REQUIRED IMPORTED_TARGET glfw3)
pkg_check_modules(GDAL REQUIRED gdal>=3.3)
find_library(CSV_LIBRARY csv REQUIRED)

# GDAL is loaded when a map needs it, by the name of the version whose headers we use.
find_library(GDAL_LIBRARY gdal HINTS ${GDAL_LIBRARY_DIRS} REQUIRED)
execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${GDAL_LIBRARY} OUTPUT_VARIABLE gdal_headers)
string(REGEX MATCH "SONAME +([^\n]+)" gdal_soname "${gdal_headers}")
set_source_files_properties(src/gdal/loader.c PROPERTIES
    COMPILE_DEFINITIONS "GDAL_SONAME=\"${CMAKE_MATCH_1}\"")

# The first Python on the PATH is often not the one that the system's glad belongs to.
find_program(GLAD_PYTHON python3 HINTS /usr/bin REQUIRED)
set(glad_dir ${PROJECT_BINARY_DIR}/glad)
add_custom_command(OUTPUT ${glad_dir}/src/gl.c ${glad_dir}/include/glad/gl.h
    COMMAND ${GLAD_PYTHON} -m glad --quiet --reproducible --api gl:core=4.3 --extensions=
            --out-path ${glad_dir} c --mx
    COMMENT "Generating the OpenGL loader" VERBATIM)
add_library(wavicon_glad OBJECT ${glad_dir}/src/gl.c)
target_include_directories(wavicon_glad SYSTEM PUBLIC ${glad_dir}/include)

file(GLOB embedded RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS
    shaders/*.comp shaders/*.glsl shaders/*.vert shaders/*.frag icons/*.svg assets/levels.json
    assets/design.schema.json assets/html/* assets/studio/* assets/examples/*.json)
list(TRANSFORM embedded PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE embedded_paths)
add_custom_command(OUTPUT embedded_files.c
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${embedded}"
            -DOUTPUT=embedded_files.c -P ${PROJECT_SOURCE_DIR}/tools/embed.cmake
    DEPENDS ${embedded_paths} tools/embed.cmake VERBATIM)

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wshadow -Wvla -Wstrict-prototypes -Wmissing-prototypes
    -fno-math-errno -fno-trapping-math -fno-semantic-interposition
    $<$<BOOL:${WAVICON_WERROR}>:-Werror>)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/(cli|view)/[^/]*$")
add_library(wavicon_core STATIC ${library_sources} embedded_files.c)
target_include_directories(wavicon_core PUBLIC src PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(wavicon_core SYSTEM PRIVATE ${GDAL_INCLUDE_DIRS})
target_compile_definitions(wavicon_core PRIVATE WAVICON_VERSION="${PROJECT_VERSION}" WAVICON_HAS_CURL WAVICON_HAS_STUDIO)
target_link_libraries(wavicon_core PUBLIC
    wavicon_glad PkgConfig::LIBRARIES ${CSV_LIBRARY} OpenMP::OpenMP_C ${CMAKE_DL_LIBS} m)
set_source_files_properties(src/formats/stb_image.c PROPERTIES COMPILE_OPTIONS -w)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    set_source_files_properties(src/solve/cpu/kernels_avx2.c PROPERTIES
        COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=fast")
else()
    set_source_files_properties(src/solve/cpu/kernels_avx2.c PROPERTIES HEADER_FILE_ONLY ON)
endif()

file(GLOB program_sources CONFIGURE_DEPENDS src/cli/*.c src/view/*.c)
add_executable(wavicon_program ${program_sources})
set_target_properties(wavicon_program PROPERTIES OUTPUT_NAME wavicon)
target_link_libraries(wavicon_program PRIVATE wavicon_core PkgConfig::WINDOW)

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
