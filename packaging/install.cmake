# What `cmake --install` and `cpack` give. Nothing installed holds the prefix, so it can move.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/wavicon)
install(TARGETS wavicon_program)
install(TARGETS wavicon EXPORT wavicon INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT wavicon NAMESPACE wavicon:: FILE wavicon-config.cmake DESTINATION ${package_dir})
write_basic_package_version_file(wavicon-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/wavicon-config-version.cmake DESTINATION ${package_dir})

file(RELATIVE_PATH prefix_from_pkgconfig /prefix/${CMAKE_INSTALL_LIBDIR}/pkgconfig /prefix)
configure_file(packaging/wavicon.pc.in wavicon.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/wavicon.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

add_custom_command(OUTPUT wavicon.1
    COMMAND ${PROJECT_SOURCE_DIR}/tools/manual man $<TARGET_FILE:wavicon_program> > wavicon.1
    DEPENDS wavicon_program tools/manual)
add_custom_target(wavicon_manual ALL DEPENDS wavicon.1)
install(FILES ${PROJECT_BINARY_DIR}/wavicon.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash RENAME wavicon
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY assets/examples assets/demo DESTINATION ${CMAKE_INSTALL_DATADIR}/wavicon)
install(FILES assets/design.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/wavicon)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES assets/places/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME places.md)

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR DEB)
    set(CPACK_PACKAGE_CONTACT "The Wavicon developers")
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    # dpkg-shlibdeps cannot see what is loaded at run time.
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-inter, librsvg2-2")
    if(WITH_GDAL)
        string(REPLACE ".so." "" gdal_package ${gdal_soname})
        string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${gdal_package} | ${gdal_package}t64")
    endif()
    if(WITH_STUDIO)
        string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libmicrohttpd12")
    endif()
    if(WITH_CURL)
        string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libcurl4")
    endif()
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-noto-core, libegl-mesa0, libgl1-mesa-dri")
    include(CPack)
endif()
