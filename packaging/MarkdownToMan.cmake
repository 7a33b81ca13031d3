# cmake -DLOWDOWN=program -DINPUT=page.md -DNAME=name -DSUMMARY=text -DVERSION=n -P this
# Writes NAME.5. The page's title gives way to the sections that a manual page needs.
file(READ ${INPUT} text)
string(REGEX REPLACE "^# [^\n]*\n(.*)$" "\\1" text "${text}")
string(REGEX REPLACE "\n#(#+ )" "\n\\1" text "${text}")
# A link within the manual leads nowhere in a terminal.
string(REGEX REPLACE "\\[([^]\n]+)\\]\\(#[^)\n]+\\)" "\\1" text "${text}")
file(WRITE ${NAME}.md "# NAME\n\n${NAME} - ${SUMMARY}\n\n# DESCRIPTION\n${text}\n"
     "# SEE ALSO\n\n**kmcc**(1), and the pages in kmcc's folder under *share/doc*.\n")
execute_process(
    COMMAND ${LOWDOWN} -s -Tman --out-no-smarty --parse-no-metadata --parse-no-super
            -M title=${NAME} -M section=5 -M "source=kmcc ${VERSION}" ${NAME}.md
    OUTPUT_VARIABLE roff COMMAND_ERROR_IS_FATAL ANY)
# A terminal has no font C, whatis wants "\-", and the first line tells man to run tbl.
string(REPLACE "\\fC" "\\fB" roff "${roff}")
string(REPLACE "${NAME} - " "${NAME} \\- " roff "${roff}")
string(REGEX REPLACE "\n(\\.S[HS])\n([^\n]*)" "\n\\1 \\2" roff "${roff}")
file(WRITE ${NAME}.5 "'\\\" t\n${roff}")
