add_executable(gramfold
  Analyze.cpp
  Bison/Bison.cpp
  Bison/CommandLine.cpp
  Bison/InstalledBison.cpp
  Clean.cpp
  Combine.cpp
  Command.cpp
  Diff.cpp
  EBNF.cpp
  Expand.cpp
  Format.cpp
  FormatOptions.cpp
  Generate.cpp
  Help.cpp
  Input.cpp
  LL.cpp
  LSP.cpp
  Lint.cpp
  Opt.cpp
  Parse.cpp
  Port.cpp
  Progress.cpp
  Report.cpp
  SelectionOptions.cpp
  gramfold.cpp)
add_executable(Gramfold::gramfold ALIAS gramfold)
gramfold_set_flags(gramfold)
target_compile_definitions(gramfold PRIVATE
  GRAMFOLD_VERSION="${PROJECT_VERSION}")

# Plug-ins take gramfold's functions from the command, so it has all of them.
set_target_properties(gramfold PROPERTIES ENABLE_EXPORTS ON)
target_link_libraries(gramfold PRIVATE ${GRAMFOLD_LIBRARIES})
foreach(library ${GRAMFOLD_LIBRARIES})
  target_sources(gramfold PRIVATE "$<TARGET_OBJECTS:${library}>")
endforeach()

# Loading the C++ library would take half of the start-up time.
if(NOT GRAMFOLD_SANITIZE AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(gramfold PRIVATE -static-libstdc++ -static-libgcc)
endif()

# The command goes by the name under which it is called.
foreach(name gramfold-bison gramfold-yacc)
  add_custom_command(TARGET gramfold POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E create_symlink "$<TARGET_FILE_NAME:gramfold>"
      "$<TARGET_FILE_DIR:gramfold>/${name}"
    VERBATIM)
endforeach()
