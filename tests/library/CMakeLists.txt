# Programs of a user's, built against an installed copy of the library. `run` does that.
cmake_minimum_required(VERSION 3.25)
project(LibraryTests LANGUAGES CXX)
find_package(Trunkline 1 REQUIRED)
set(root ${CMAKE_CURRENT_SOURCE_DIR}/../..)

# Every name in the manual's table must come with the one header.
set(manual ${root}/docs/library.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${manual})
file(STRINGS ${manual} rows REGEX "^\\| ")
string(REGEX MATCHALL "`[A-Za-z]+`" names "${rows}")
if(NOT names)
    message(FATAL_ERROR "${manual} has no table of names")
endif()
list(TRANSFORM names REPLACE "`(.+)`" "\\1")
list(TRANSFORM names REPLACE "(.+Names)$" "namespace trunkline::\\1")
list(TRANSFORM names PREPEND "trunkline::" REGEX "^[A-Za-z]+$")
list(JOIN names ";\nusing " declarations)
file(CONFIGURE OUTPUT names.cpp CONTENT "#include <trunkline/trunkline.h>\nusing ${declarations};\n")
add_library(supported-names OBJECT ${CMAKE_CURRENT_BINARY_DIR}/names.cpp)
target_link_libraries(supported-names PRIVATE Trunkline::io)

add_subdirectory(${root}/docs/own-policy manual)
