kmcc_library(simulator USES kmcc_codegen)
if(TARGET kmcc_uploader)
    target_link_libraries(kmcc_simulator PUBLIC kmcc_uploader)
endif()
