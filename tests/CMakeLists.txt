find_package(GTest REQUIRED)

trunkline_sources(support_sources support)
add_library(test_support STATIC ${support_sources})
trunkline_configure(test_support HOT)
find_package(ZLIB REQUIRED)
target_link_libraries(test_support PUBLIC trunkline_io PRIVATE ZLIB::ZLIB)
set_source_files_properties(support/paths.cpp PROPERTIES COMPILE_DEFINITIONS
    "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# The thread sanitizer slows the simulator some fifteen times.
if(CMAKE_CXX_FLAGS MATCHES sanitize)
    set(seconds_for_a_test 15000)
else()
    set(seconds_for_a_test 1500)
endif()

# Each folder below tests/core, and tests/app, is one GoogleTest program: test_link, test_bounds, test_app.
# Each folder below tests/ui holds Qt Test programs, one to a file.
function(trunkline_test_program name group)
    add_executable(${name} ${ARGN})
    trunkline_configure(${name} LEVEL -O0)
    target_link_libraries(${name} PRIVATE test_support ${${group}_libraries})
    if(TRUNKLINE_PRECOMPILE)
        target_precompile_headers(${name} REUSE_FROM ${group}_headers)
    endif()
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES LABELS ${group} TIMEOUT ${seconds_for_a_test}
                         ENVIRONMENT QT_QPA_PLATFORM=offscreen)
endfunction()

# A program that exists for its precompiled headers, which the tests of a group share.
function(trunkline_test_headers group)
    file(CONFIGURE OUTPUT ${group}_headers.cpp CONTENT "int main() {}\n")
    add_executable(${group}_headers EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/${group}_headers.cpp)
    trunkline_configure(${group}_headers LEVEL -O0)
    target_link_libraries(${group}_headers PRIVATE test_support ${${group}_libraries})
    trunkline_precompile(${group}_headers ${ARGN})
endfunction()

set(core_libraries GTest::gtest_main Qt6::Core)
trunkline_test_headers(core <gtest/gtest.h> <filesystem> <functional> <numeric> <optional> <random> <span> <stop_token>)
file(GLOB core_folders CONFIGURE_DEPENDS LIST_DIRECTORIES true core/*)
foreach(folder IN LISTS core_folders)
    cmake_path(GET folder FILENAME topic)
    trunkline_sources(sources ${folder})
    if(sources)
        trunkline_test_program(test_${topic} core ${sources})
    endif()
endforeach()
add_subdirectory(fuzz)

# Installs the library, then builds and runs the programs of tests/library against that copy.
add_test(NAME test_library COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/library/run ${PROJECT_BINARY_DIR}
         -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER} -DCMAKE_CXX_FLAGS=${CMAKE_CXX_FLAGS})
set_tests_properties(test_library PROPERTIES LABELS library TIMEOUT 1500)

# That test builds this too. Here it lets the linter and editors see it.
add_executable(own-policy EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/docs/own-policy/own_policy.cpp)
target_link_libraries(own-policy PRIVATE Trunkline::io)

if(NOT TRUNKLINE_PROGRAMS)
    return()
endif()

trunkline_sources(sources app)
trunkline_test_program(test_app core ${sources})
add_dependencies(test_app trunkline-cli)
set_tests_properties(test_app PROPERTIES LABELS app)

find_package(Qt6 REQUIRED COMPONENTS Test)
set(ui_libraries trunkline_ui Qt6::Test)
trunkline_test_headers(ui <QtTest/QtTest> <QtWidgets/QtWidgets> <filesystem> <random> <stop_token>)
file(GLOB_RECURSE ui_tests CONFIGURE_DEPENDS ui/*_test.cpp)
foreach(source IN LISTS ui_tests)
    cmake_path(GET source STEM stem)
    string(REGEX REPLACE "_test$" "" topic ${stem})
    trunkline_test_program(test_ui_${topic} ui ${source})
    set_target_properties(test_ui_${topic} PROPERTIES AUTOMOC ON)
endforeach()

if(TRUNKLINE_BENCHMARK)
    add_subdirectory(bench)
endif()
