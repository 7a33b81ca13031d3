# Programs that the benchmarks run beside kmcc.
kmcc_find_library(STB_LIBRARY stb)
add_executable(stb_decode stb_decode.c)
kmcc_strict_warnings(stb_decode)
target_link_libraries(stb_decode PRIVATE ${STB_LIBRARY} m)
