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
endfunction()
