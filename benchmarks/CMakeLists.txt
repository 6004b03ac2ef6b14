find_package(MPI REQUIRED COMPONENTS C)
find_path(HYPRE_INCLUDE_DIR HYPRE_struct_ls.h PATH_SUFFIXES hypre REQUIRED)
find_library(HYPRE_LIBRARY HYPRE REQUIRED)

add_executable(solver_peers solver_peers.c hypre.c jacobi.c)
target_include_directories(solver_peers SYSTEM PRIVATE ${HYPRE_INCLUDE_DIR})
target_link_libraries(solver_peers PRIVATE reference_solver ${HYPRE_LIBRARY} MPI::MPI_C)

foreach(name stages trace_time bandwidth kernels table_rows)
    add_executable(${name} ${name}.c)
    target_link_libraries(${name} PRIVATE wavicon_core)
endforeach()
