# `cpack` in the build folder makes the Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME trunkline)
set(CPACK_PACKAGE_CONTACT "${TRUNKLINE_MAINTAINER}")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "bounds and routing policies for loss networks")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
"Trunkline answers which routing policy a circuit-switched network should
use, and how far that is from the best possible. It sets upper bounds from
linear programs beside simulated policies, in a window and on the command
line, and reads SNDlib, GraphML, GML, Net2Plan, CSV and xlsx files.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

# The linked libraries are found by dpkg-shlibdeps. Qt's plugins and a font are loaded at run time.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "parallel, glpk-utils, cmake, g++, qt6-base-dev, libglpk-dev, libxlsxwriter-dev, libzip-dev, zlib1g-dev, libicu-dev")
include(CPack)
