include(CMakePackageConfigHelpers)
set(generated ${PROJECT_BINARY_DIR}/generated)

# find_package(Trunkline) gives Trunkline::core, the mathematics, and Trunkline::io, the file formats.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Trunkline)
foreach(part core io)
    set_target_properties(trunkline_${part} PROPERTIES EXPORT_NAME ${part})
    add_library(Trunkline::${part} ALIAS trunkline_${part})
endforeach()
install(TARGETS trunkline_core trunkline_io EXPORT TrunklineTargets)
install(EXPORT TrunklineTargets NAMESPACE Trunkline:: DESTINATION ${package_folder})
install(DIRECTORY core DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/trunkline
        FILES_MATCHING PATTERN *.h PATTERN examples.h EXCLUDE) # The examples are built into the programs alone.
write_basic_package_version_file(${generated}/TrunklineConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES packaging/cmake/TrunklineConfig.cmake ${generated}/TrunklineConfigVersion.cmake
        DESTINATION ${package_folder})
