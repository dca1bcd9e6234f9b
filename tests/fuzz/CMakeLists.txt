# A short seeded run that needs no clang. The script `run` beside this file does the real fuzzing.
trunkline_test_program(test_fuzz core replay_test.cpp targets.cpp)

# Never linked here, but compiled with the rest so that it cannot rot.
add_library(fuzz_entry OBJECT libfuzzer_entry.cpp)
trunkline_configure(fuzz_entry)
target_link_libraries(fuzz_entry PRIVATE trunkline_core)
