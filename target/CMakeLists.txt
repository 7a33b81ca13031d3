kmcc_library(target USES kmcc_support)
