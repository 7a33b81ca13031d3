# The manual pages and the shell completions. All are generated, so none can drift.
set(generated "")

# generate_with(FILE DESTINATION COMMAND ... DEPENDS ...) makes FILE and installs it.
macro(generate_with file destination)
    add_custom_command(OUTPUT ${file} ${ARGN} VERBATIM)
    list(APPEND generated ${file})
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${file} DESTINATION ${destination})
endmacro()

if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
    message(WARNING "A cross build without an emulator has no kmcc(1) and no completions")
else()
    file(GLOB sources CONFIGURE_DEPENDS generate/*.c)
    add_executable(describe_kmcc ${sources})
    kmcc_strict_warnings(describe_kmcc)
    target_link_libraries(describe_kmcc PRIVATE kmcc_cli)
    generate_with(kmcc.1 ${CMAKE_INSTALL_MANDIR}/man1
        COMMAND describe_kmcc man kmcc.1 DEPENDS describe_kmcc)
    generate_with(kmcc ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        COMMAND describe_kmcc bash kmcc DEPENDS describe_kmcc)
    generate_with(_kmcc ${CMAKE_INSTALL_DATADIR}/zsh/site-functions
        COMMAND describe_kmcc zsh _kmcc DEPENDS describe_kmcc)
endif()

# Makes kmcc-TOPIC(5) of docs/TOPIC.md.
macro(manual_page topic summary)
    set(page ${PROJECT_SOURCE_DIR}/docs/${topic}.md)
    set(script ${CMAKE_CURRENT_SOURCE_DIR}/MarkdownToMan.cmake)
    file(GLOB page CONFIGURE_DEPENDS ${page})
    if(page)
    generate_with(kmcc-${topic}.5 ${CMAKE_INSTALL_MANDIR}/man5
        COMMAND ${CMAKE_COMMAND} -DLOWDOWN=${LOWDOWN_PROGRAM} -DINPUT=${page} -DNAME=kmcc-${topic}
                "-DSUMMARY=${summary}" -DVERSION=${PROJECT_VERSION} -P ${script}
        DEPENDS ${page} ${script})
    endif()
endmacro()

find_program(LOWDOWN_PROGRAM lowdown)
if(LOWDOWN_PROGRAM)
    manual_page(language "the KMC macro language")
    manual_page(formats "the files that kmcc reads and writes")
else()
    message(WARNING "Without lowdown, kmcc-language(5) and kmcc-formats(5) are not made")
endif()

add_custom_target(manuals ALL DEPENDS ${generated})
