# cmake -B build -DBISON_EXECUTABLE="$(command -v gramfold-bison)"
cmake_minimum_required(VERSION 3.20)
project(Sum C)

find_package(BISON 3.6 REQUIRED)
bison_target(Sum sum.y "${CMAKE_CURRENT_BINARY_DIR}/sum.c")
add_executable(sum ${BISON_Sum_OUTPUTS})

# Optional: write the parser again when .gramfold.yaml changes.
find_package(Gramfold QUIET)
if(Gramfold_FOUND)
  gramfold_depend_on_settings(Sum)
endif()
