# shellcheck shell=bash
# Bash completion for edenvm. It reads the subcommands and options from the command's own help.

# Takes help. Prints a line for each way to begin an option, with its value if that may be the next word.
_edenvm_options() {
  awk '/^  -/ {
    syntax = substr($0, 3)
    sub(/  .*/, "", syntax)
    count = split(syntax, words, /[ ,]/)
    for (names = 0; names < count && words[names + 1] ~ /^-/; ++names) {}
    for (i = 1; i <= names; ++i) {
      name = words[i]
      sub(/\[.*/, "", name)
      sub(/=.*/, "=", name)
      if (name ~ /^-XX:[-+]/) {
        print "-XX:+" substr(name, 6) "\n-XX:-" substr(name, 6)
      } else if (name ~ /^--.*=$/) {
        print substr(name, 1, length(name) - 1), "VALUE"
      } else {
        is_prefix = sub(/(NAME|SIZE|FILE|PATH)$/, "", name) || name ~ /=$/
        print name, is_prefix ? "ATTACHED" : words[names + 1]
      }
    }
  }'
}

_edenvm() {
  local line=${COMP_LINE:0:COMP_POINT} words help name value index subcommands subcommand=run candidates=()
  local -A values=()
  # Bash's own COMP_WORDS are cut at each : and =.
  read -ra words <<<"$line"
  [[ $line != *[[:space:]] ]] || words+=("")
  local command=${words[0]/#\~/$HOME} current=${words[-1]} previous=${words[-2]}
  COMPREPLY=()

  help=$("$command" --help 2>/dev/null) || return 0
  subcommands=$(sed -n '/^Subcommands:/,/^$/s/^  \([a-z]*\) .*/\1/p' <<<"$help")
  index=1
  if ((${#words[@]} > 2)) && grep -qxF -- "${words[1]}" <<<"$subcommands"; then
    subcommand=${words[1]} index=2
  fi
  if [[ $subcommand != run ]]; then
    value=$("$command" "$subcommand" --help)
    [[ $value == *'edenvm run'* ]] || help=
    help+=$'\n'$value
  fi
  while read -r name value; do
    values[$name]=$value
  done < <(_edenvm_options <<<"$help")

  # What follows MAIN is the program's.
  if [[ $subcommand == run || $help == *"edenvm $subcommand "*' MAIN [arguments]'* ]]; then
    for (( ; index < ${#words[@]} - 1; ++index)); do
      [[ ${words[index]} == [-@]* ]] || return 0
      [[ ${values[${words[index]}]:-ATTACHED} == ATTACHED ]] || ((++index))
    done
  fi

  value=${values[$previous]:-ATTACHED}
  if [[ $value == *'|'* ]]; then
    IFS='|' read -ra candidates <<<"$value"
  elif [[ $value == ATTACHED && $current == -* ]]; then
    candidates=("${!values[@]}")
  elif ((${#words[@]} == 2)); then
    mapfile -t candidates < <(echo "$subcommands" && compgen -f -- "$current")
    compopt -o filenames 2>/dev/null
  fi

  # Bash replaces only what follows the last of its word breaks.
  local kept=${current%"${current##*["${COMP_WORDBREAKS//[^:=]/} "]}"}
  for name in "${candidates[@]}"; do
    if [[ $name == "$current"* ]]; then
      COMPREPLY+=("${name#"$kept"}")
      [[ ${values[$name]:-} != ATTACHED ]] || compopt -o nospace 2>/dev/null
    fi
  done
  return 0
}

complete -o default -F _edenvm edenvm
