# How gramfold's own targets are compiled.

function(gramfold_set_flags target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF
    UNITY_BUILD ${GRAMFOLD_UNITY_BUILD}
    UNITY_BUILD_BATCH_SIZE 16
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wno-missing-field-initializers -fno-exceptions
    $<$<CONFIG:Release>:-O2>)
  if(GRAMFOLD_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(GRAMFOLD_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
  if(GRAMFOLD_FUZZ)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endfunction()

# gramfold_add_library(<name> <source>... [LINKS <library>...])
function(gramfold_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" LINKS)
  set(target Gramfold${name})
  add_library(${target} STATIC ${arg_UNPARSED_ARGUMENTS})
  add_library(Gramfold::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name}
    ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  target_include_directories(${target} PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  target_link_libraries(${target} PUBLIC ${arg_LINKS})
  gramfold_set_flags(${target})
  set_property(GLOBAL APPEND PROPERTY GRAMFOLD_LIBRARIES ${target})
endfunction()

# gramfold_add_re2c(<target> <file>): compiles a scanner into the target.
function(gramfold_add_re2c target file)
  find_program(GRAMFOLD_RE2C re2c REQUIRED)
  get_filename_component(name ${file} NAME_WE)
  set(input "${CMAKE_CURRENT_SOURCE_DIR}/${file}")
  set(output "${CMAKE_CURRENT_BINARY_DIR}/${name}Patterns.cpp")
  add_custom_command(OUTPUT "${output}"
    COMMAND "${GRAMFOLD_RE2C}" -W -Werror --no-generation-date
      -o "${output}" "${input}"
    DEPENDS "${input}" VERBATIM)
  target_sources(${target} PRIVATE "${output}")
  set_source_files_properties("${output}" PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# gramfold_embed(<target> <file>...): in the target's sources,
# `#include "NAME.inc"` is then a string literal with the text of the file NAME.
function(gramfold_embed target)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/embedded")
  foreach(file IN LISTS ARGN)
    get_filename_component(name ${file} NAME)
    file(READ ${file} text)
    file(CONFIGURE OUTPUT "${folder}/${name}.inc"
      CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  target_include_directories(${target} PRIVATE "${folder}")
endfunction()
