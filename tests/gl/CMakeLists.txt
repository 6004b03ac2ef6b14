# The GL tests again: in the shape that hardware gets, and on two more drivers. llvmpipe forgives a
# missing barrier; under zink, Vulkan's validation layer checks every access.
file(GLOB lavapipe /usr/share/vulkan/icd.d/lvp_icd*.json)
set(llvmpipe GALLIUM_DRIVER=llvmpipe)
set(zink GALLIUM_DRIVER=zink VK_ICD_FILENAMES=${lavapipe} XDG_RUNTIME_DIR=${CMAKE_CURRENT_BINARY_DIR}
    VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation
    VK_LAYER_ENABLES=VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT)
set(softpipe GALLIUM_DRIVER=softpipe MESA_GL_VERSION_OVERRIDE=4.3 MESA_GLSL_VERSION_OVERRIDE=430)

function(add_driver_test program driver shape)
    set(name drivers_${program}_${driver}_${shape})
    add_test(NAME ${name} COMMAND ${program})
    set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "Validation Error" ENVIRONMENT
        "${test_environment};${${driver}};LIBGL_ALWAYS_SOFTWARE=1;WAVICON_GL_SHAPE=${shape}")
endfunction()

add_driver_test(test_gl llvmpipe plain)
add_driver_test(test_solver llvmpipe plain)
foreach(shape plain strips)
    add_driver_test(test_gl zink ${shape})
    add_driver_test(test_gl softpipe ${shape})
endforeach()

# For tests/cli/test_gpu.py.
add_library(gl_faults MODULE faults.c)
target_link_libraries(gl_faults PRIVATE wavicon_glad ${CMAKE_DL_LIBS})
if(WITH_WINDOW)
    add_executable(host_program host_program.c)
    target_link_libraries(host_program PRIVATE wavicon::wavicon wavicon_glad PkgConfig::WINDOW)
endif()
