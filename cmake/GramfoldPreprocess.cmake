# gramfold_preprocess(<name> <input> <output>
#                     [PASSES <pass>...] [OPTIONS <option>...]
#                     [DEFINES <name>[=<value>]...]
#                     [LANGUAGE <language>] [SKELETON <file>]
#                     [NO_LINE_DIRECTIVES])
#
# Adds a rule that writes <output> from <input>, for BISON_TARGET to read, and
# sets GRAMFOLD_<name>_OUTPUT to its full path. It expands shorthand, and
# without PASSES it cleans.
# DEFINES, LANGUAGE and SKELETON say what Bison will be given;
# GRAMFOLD_<name>_BISON_FLAGS has them for BISON_TARGET's COMPILE_FLAGS.
function(gramfold_preprocess name input output)
  cmake_parse_arguments(PARSE_ARGV 3 arg NO_LINE_DIRECTIVES "LANGUAGE;SKELETON"
    "PASSES;OPTIONS;DEFINES")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR
      "gramfold_preprocess does not know ${arg_UNPARSED_ARGUMENTS}")
  endif()
  set(arguments clean --expand)
  if(arg_PASSES)
    list(JOIN arg_PASSES "," pipeline)
    string(REPLACE ";" "$<SEMICOLON>" pipeline "${pipeline}")
    set(arguments opt -p "${pipeline}")
  endif()
  _gramfold_add_rule(${name} "${input}" "${output}" "" ${arguments})
  set(GRAMFOLD_${name}_OUTPUT "${outputs}" PARENT_SCOPE)
  _gramfold_bison_flags(flags)
  # BISON_TARGET splits its flags at each space, even inside quotes. So a space
  # in a value is put in only when the build files are written.
  if(NOT TARGET Gramfold::space)
    add_library(Gramfold::space INTERFACE IMPORTED GLOBAL)
    set_target_properties(Gramfold::space PROPERTIES INTERFACE_SPACE " ")
  endif()
  list(TRANSFORM flags REPLACE " "
    "$<TARGET_PROPERTY:Gramfold::space,INTERFACE_SPACE>")
  list(JOIN flags " " flags)
  set(GRAMFOLD_${name}_BISON_FLAGS "${flags}" PARENT_SCOPE)
endfunction()

# gramfold_c_parser(<name> <input> <output>
#                   [HEADER <file>] [CXX] [KEEP_ERROR_RULES]
#                   [OPTIONS <option>...]
#                   [DEFINES <name>[=<value>]...] [NO_LINE_DIRECTIVES])
#
# In place of BISON_TARGET, adds a rule that writes a recursive-descent parser.
# It is in C++ with CXX, or if the grammar asks for it. The header is by default
# <output> with the ending .h, or for C++ with each c made an h. It sets
# GRAMFOLD_<name>_OUTPUT_SOURCE, _OUTPUT_HEADER and, with both, _OUTPUTS. It
# sets them for BISON_<name> too, which ADD_FLEX_BISON_DEPENDENCY reads.
function(gramfold_c_parser name input output)
  cmake_parse_arguments(PARSE_ARGV 3 arg
    "CXX;KEEP_ERROR_RULES;NO_LINE_DIRECTIVES"
    HEADER "OPTIONS;DEFINES")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR
      "gramfold_c_parser does not know ${arg_UNPARSED_ARGUMENTS}")
  endif()
  get_filename_component(grammar "${input}" ABSOLUTE)
  set(asks "")
  if(EXISTS "${grammar}")
    file(STRINGS "${grammar}" asks REGEX
      "^[ \t]*%(language[ \t=]*\"[cC]\\+\\+\"|skeleton[ \t=]*\"lalr1\\.cc\")")
  endif()
  set(language c)
  set(ending .h)
  if(arg_CXX OR NOT asks STREQUAL "")
    set(language c++)
    cmake_path(GET output EXTENSION LAST_ONLY ending)
    string(REGEX REPLACE "[cC]" h ending "${ending}")
  endif()
  if(NOT arg_HEADER)
    cmake_path(REPLACE_EXTENSION output LAST_ONLY ${ending}
      OUTPUT_VARIABLE arg_HEADER)
  endif()
  if(arg_KEEP_ERROR_RULES)
    list(APPEND arg_OPTIONS --keep-error-rules)
  endif()
  _gramfold_add_rule(${name} "${input}" "${output}" "${arg_HEADER}"
    ll --emit=${language})
  list(GET outputs 0 source)
  list(GET outputs 1 header)
  foreach(prefix GRAMFOLD BISON)
    set(${prefix}_${name}_OUTPUT_SOURCE "${source}" PARENT_SCOPE)
    set(${prefix}_${name}_OUTPUT_HEADER "${header}" PARENT_SCOPE)
    set(${prefix}_${name}_OUTPUTS "${outputs}" PARENT_SCOPE)
  endforeach()
