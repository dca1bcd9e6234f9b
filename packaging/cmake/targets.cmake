# Sets `variable` to every source and header below the given folders, so a new file needs no listing.
function(trunkline_sources variable)
    set(patterns)
    foreach(folder IN LISTS ARGN)
        list(APPEND patterns ${folder}/*.cpp ${folder}/*.h)
    endforeach()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
    set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# Gives a target the project's warnings. HOT marks one that stays optimised in a quick build.
function(trunkline_configure target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "HOT" "" "")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow=local
                           -Wno-missing-field-initializers $<$<BOOL:${TRUNKLINE_WERROR}>:-Werror>)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
        # GCC 12 raises these falsely inside std::string, std::vector and std::optional.
        target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized)
    else()
        target_compile_options(${target} PRIVATE -Wno-unknown-warning-option)
    endif()
    if(TRUNKLINE_QUICK_BUILD AND NOT arg_HOT)
        target_compile_options(${target} PRIVATE -O0)
    endif()
endfunction()

function(trunkline_precompile target)
    if(TRUNKLINE_PRECOMPILE)
        target_precompile_headers(${target} PRIVATE ${ARGN})
    endif()
endfunction()
