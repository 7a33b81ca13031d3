kmcc_library(uploader USES kmcc_codegen)
