# gramfold_preprocess(<name> <input> <output>
#                     [PASSES <pass>...] [OPTIONS <option>...]
#                     [DEFINES <name>[=<value>]...]
#                     [LANGUAGE <language>] [SKELETON <file>]
#                     [NO_LINE_DIRECTIVES])
#
# Adds a rule that writes <output> from <input>, for BISON_TARGET to read, and
# sets GRAMFOLD_<name>_OUTPUT to its full path. Without PASSES it cleans.
# DEFINES, LANGUAGE and SKELETON say what Bison will be given;
# GRAMFOLD_<name>_BISON_FLAGS has them for BISON_TARGET's COMPILE_FLAGS.
function(gramfold_preprocess name input output)
  cmake_parse_arguments(PARSE_ARGV 3 arg NO_LINE_DIRECTIVES "LANGUAGE;SKELETON"
    "PASSES;OPTIONS;DEFINES")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR
      "gramfold_preprocess does not know ${arg_UNPARSED_ARGUMENTS}")
  endif()
  get_filename_component(input "${input}" ABSOLUTE)
  _gramfold_output_path(output "${output}" "${input}")
  get_filename_component(folder "${output}" DIRECTORY)

  set(arguments clean)
  if(arg_PASSES)
    list(JOIN arg_PASSES "," pipeline)
    string(REPLACE ";" "$<SEMICOLON>" pipeline "${pipeline}")
    set(arguments opt -p "${pipeline}")
  endif()
  if(NOT arg_NO_LINE_DIRECTIVES)
    list(APPEND arguments --line-directives)
  endif()
  _gramfold_bison_flags(flags)

  add_custom_command(OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND Gramfold::gramfold ${arguments} ${flags} ${arg_OPTIONS} "${input}"
      -o "${output}"
    DEPENDS "${input}" "$<TARGET_FILE:Gramfold::gramfold>"
    COMMENT "[gramfold][${name}] Preprocessing ${input}"
    VERBATIM)
  set(GRAMFOLD_${name}_OUTPUT "${output}" PARENT_SCOPE)
  list(JOIN flags " " flags)
  set(GRAMFOLD_${name}_BISON_FLAGS "${flags}" PARENT_SCOPE)
endfunction()

# A build overwrites its outputs, and "make clean" deletes them.
function(_gramfold_output_path variable output input)
  get_filename_component(output "${output}" ABSOLUTE
    BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  file(REAL_PATH "${output}" real_output)
  file(REAL_PATH "${input}" real_input)
  if(real_output STREQUAL real_input)
    message(FATAL_ERROR "gramfold: the output ${output} is the input itself, "
      "which the build would overwrite and delete; give it another name")
  endif()
  set(${variable} "${output}" PARENT_SCOPE)
endfunction()

# Bison's options, from the arg_ variables of the caller.
function(_gramfold_bison_flags variable)
  list(TRANSFORM arg_DEFINES PREPEND "-D" OUTPUT_VARIABLE flags)
  if(arg_LANGUAGE)
    list(APPEND flags "--language=${arg_LANGUAGE}")
  endif()
  if(arg_SKELETON)
    list(APPEND flags "--skeleton=${arg_SKELETON}")
  endif()
  set(${variable} "${flags}" PARENT_SCOPE)
endfunction()
