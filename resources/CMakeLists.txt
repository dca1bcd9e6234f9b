# Compiled into the programs as :/icons, :/themes and :/examples.
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} icons/* themes/* examples/*)
list(TRANSFORM files REPLACE "(.+)" "<file alias=\"\\1\">${CMAKE_CURRENT_SOURCE_DIR}/\\1</file>")
list(JOIN files "\n" entries)
file(CONFIGURE OUTPUT resources.qrc CONTENT "<RCC><qresource>\n${entries}\n</qresource></RCC>\n")
qt_add_resources(generated ${CMAKE_CURRENT_BINARY_DIR}/resources.qrc)

# An object library, since a linker drops unreferenced resources from an archive.
add_library(trunkline_resource_objects OBJECT ${generated})
target_link_libraries(trunkline_resource_objects PRIVATE Qt6::Core)
add_library(trunkline_resources INTERFACE)
target_sources(trunkline_resources INTERFACE
               $<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:$<TARGET_OBJECTS:trunkline_resource_objects>>)
add_dependencies(trunkline_resources trunkline_resource_objects)
