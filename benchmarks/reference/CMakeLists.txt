# The direct solve that the tests and the benchmarks take for the truth.
find_path(CHOLMOD_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(CHOLMOD_LIBRARY cholmod REQUIRED)
add_library(reference_solver STATIC direct.c)
target_include_directories(reference_solver PUBLIC ..)
target_include_directories(reference_solver SYSTEM PRIVATE ${CHOLMOD_INCLUDE_DIR})
target_link_libraries(reference_solver PUBLIC wavicon_core PRIVATE ${CHOLMOD_LIBRARY})
