# kmcc_add_image(<target> SOURCE <file.kmc> OUTPUT <image>
#                [HEADER <file.h>] [C_ARRAY <file.c>] [MAP <file>] [PREFIX <name>]
#                [DISPLAY <name>] [INCLUDE_DIRECTORIES <folder>...] [DEFINITIONS <name=value>...]
#                [OPTIONS <option>...] [DEPENDS <file or target>...] [EXCLUDE_FROM_ALL])
#
# Adds a target that builds the image. Firmware that links it can include the header, and gets the
# C array. docs/build-integration.md has the details.
cmake_policy(VERSION 3.20)

function(kmcc_add_image target)
    cmake_parse_arguments(PARSE_ARGV 1 ARG "EXCLUDE_FROM_ALL"
        "SOURCE;OUTPUT;HEADER;C_ARRAY;MAP;PREFIX;DISPLAY"
        "INCLUDE_DIRECTORIES;DEFINITIONS;OPTIONS;DEPENDS")
    if(DEFINED ARG_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "kmcc_add_image(${target}): unknown argument ${ARG_UNPARSED_ARGUMENTS}")
    endif()
    foreach(keyword SOURCE OUTPUT HEADER C_ARRAY MAP PREFIX DISPLAY)
        if(NOT DEFINED ARG_${keyword} AND
           (keyword MATCHES "SOURCE|OUTPUT" OR keyword IN_LIST ARG_KEYWORDS_MISSING_VALUES))
            message(FATAL_ERROR "kmcc_add_image(${target}) needs a value for ${keyword}")
        endif()
    endforeach()

    cmake_path(ABSOLUTE_PATH ARG_SOURCE NORMALIZE)
    set(options "")
    set(folders "")
    set(keywords OUTPUT HEADER C_ARRAY MAP)
    set(flags --output --header --c-array --map)
    foreach(keyword flag IN ZIP_LISTS keywords flags)
        if(DEFINED ARG_${keyword})
            cmake_path(ABSOLUTE_PATH ARG_${keyword} BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}"
                       NORMALIZE)
            cmake_path(GET ARG_${keyword} PARENT_PATH folder)
            list(APPEND folders "${folder}")
            list(APPEND options ${flag} "${ARG_${keyword}}")
        endif()
    endforeach()
    if(DEFINED ARG_PREFIX)
        list(APPEND options --prefix "${ARG_PREFIX}")
    endif()
    if(DEFINED ARG_DISPLAY)
        list(APPEND options --target "${ARG_DISPLAY}")
    endif()
    foreach(folder IN LISTS ARG_INCLUDE_DIRECTORIES)
        cmake_path(ABSOLUTE_PATH folder NORMALIZE)
        list(APPEND options -I "${folder}")
    endforeach()
    list(TRANSFORM ARG_DEFINITIONS PREPEND -D)

    # The Makefile generator of CMake 3.25 adds each depfile to its cache of the earlier ones. A
    # removed picture would stay in there, and rebuild the image on every run.
    set(forget_old_inputs "")
    if(CMAKE_GENERATOR MATCHES "Makefiles")
        set(forget_old_inputs COMMAND "${CMAKE_COMMAND}" -E rm -f
            "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/compiler_depend.internal")
    endif()

    # As a second output, the header would be touched on every run, and the firmware recompiled.
    set(depfile "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.kmcc.d")
    cmake_path(GET ARG_OUTPUT FILENAME name)
    add_custom_command(OUTPUT "${ARG_OUTPUT}" ${ARG_C_ARRAY}
        BYPRODUCTS ${ARG_HEADER} ${ARG_MAP}
        COMMAND "${CMAKE_COMMAND}" -E make_directory ${folders}
        COMMAND kmcc::kmcc build "${ARG_SOURCE}" -MF "${depfile}" ${options} ${ARG_DEFINITIONS}
                ${ARG_OPTIONS}
        ${forget_old_inputs}
        DEPENDS "${ARG_SOURCE}" kmcc::kmcc ${ARG_DEPENDS}
        DEPFILE "${depfile}"
        COMMENT "Building display image ${name}"
        VERBATIM)

    if(DEFINED ARG_C_ARRAY)
        add_library(${target} STATIC "${ARG_OUTPUT}" "${ARG_C_ARRAY}")
        if(NOT CMAKE_C_COMPILER_LOADED)
            set_source_files_properties("${ARG_C_ARRAY}" PROPERTIES LANGUAGE CXX)
        endif()
    else()
        add_library(${target} INTERFACE "${ARG_OUTPUT}")
    endif()
    if(DEFINED ARG_HEADER)
        cmake_path(GET ARG_HEADER PARENT_PATH folder)
        target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${folder}>")
    endif()
    set_target_properties(${target} PROPERTIES KMCC_IMAGE "${ARG_OUTPUT}")
    if(ARG_EXCLUDE_FROM_ALL)
        set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL TRUE)
    endif()
endfunction()
