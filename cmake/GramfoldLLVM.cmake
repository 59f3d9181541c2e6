# Defines Gramfold::LLVMSupport: LLVM's Support library, linked statically.
#
# LLVM's own CMake package is not used. It insists on the files of every LLVM
# tool, and would link Z3 into each run. Set GRAMFOLD_LLVM_CONFIG to choose a
# release.

find_program(GRAMFOLD_LLVM_CONFIG
  NAMES llvm-config-14 llvm-config-19 llvm-config REQUIRED)

function(gramfold_ask_llvm result)
  execute_process(COMMAND "${GRAMFOLD_LLVM_CONFIG}" ${ARGN}
    OUTPUT_VARIABLE answer OUTPUT_STRIP_TRAILING_WHITESPACE
    COMMAND_ERROR_IS_FATAL ANY)
  set(${result} "${answer}" PARENT_SCOPE)
endfunction()

gramfold_ask_llvm(GRAMFOLD_LLVM_VERSION --version)
gramfold_ask_llvm(GRAMFOLD_LLVM_PREFIX --prefix)

if(NOT TARGET Gramfold::LLVMSupport)
  gramfold_ask_llvm(llvm_includes --includedir)
  gramfold_ask_llvm(llvm_libraries --link-static --libfiles support)
  separate_arguments(llvm_libraries)
  find_package(Threads REQUIRED)
  find_library(GRAMFOLD_SHARED_TERMINFO tinfo REQUIRED)
  find_library(GRAMFOLD_TERMINFO NAMES libtinfo.a tinfo REQUIRED)
  # The static one starts faster, but cannot go into a shared object.
  set(is_program "$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>")
  set(terminfo
    "$<IF:${is_program},${GRAMFOLD_TERMINFO},${GRAMFOLD_SHARED_TERMINFO}>")

  add_library(Gramfold::LLVMSupport INTERFACE IMPORTED GLOBAL)
  target_include_directories(Gramfold::LLVMSupport INTERFACE "${llvm_includes}")
  target_link_libraries(Gramfold::LLVMSupport INTERFACE
    ${llvm_libraries} "${terminfo}" Threads::Threads ${CMAKE_DL_LIBS})
endif()
