cmake_minimum_required(VERSION 3.20)
project(Gramfold VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Rewrites Bison grammars and keeps what they mean")

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(is_top_level ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
else()
  set(is_top_level OFF)
endif()

option(GRAMFOLD_BUILD_TESTS "Build the tests" OFF)
option(GRAMFOLD_UNITY_BUILD
  "Compile sources in batches, which parses LLVM's headers far less often" ON)
option(GRAMFOLD_WERROR "Treat compiler warnings as errors" OFF)
option(GRAMFOLD_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

option(GRAMFOLD_FUZZ "Link the fuzz targets with libFuzzer; needs Clang" OFF)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
find_package(pugixml REQUIRED)
include(GramfoldLLVM)
include(GramfoldBuild)
include(GramfoldPreprocess)

add_subdirectory(lib)
add_subdirectory(tools/gramfold)
if(is_top_level)
  include(GramfoldInstall)
endif()
if(GRAMFOLD_BUILD_TESTS)
  add_subdirectory(test)
endif()
