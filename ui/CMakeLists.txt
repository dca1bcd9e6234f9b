# Figures and reports, which the command line draws too.
trunkline_sources(figure_sources figures report)
trunkline_sources(window_sources .)
list(REMOVE_ITEM window_sources ${figure_sources})
list(FILTER window_sources EXCLUDE REGEX "/ui/\\./(figures|report)/")

if(figure_sources)
    add_library(trunkline_figures STATIC ${figure_sources})
else()
    file(CONFIGURE OUTPUT no_figures.cpp CONTENT "")
    add_library(trunkline_figures STATIC ${CMAKE_CURRENT_BINARY_DIR}/no_figures.cpp)
endif()
trunkline_configure(trunkline_figures)
set_target_properties(trunkline_figures PROPERTIES AUTOMOC ON)
target_link_libraries(trunkline_figures PUBLIC trunkline_io trunkline_resources Qt6::Widgets Qt6::Charts Qt6::Svg)
trunkline_precompile(trunkline_figures <QtWidgets/QWidget> <QtGui/QPainter> <QtGui/QPainterPath>
                     <QtWidgets/QGraphicsItem> <filesystem> <stop_token>)

# The window.
if(window_sources)
    add_library(trunkline_ui STATIC ${window_sources})
else()
    file(CONFIGURE OUTPUT no_window.cpp CONTENT "")
    add_library(trunkline_ui STATIC ${CMAKE_CURRENT_BINARY_DIR}/no_window.cpp)
endif()
trunkline_configure(trunkline_ui)
set_target_properties(trunkline_ui PROPERTIES AUTOMOC ON)
target_link_libraries(trunkline_ui PUBLIC trunkline_figures)
trunkline_precompile(trunkline_ui <QtWidgets/QtWidgets> <filesystem> <stop_token>)
