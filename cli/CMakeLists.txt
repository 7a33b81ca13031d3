# commands/NAME.c defines NAME_subcommand, which is all that it takes to add one.
file(GLOB command_files CONFIGURE_DEPENDS commands/*.c)
set(rows "")
foreach(file IN LISTS command_files)
    get_filename_component(name ${file} NAME_WE)
    string(APPEND rows "SUBCOMMAND(${name})\n")
endforeach()
file(CONFIGURE OUTPUT subcommands.inc CONTENT "${rows}")

# All but main(), so that the manual page and the completions are made from the same tables.
file(GLOB sources CONFIGURE_DEPENDS *.c)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.c)
add_library(kmcc_cli OBJECT ${sources} ${command_files})
kmcc_strict_warnings(kmcc_cli)
target_include_directories(kmcc_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(kmcc_cli PUBLIC KMCC_VERSION="${PROJECT_VERSION}")
target_link_libraries(kmcc_cli PUBLIC kmcc_all)

add_executable(kmcc main.c)
kmcc_strict_warnings(kmcc)
target_link_libraries(kmcc PRIVATE kmcc_cli)
target_link_options(kmcc PRIVATE LINKER:--as-needed LINKER:--gc-sections)
set_target_properties(kmcc PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
