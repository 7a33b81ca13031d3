# Only the headers: both libraries are loaded when a font needs them (winfont/shared_library.h).
find_package(PkgConfig REQUIRED)
pkg_check_modules(FONT_LIBRARIES REQUIRED freetype2 fontconfig)
kmcc_library(fontconv USES kmcc_imgconv kmcc_target kmcc_support ${CMAKE_DL_LIBS})
target_include_directories(kmcc_fontconv SYSTEM PRIVATE ${FONT_LIBRARIES_INCLUDE_DIRS})