endfunction()

# Adds a rule that runs gramfold with ARGN and the caller's arg_ variables, and
# sets "outputs" to the full paths of what it writes.
function(_gramfold_add_rule name input output header)
  get_filename_component(input "${input}" ABSOLUTE)
  _gramfold_output_path(outputs "${output}" "${input}")
  set(arguments ${ARGN} -o "${outputs}")
  if(header)
    _gramfold_output_path(header "${header}" "${input}")
    list(APPEND outputs "${header}")
    list(APPEND arguments --header "${header}")
  endif()
  if(NOT arg_NO_LINE_DIRECTIVES)
    list(APPEND arguments --line-directives)
  endif()
  _gramfold_bison_flags(flags)
  list(TRANSFORM outputs REPLACE "[^/]+$" "" OUTPUT_VARIABLE folders)
  _gramfold_settings_file(settings "${input}")
  add_custom_command(OUTPUT ${outputs}
    COMMAND "${CMAKE_COMMAND}" -E make_directory ${folders}
    COMMAND Gramfold::gramfold ${arguments} ${flags} ${arg_OPTIONS} "${input}"
    DEPENDS "${input}" "${settings}" "$<TARGET_FILE:Gramfold::gramfold>"
    COMMENT "[gramfold][${name}] Processing ${input}"
    VERBATIM)
  set(outputs "${outputs}" PARENT_SCOPE)
endfunction()

# gramfold_depend_on_settings(<name>)
#
# Lets the BISON_TARGET <name> run again when its .gramfold.yaml changes. That is
# for a BISON_EXECUTABLE that is gramfold-bison.
function(gramfold_depend_on_settings name)
  get_filename_component(input "${BISON_${name}_INPUT}" ABSOLUTE)
  _gramfold_settings_file(settings "${input}")
  add_custom_command(OUTPUT "${BISON_${name}_OUTPUT_SOURCE}" APPEND
    DEPENDS "${settings}")
endfunction()

# Sets <variable> to a file that changes when the settings of <input> do: also
# when a .gramfold.yaml appears or goes away.
function(_gramfold_settings_file variable input)
  set(state "")
  set(previous "")
  set(folder "${input}")
  while(NOT folder STREQUAL previous AND state STREQUAL "")
    set(previous "${folder}")
    get_filename_component(folder "${folder}" DIRECTORY)
    string(REGEX REPLACE "([][*?])" "[\\1]" pattern "${folder}")
    file(GLOB found CONFIGURE_DEPENDS "${pattern}/.gramfold.yaml")
    if(found)
      file(SHA1 "${found}" state)
      set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${found}")
    endif()
  endwhile()
  string(SHA1 key "${input}")
  set(file "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/gramfold-${key}.settings")
  file(CONFIGURE OUTPUT "${file}" CONTENT "${state}\n")
  set(${variable} "${file}" PARENT_SCOPE)
endfunction()

# A build overwrites its outputs, and "make clean" deletes them.
function(_gramfold_output_path variable output input)
  get_filename_component(output "${output}" ABSOLUTE
    BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  file(REAL_PATH "${output}" real_output)
  file(REAL_PATH "${input}" real_input)
  if(real_output STREQUAL real_input)
    message(FATAL_ERROR "gramfold: this output is the input itself, which the "
      "build would overwrite and delete; give it another name:\n ${output}")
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
