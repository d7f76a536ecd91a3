# shellcheck shell=bash
# Sourced by the shell tests of this folder, whose arguments are NAME BUILD_FOLDER JDK.
export JAVA_HOME=$3
PATH=$2/bin:$3/bin:$PATH
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"
ln -s "$2" build
ln -s "$project/docs" docs

export CLASSPATH=$2/tests/trace/classes

# expect_example PAGE HEADING: runs the commands of the first console block under it, as a shell would show them.
expect_example() {
  local shown line pattern printed
  shown=$(sed -n "/^##* $2\$/,/^\`\`\`\$/p" "$project/docs/$1" | sed '1,/^```console$/d; $d')
  [[ $shown == '$ '* ]] || fail "docs/$1 has no example called $2."
  while IFS= read -r line; do
    if [[ $line == '$ '* ]]; then
      # shellcheck disable=SC2016 # It is the script's own `$?`, kept for the next command.
      printf 'status=$?; echo %q; (exit $status)\n%s\n' "$line" "${line#'$ '}"
    fi
  done <<<"$shown" >script
  printed=$(env -u CLASSPATH bash script 2>stderr || true)

  # shellcheck disable=SC2001 # Each of these characters needs a backslash before it.
  pattern=$(sed 's/[][*?\\(]/\\&/g' <<<"$shown")
  # shellcheck disable=SC2053 # It is meant as a pattern.
  [[ $printed == ${pattern//.../*} ]] || fail "The example printed:"$'\n'"$printed"$'\n'"$(<stderr)"
}
