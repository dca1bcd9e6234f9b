# Figures and reports, which the command line draws too.
trunkline_sources(figure_sources figures report)
add_library(trunkline_figures STATIC ${figure_sources})
trunkline_configure(trunkline_figures LEVEL -O1)
set_target_properties(trunkline_figures PROPERTIES AUTOMOC ON)
target_link_libraries(trunkline_figures PUBLIC trunkline_io trunkline_resources Qt6::Widgets Qt6::Charts Qt6::Svg)
trunkline_precompile(trunkline_figures <QtWidgets/QWidget> <QtGui/QPainter> <QtGui/QPainterPath>
                     <QtWidgets/QGraphicsItem> <filesystem> <stop_token>)

# The window: every other folder.
trunkline_sources(window_sources ${CMAKE_CURRENT_SOURCE_DIR})
list(REMOVE_ITEM window_sources ${figure_sources})
add_library(trunkline_ui STATIC ${window_sources})
trunkline_configure(trunkline_ui LEVEL -O1)
set_target_properties(trunkline_ui PROPERTIES AUTOMOC ON)
target_link_libraries(trunkline_ui PUBLIC trunkline_figures)
trunkline_precompile(trunkline_ui <QtWidgets/QtWidgets> <filesystem> <stop_token>)
