include(${CMAKE_CURRENT_LIST_DIR}/batches.cmake)

# Sets `variable` to every source and header below the given folders, so a new file needs no listing.
function(trunkline_sources variable)
    set(patterns)
    foreach(folder IN LISTS ARGN)
        list(APPEND patterns ${folder}/*.cpp ${folder}/*.h)
    endforeach()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
    set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# Gives a target the project's warnings, batches and optimisation. HOT marks one that is always fully optimised.
# Any other gets LEVEL, if that is given, and none in a quick build.
function(trunkline_configure target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "HOT" "LEVEL" "")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow=local
                           -Wno-missing-field-initializers $<$<BOOL:${TRUNKLINE_WERROR}>:-Werror>)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
        # GCC 12 raises these falsely inside std::string, std::vector and std::optional.
        target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized)
        # And this because it takes the sources in a batch for headers.
        target_compile_options(${target} PRIVATE $<$<BOOL:${TRUNKLINE_BATCHES}>:-Wno-subobject-linkage>)
    else()
        # The simulator's loop joins conditions with & on purpose, to spare a branch.
        target_compile_options(${target} PRIVATE -Wno-unknown-warning-option -Wno-bitwise-instead-of-logical)
    endif()
    if(TRUNKLINE_QUICK_BUILD AND NOT arg_HOT)
        target_compile_options(${target} PRIVATE -O0)
    elseif(arg_LEVEL)
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${arg_LEVEL}>)
    endif()
    if(TRUNKLINE_BATCHES)
        trunkline_batch(${target})
    endif()
endfunction()

# Precompiles a target's library headers, unless its batches are too few to repay that.
function(trunkline_precompile target)
    get_target_property(batched ${target} UNITY_BUILD)
    if(TRUNKLINE_PRECOMPILE AND NOT batched)
        target_precompile_headers(${target} PRIVATE ${ARGN})
    endif()
endfunction()
