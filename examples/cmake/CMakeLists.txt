# Builds the calculator from a grammar that gramfold has rewritten.
cmake_minimum_required(VERSION 3.20)
project(Calc C)

find_package(BISON REQUIRED)
find_package(Gramfold REQUIRED)

gramfold_preprocess(Calc ../calc.y calc.y PASSES remove-useless lower-precedence)
bison_target(Calc "${GRAMFOLD_Calc_OUTPUT}" "${CMAKE_CURRENT_BINARY_DIR}/calc.c")
add_executable(calc ${BISON_Calc_OUTPUTS})
