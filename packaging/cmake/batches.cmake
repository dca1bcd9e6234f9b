# Compiles a target's sources in batches (a unity build), so that headers are parsed, and templates instantiated,
# once for each batch instead of once for each file.
#
# In a batch every file sees the file-local names of those before it. So two files share one only if neither has a
# local name that the other, or a header of the other, declares too. Names are found by the layout that
# clang-format enforces: a declaration at namespace level starts in the first column.

# Each batch spends some ten seconds on the libraries' headers and templates, so they are as large as the cores allow
# without one being left idle at the end of the build.
cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
if(cores GREATER 2)
    set(TRUNKLINE_BATCH_BYTES 130000)
else()
    set(TRUNKLINE_BATCH_BYTES 300000)
endif()

# Sets `variable` to the unqualified names that `text` declares at namespace level.
function(trunkline_declared_names variable text)
    set(name "[A-Za-z_][A-Za-z0-9_]*")
    string(REGEX REPLACE "\n[ }/#][^\n]*" "" text "\n${text}")
    string(REGEX REPLACE "\n(using )?namespace[^\n]*|\\[\\[[a-z_:]+\\]\\]" "" text "${text}")
    foreach(depth RANGE 3)
        string(REGEX REPLACE "<[^<>\n]*>" "" text "${text}")
    endforeach()
    string(REGEX REPLACE "\n(struct|class|enum class|enum) (${name})[ ;][^\n]*" "\n\\2=" text "${text}")
    string(REGEX REPLACE " ?[][;({=][^\n]*" "=" text "${text}")
    string(REGEX MATCHALL "[\n *&]${name}=" names "${text}")
    list(TRANSFORM names REPLACE "[\n *&=]" "")
    list(FILTER names EXCLUDE REGEX "^([A-Z_]+|operator|static_assert)$") # Macros such as TEST declare no name.
    set(${variable} ${names} PARENT_SCOPE)
endfunction()

# Sets `variable` to the names that a file gets from the project's headers, directly or not.
function(trunkline_included_names variable file)
    file(STRINGS ${file} headers REGEX "^#include \".*\\.h\"")
    list(TRANSFORM headers REPLACE "^#include \"(.*\\.h)\".*" "${PROJECT_SOURCE_DIR}/\\1")
    set(names)
    foreach(header IN LISTS headers)
        get_property(known GLOBAL PROPERTY "names in ${header}" SET)
        if(NOT known AND EXISTS ${header})
            set_property(GLOBAL PROPERTY "names in ${header}" "")
            set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
            file(READ ${header} text)
            trunkline_declared_names(own "${text}")
            trunkline_included_names(inherited ${header})
            set_property(GLOBAL PROPERTY "names in ${header}" ${own} ${inherited})
        endif()
        get_property(more GLOBAL PROPERTY "names in ${header}")
        list(APPEND names ${more})
    endforeach()
    list(REMOVE_DUPLICATES names)
    set(${variable} ${names} PARENT_SCOPE)
endfunction()

# Sets `variable` to the names in the unnamed namespaces of `text`, and those that it declares static.
function(trunkline_local_names variable text)
    string(REGEX MATCHALL "\nstatic [^\n;]*" locals "${text}")
    string(REPLACE "\n} // namespace\n" "\n`\n" text "${text}")
    string(REGEX REPLACE "\n[ /][^\n]*" "" text "${text}")
    string(REGEX MATCHALL "\nnamespace {[^`]*" unnamed "${text}")
    trunkline_declared_names(names "${locals};${unnamed}")
    set(${variable} ${names} PARENT_SCOPE)
endfunction()

# Puts each source into the first batch that has room for it and no clash with it.
function(trunkline_batch target)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    list(LENGTH sources count)
    if(count LESS 2)
        return()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    # GCC would collect its garbage again and again in a batch, to no purpose, from 128 MB up.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1048576>)
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source)
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
        file(READ ${source} text)
        if(text MATCHES "\n#define |\\.moc\"") # A macro would reach the files that follow.
            continue()
        endif()
        string(LENGTH "${text}" bytes)
        trunkline_local_names(locals "${text}")
        trunkline_included_names(included ${source})
        list(JOIN locals "|" any_local)
        foreach(batch RANGE ${count})
            list(JOIN locals_${batch} "|" any_taken)
            set(ours_in_theirs ${locals_${batch}} ${included_${batch}})
            set(theirs_in_ours ${included})
            list(FILTER ours_in_theirs INCLUDE REGEX "^(${any_local})$")
            list(FILTER theirs_in_ours INCLUDE REGEX "^(${any_taken})$")
            if("${ours_in_theirs}${theirs_in_ours}" STREQUAL "" AND NOT bytes_${batch} GREATER TRUNKLINE_BATCH_BYTES)
                set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${batch})
                math(EXPR bytes_${batch} "0${bytes_${batch}} + ${bytes}")
                list(APPEND locals_${batch} ${locals})
                list(APPEND included_${batch} ${included})
                list(REMOVE_DUPLICATES included_${batch})
                break()
            endif()
        endforeach()
    endforeach()
endfunction()
