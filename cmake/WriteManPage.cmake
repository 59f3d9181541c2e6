# Writes the manual page of the command GRAMFOLD, at VERSION, to OUTPUT. It is
# made from --help, so that the two cannot drift apart.
cmake_policy(VERSION 3.20)

function(ask result)
  execute_process(COMMAND "${GRAMFOLD}" ${ARGN}
    OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

set(page ".TH GRAMFOLD 1 \"\" \"gramfold ${VERSION}\"
.SH NAME
gramfold \\- rewrite Bison grammars and keep what they mean
.SH SYNOPSIS
.B gramfold
.I COMMAND
[options]
.I GRAMMAR
.SH DESCRIPTION
.B gramfold
cleans, lints, compares and draws Bison grammars, and ports them to LL parser
generators. Where a request would lose precedence or actions, it stops and names
the flag that accepts the loss.
.I GRAMMAR
is a path, or \\- for standard input. Messages go to standard error.
.SH COMMANDS
")

ask(overview --help)
string(REGEX MATCHALL "\n  [a-z]+" commands "${overview}")
foreach(command IN LISTS commands)
  string(STRIP "${command}" command)
  ask(help ${command} --help)
  # An option's text may go on over several lines.
  string(REGEX REPLACE "\n       +" " " help "${help}")
  string(REGEX REPLACE "^usage: ([^\n]*)\n" ".B \\1\n.PP" help "${help}")
  string(REGEX REPLACE "\n\n([A-Z][^\n]*:)" "\n.PP\n.I \\1" help "${help}")
  string(REGEX REPLACE "\n  (\\\\-[^ ]*( [^ ]+)?)  +" "\n.TP\n.B \\1\n"
    help "${help}")
  string(APPEND page ".SS ${command}\n${help}")
endforeach()

string(APPEND page ".SH EXIT STATUS
.TP
.B 0
Done, and nothing found.
.TP
.B 1
Findings, a difference, or a failed check.
.TP
.B 2
Bad input, bad usage or a limit.
.PP
.B gramfold bison
has the exit codes of Bison.
.SH ENVIRONMENT
.TP
.B GRAMFOLD_BISON
The Bison that
.B gramfold bison
runs, if not the first on the PATH.
.TP
.B NO_COLOR
Turns off colour in messages.
.SH FILES
.TP
.B .gramfold.yaml
Settings, in the grammar's folder or above.
.TP
.B /usr/share/doc/gramfold/docs
The full manual.
.SH SEE ALSO
.BR bison (1)
")
file(WRITE "${OUTPUT}" "${page}")
