kmcc_find_library(DEFLATE_LIBRARY deflate)
kmcc_find_library(GIF_LIBRARY gif)
kmcc_find_library(STB_LIBRARY stb)
kmcc_library(imgconv USES kmcc_target kmcc_support ${DEFLATE_LIBRARY} ${GIF_LIBRARY} ${STB_LIBRARY} m)
