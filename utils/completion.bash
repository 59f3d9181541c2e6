# shellcheck shell=bash
# Bash completion for gramfold. It asks the command for every list.

_gramfold() {
  local gramfold=${COMP_WORDS[0]} command=${COMP_WORDS[1]}
  local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]}
  local choices='' before=''
  # Bash splits `--emit=x` into three words.
  if [[ $word == = ]]; then
    word=
  elif [[ $option == = ]]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  if [[ $word == *,* ]]; then
    before=${word%,*}, word=${word##*,}
  fi

  if ((COMP_CWORD == 1)); then
    choices="$("$gramfold" --help | sed -n 's/^  \([a-z]*\) .*/\1/p') --help --version"
  elif [[ $option == --parser ]]; then
    choices='bison descent auto'
  elif [[ $option == -p || $option == --passes ]]; then
    choices=$("$gramfold" opt --list-passes | grep -o '^[a-z-]*')
  elif [[ $option == --checks ]]; then
    choices=$("$gramfold" lint --list-checks | grep -o '^[a-z0-9-]*')
  elif [[ $option == --emit ]]; then
    choices=$("$gramfold" opt --emit=list 2>&1 | sed -n 's/.* takes \(.*\), not .*/\1/p' | tr -d ,)
  elif [[ $option == --from ]]; then
    choices='bison bnf ebnf jflap'
  elif [[ $option == --format ]]; then
    choices='text json sarif github'
  elif [[ $word == -* ]]; then
    choices=$("$gramfold" "$command" --help 2>/dev/null | grep -o '^  -[a-z0-9-]*')
  elif [[ $command == combine ]] && ((COMP_CWORD == 2)); then
    choices='union concat star'
  fi
  mapfile -t COMPREPLY < <(compgen -P "$before" -W "$choices" -- "$word")
}

complete -o default -F _gramfold gramfold
