# Each target is a libFuzzer program. Given files, it runs just those, which is
# how the tests replay the inputs that once found a fault.
function(gramfold_add_fuzzer name source)
  set(target gramfold-fuzz-${name})
  add_executable(${target} ${source})
  gramfold_set_flags(${target})
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
  target_compile_definitions(${target} PRIVATE GRAMFOLD_FUZZ_TARGET=${name})
  target_link_libraries(${target} PRIVATE ${GRAMFOLD_LIBRARIES})
  if(GRAMFOLD_FUZZ)
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(${target} PRIVATE GramfoldReplay)
  endif()
endfunction()

add_library(GramfoldReplay OBJECT Replay.cpp)
gramfold_set_flags(GramfoldReplay)

foreach(reader bison bnf descent ebnf flex format jflap settings shorthand)
  gramfold_add_fuzzer(${reader} Readers.cpp)
endforeach()
gramfold_add_fuzzer(rewrite Rewrite.cpp)
