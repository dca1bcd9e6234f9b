# find_package(Trunkline) gives Trunkline::core, the mathematics, and Trunkline::io, the file formats.
include(CMakePackageConfigHelpers)
set(generated ${PROJECT_BINARY_DIR}/generated)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Trunkline)
foreach(part core io)
    set_target_properties(trunkline_${part} PROPERTIES EXPORT_NAME ${part})
    add_library(Trunkline::${part} ALIAS trunkline_${part})
endforeach()
install(TARGETS trunkline_core trunkline_io EXPORT TrunklineTargets COMPONENT library
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT TrunklineTargets NAMESPACE Trunkline:: DESTINATION ${package_folder} COMPONENT library)
write_basic_package_version_file(${generated}/TrunklineConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES packaging/cmake/TrunklineConfig.cmake ${generated}/TrunklineConfigVersion.cmake
        DESTINATION ${package_folder} COMPONENT library)

install(CODE "set(staging [[${generated}/include]])" COMPONENT library)
install(SCRIPT packaging/cmake/headers.cmake COMPONENT library)
install(DIRECTORY ${generated}/include/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/trunkline COMPONENT library)
install(FILES trunkline/trunkline.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/trunkline COMPONENT library)
