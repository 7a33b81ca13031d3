# The picture tests once more, on the paths that processors without x86's vectors take.
add_library(portable_imgconv OBJECT ../imgconv/rle.c ../imgconv/formats/png_filter.c
            ../imgconv/colors/nearest.c ../imgconv/convert/instrument.c)
target_compile_definitions(portable_imgconv PRIVATE KMCC_PORTABLE)
kmcc_strict_warnings(portable_imgconv)
foreach(suite g16_test picture_formats_test picture_options_test)
    add_executable(portable_${suite} unit/${suite}.c)
    target_link_libraries(portable_${suite} PRIVATE portable_imgconv test_support)
    kmcc_test(unit/portable_${suite} portable_${suite})
endforeach()
