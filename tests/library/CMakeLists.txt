# Programs of a user's, built against an installed copy of the library. `run` does that.
cmake_minimum_required(VERSION 3.25)
project(LibraryTests LANGUAGES CXX)
find_package(Trunkline 1 REQUIRED)
set(root ${CMAKE_CURRENT_SOURCE_DIR}/../..)

# Each released header is included alone, and must give all that it gave.
file(STRINGS ${root}/packaging/released-headers.txt headers REGEX "^core/[^:]*$")
list(TRANSFORM headers REPLACE " .*" "")
set(sources)
foreach(header IN LISTS headers)
    string(MAKE_C_IDENTIFIER ${header} section)
    configure_file(header.cpp.in ${section}.cpp @ONLY)
    list(APPEND sources ${CMAKE_CURRENT_BINARY_DIR}/${section}.cpp)
endforeach()

add_executable(released-interface released_templates.cpp ${sources})
target_include_directories(released-interface PRIVATE .)
target_link_libraries(released-interface PRIVATE Trunkline::io)
target_precompile_headers(released-interface PRIVATE <algorithm> <chrono> <filesystem> <functional> <map> <memory>
                          <optional> <span> <stop_token> <string> <variant> <vector>)

# The example as it was released, which must never be edited.
add_executable(released-example released_example.cpp)
target_link_libraries(released-example PRIVATE Trunkline::io)

add_subdirectory(${root}/docs/own-policy manual)
