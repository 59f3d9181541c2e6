# gramfold_preprocess(<name> <input> <output>
#                     [PASSES <pass>...] [OPTIONS <option>...]
#                     [NO_LINE_DIRECTIVES])
#
# Adds a rule that writes <output> from <input>, for BISON_TARGET to read, and
# sets GRAMFOLD_<name>_OUTPUT to its full path. Without PASSES it cleans.
function(gramfold_preprocess name input output)
  cmake_parse_arguments(PARSE_ARGV 3 arg NO_LINE_DIRECTIVES "" "PASSES;OPTIONS")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR
      "gramfold_preprocess does not know ${arg_UNPARSED_ARGUMENTS}")
  endif()
  get_filename_component(input "${input}" ABSOLUTE)
  get_filename_component(output "${output}" ABSOLUTE
    BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  get_filename_component(folder "${output}" DIRECTORY)

  set(arguments clean)
  if(arg_PASSES)
    list(JOIN arg_PASSES "," pipeline)
    set(arguments opt -p "${pipeline}")
  endif()
  if(NOT arg_NO_LINE_DIRECTIVES)
    list(APPEND arguments --line-directives)
  endif()

  add_custom_command(OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND Gramfold::gramfold ${arguments} ${arg_OPTIONS} "${input}"
      -o "${output}"
    DEPENDS "${input}" "$<TARGET_FILE:Gramfold::gramfold>"
    COMMENT "[gramfold][${name}] Preprocessing ${input}"
    VERBATIM)
  set(GRAMFOLD_${name}_OUTPUT "${output}" PARENT_SCOPE)
endfunction()
