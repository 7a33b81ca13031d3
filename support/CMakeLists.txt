find_package(Threads REQUIRED)
kmcc_find_library(UTF8PROC_LIBRARY utf8proc)
kmcc_library(support USES kmcc_library_contents Threads::Threads ${UTF8PROC_LIBRARY} m)
