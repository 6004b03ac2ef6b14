# Writes OUTPUT, a C file that holds FILES (paths below ROOT) for src/media/files/embedded.h.
set(arrays "")
set(table "")
set(index 0)
foreach(path IN LISTS FILES)
    file(READ "${ROOT}/${path}" hex HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
    string(APPEND arrays "static const unsigned char file${index}[] = {${bytes}0};\n")
    string(APPEND table "    {\"${path}\", file${index}, sizeof file${index} - 1},\n")
    math(EXPR index "${index} + 1")
endforeach()
file(WRITE "${OUTPUT}" "#include \"media/files/embedded.h\"\n${arrays}"
     "const wv_embedded_file wv_embedded_files[] = {\n${table}    {0}};\n")
