trunkline_sources(sources .)
add_library(trunkline_io STATIC ${sources})
trunkline_configure(trunkline_io)
target_link_libraries(trunkline_io PUBLIC trunkline_core PRIVATE Qt6::Core)
