# Programs that maintain the repository. They are not installed.
add_executable(command_pages command_pages.c)
kmcc_strict_warnings(command_pages)
target_link_libraries(command_pages PRIVATE kmcc_target)

add_custom_target(update_command_pages
    COMMAND command_pages ${PROJECT_SOURCE_DIR}/docs/commands
    COMMENT "Writing docs/commands from the command tables")
