# Builds two JSON parsers from grammars in shorthand, and one without Bison.
cmake_minimum_required(VERSION 3.20)
project(JSON C CXX)

find_package(BISON REQUIRED)
find_package(Gramfold REQUIRED)

gramfold_preprocess(C json.y plain.y)
bison_target(C "${GRAMFOLD_C_OUTPUT}" "${CMAKE_CURRENT_BINARY_DIR}/json.c")
add_executable(json-c ${BISON_C_OUTPUTS})

gramfold_preprocess(Cxx json.yy plain.yy)
bison_target(Cxx "${GRAMFOLD_Cxx_OUTPUT}" "${CMAKE_CURRENT_BINARY_DIR}/json.cc")
add_executable(json-cxx ${BISON_Cxx_OUTPUTS})

gramfold_c_parser(Descent json.y descent.c)
add_executable(json-descent ${GRAMFOLD_Descent_OUTPUTS})

gramfold_c_parser(DescentCxx json.yy descent.cc)
add_executable(json-descent-cxx ${GRAMFOLD_DescentCxx_OUTPUTS})
