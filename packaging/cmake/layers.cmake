# Fails the build where a file includes from a later layer, or uses Qt where Qt does not belong.
cmake_minimum_required(VERSION 3.25)
set(layers
    core/support core/model core/routes core/scenario core/generate core/link core/lp core/pools core/bounds core/prices
    core/simulation core/policies core/studies core/io core/study_catalogue
    ui/figures ui/report app/cli
    ui/jobs ui/widgets ui/document ui/tables ui/canvas ui/dialogs ui/tabs ui/window app/window)

# The window shows results; it does not solve programs or links.
set(mathematics core/link core/lp core/pools)

get_filename_component(root ${CMAKE_CURRENT_LIST_DIR}/../.. ABSOLUTE)
file(GLOB_RECURSE unplaced RELATIVE ${root} ${root}/core/*.h ${root}/core/*.cpp ${root}/ui/*.h ${root}/ui/*.cpp
     ${root}/app/*.h ${root}/app/*.cpp)
set(earlier)
foreach(folder IN LISTS layers)
    list(APPEND earlier ${folder})
    set(allowed ${earlier})
    if(NOT folder MATCHES "^core/")
        list(REMOVE_ITEM allowed ${mathematics})
    endif()
    if(folder MATCHES "^ui/")
        list(REMOVE_ITEM allowed app/cli)
    endif()
    set(files ${unplaced})
    list(FILTER files INCLUDE REGEX "^${folder}/")
    list(FILTER unplaced EXCLUDE REGEX "^${folder}/")
    foreach(file IN LISTS files)
        file(STRINGS ${root}/${file} includes REGEX "^#include ")
        foreach(include IN LISTS includes)
            if(include MATCHES "\"([a-z]+/[a-z_]+)/" AND NOT CMAKE_MATCH_1 IN_LIST allowed)
                message(SEND_ERROR "${file} may not include from ${CMAKE_MATCH_1}")
            elseif(include MATCHES "<Q" AND folder MATCHES "^core/" AND NOT folder STREQUAL "core/io")
                message(SEND_ERROR "${file} may not use Qt")
            endif()
        endforeach()
    endforeach()
endforeach()
if(unplaced)
    message(SEND_ERROR "These files are in no layer of ${CMAKE_CURRENT_LIST_FILE}: ${unplaced}")
endif()
