# cmake -DFOLDER=dir -DOUTPUT=file.c -P Embed.cmake
# Writes the data files below FOLDER as the table that support/builtin.h declares.
file(GLOB_RECURSE names RELATIVE ${FOLDER} ${FOLDER}/*.kmi ${FOLDER}/*.fxt ${FOLDER}/*.bmp
     ${FOLDER}/*.png ${FOLDER}/*.g16)
set(contents "")
set(rows "")
set(offset 0)
foreach(name IN LISTS names)
    file(READ ${FOLDER}/${name} hex HEX)
    file(SIZE ${FOLDER}/${name} size)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    string(APPEND contents "    \"${escaped}\"\n")
    string(APPEND rows "    {\"${name}\", ${offset}, ${size}},\n")
    math(EXPR offset "${offset} + ${size}")
endforeach()
file(WRITE ${OUTPUT} "#include \"support/builtin.h\"\n"
     "const uint8_t builtin_contents[] =\n${contents}    \"\";\n"
     "const BuiltinFile builtin_files[] = {\n${rows}    {\"\", 0, 0},\n};\n")
