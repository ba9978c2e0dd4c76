# Run with -P: writes the files below FOLDER that NAMES lists as {name, text} pairs to OUTPUT.
set(pairs "")
foreach(name IN LISTS NAMES)
  file(READ "${FOLDER}/${name}" text)
  string(APPEND pairs "{\"${name}\", R\"glsl(${text})glsl\"},\n")
endforeach()
file(WRITE "${OUTPUT}" "${pairs}")
