pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

set(test_environment WAVICON_GL_DEBUG=1 XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
file(GLOB unit_tests CONFIGURE_DEPENDS unit/*/test_*.c)
if(WAVICON_SANITIZE)
    list(FILTER unit_tests EXCLUDE REGEX test_corpus) # it would take minutes
endif()
foreach(source ${unit_tests})
    cmake_path(GET source STEM name)
    add_executable(${name} ${source})
    target_include_directories(${name} PRIVATE unit)
    target_link_libraries(${name} PRIVATE reference_solver PkgConfig::CMOCKA)
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${test_environment}"
        SKIP_REGULAR_EXPRESSION "SKIPPED")
endforeach()

if(NOT WAVICON_SANITIZE)
    add_subdirectory(gl)
endif()

target_compile_definitions(test_out_of_memory PRIVATE "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
set_property(TEST test_out_of_memory APPEND PROPERTY ENVIRONMENT
    ASAN_OPTIONS=detect_leaks=1:leak_check_at_exit=0)
foreach(function wv_arena_alloc wv_arena_copy wv_list_grow mmap munmap)
    target_link_options(test_out_of_memory PRIVATE LINKER:--wrap=${function})
endforeach()

# Without the sanitizers the fuzz targets are only compiled, which lets clang-tidy see them.
file(GLOB fuzz_targets CONFIGURE_DEPENDS fuzz/*.c)
foreach(source ${fuzz_targets})
    cmake_path(GET source STEM name)
    if(WAVICON_SANITIZE)
        add_executable(fuzz_${name} ${source})
        target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
        file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/found/${name})
        add_test(NAME fuzz_${name} COMMAND fuzz_${name} -seed=1 -runs=3000 -max_total_time=10 -max_len=4096
            found/${name} ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/seeds/${name})
        set_tests_properties(fuzz_${name} PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_leaks=1)
    else()
        add_library(fuzz_${name} OBJECT ${source})
    endif()
    target_link_libraries(fuzz_${name} PRIVATE wavicon_core)
endforeach()

# test_install.py builds this one against the installed tree.
add_executable(library_example install/example.c)
target_link_libraries(library_example PRIVATE wavicon::wavicon)

# Compiled only so that the compiler and clang-tidy check it in a full build too.
add_library(without_gdal OBJECT ../src/data/geo/without_gdal.c)
target_link_libraries(without_gdal PRIVATE wavicon_core)
