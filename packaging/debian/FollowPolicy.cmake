# Run by CPack on the staged tree: adds and moves what Debian's policy asks for.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
    return()
endif()
set(share "${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share")
set(doc "${share}/doc/kmcc")

set(copyright "")
foreach(name LICENSE CREDITS.md library/LICENSES.md)
    file(READ "${doc}/${name}" text)
    string(APPEND copyright "${text}\n")
endforeach()
file(WRITE "${doc}/copyright" "${copyright}")

# string(TIMESTAMP) follows SOURCE_DATE_EPOCH.
string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE "${doc}/changelog" "kmcc (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
     "  * Package of kmcc ${CPACK_PACKAGE_VERSION}. The git history lists the changes.\n\n"
     " -- ${CPACK_PACKAGE_CONTACT}  ${date}\n")
file(CHMOD "${doc}/copyright" "${doc}/changelog"
     PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)

file(GLOB pages "${share}/man/man*/*")
execute_process(COMMAND gzip -9n "${doc}/changelog" ${pages} COMMAND_ERROR_IS_FATAL ANY)

if(EXISTS "${share}/zsh/site-functions")
    file(RENAME "${share}/zsh/site-functions" "${share}/zsh/vendor-completions")
endif()
