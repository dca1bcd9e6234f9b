trunkline_sources(cli_sources cli)
add_executable(trunkline-cli ${cli_sources})
trunkline_configure(trunkline-cli LEVEL -O1)
target_link_libraries(trunkline-cli PRIVATE trunkline_figures)
trunkline_precompile(trunkline-cli <QtCore/QtCore> <filesystem> <stop_token>)

trunkline_sources(window_sources window)
add_executable(trunkline ${window_sources})
trunkline_configure(trunkline LEVEL -O1)
target_link_libraries(trunkline PRIVATE trunkline_ui)

# The manual is compiled in, so that Help works wherever the program is.
file(GLOB manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md
     ${PROJECT_SOURCE_DIR}/docs/images/*.png ${PROJECT_SOURCE_DIR}/docs/images/*.svg)
qt_add_resources(trunkline manual PREFIX /manual BASE ${PROJECT_SOURCE_DIR} FILES ${manual})

if(WIN32)
    enable_language(RC)
    target_sources(trunkline-cli PRIVATE ${PROJECT_SOURCE_DIR}/packaging/windows/manifest.rc)
    target_sources(trunkline PRIVATE ${PROJECT_SOURCE_DIR}/packaging/windows/manifest.rc)
endif()
