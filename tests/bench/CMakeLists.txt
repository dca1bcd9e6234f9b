find_package(benchmark REQUIRED)

# Never run by ctest, since its figures depend on the machine and its load.
trunkline_sources(sources .)
add_executable(trunkline-bench ${sources})
trunkline_configure(trunkline-bench HOT)
target_link_libraries(trunkline-bench PRIVATE test_support trunkline_ui Qt6::Test benchmark::benchmark)
set_target_properties(trunkline-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
