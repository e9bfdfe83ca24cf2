#!/usr/bin/env bash
# Runs tools/run and tools/test in a copy of the scripts, with stand-ins for apt, sudo and CMake.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$scratch/project/tools" "$scratch/project/build" "$scratch/bin"
cp "$(dirname "$0")"/../../tools/{run,test,setup.sh} "$scratch/project/tools"
printf '%s\n' '# build comment' 'build present' 'build removed' 'build absent' 'build by-hand cmake' \
    'test tester' 'lint linter' >"$scratch/project/tools/packages"
for program in bash dirname env grep nproc; do ln -s "$(command -v "$program")" "$scratch/bin"; done

stand_in() {
    printf '#!/usr/bin/env bash\n%s\n' "$2" >"$scratch/$1"
    chmod +x "$scratch/$1"
}

# Runs a script, and leaves its streams in `out` and `err` and its exit status in `status`.
call() {
    status=0
    out=$(PATH=$scratch/bin "$scratch/project/tools/$1" "${@:2}" 2>"$scratch/err") || status=$?
    err=$(<"$scratch/err")
}

expect() {
    [[ $1 == *"$2"* ]] && return
    printf 'expected "%s" in:\n%s\n' "$2" "$1"
    exit 1
}

stand_in project/build/matsched 'printf "<%s>" "$@"; exit 3'
stand_in bin/cmake 'echo compiling'
stand_in bin/ctest 'echo tested'
stand_in bin/sudo '"$@"'
stand_in bin/apt-get 'echo "apt-get $*"'
stand_in bin/dpkg-query 'case "$*" in *present) echo " installed" ;; *removed) echo " not-installed" ;; *) exit 1 ;; esac'

call run solve 'two words'
expect "[$status:$out]" '[3:<solve><two words>]'
expect "$err" $'Installing missing packages: removed absent\n'
expect "$err" $'--no-install-recommends removed absent\ncompiling'

call test
expect "[$status:$out]" '[0:tested]'
expect "$err" $'Installing missing packages: removed absent tester\n'

printf '%s\n' 'test server' 'daemon server' 'daemon present' 'daemon unasked' >>"$scratch/project/tools/packages"
stand_in bin/apt-get "[[ \$* != *server ]] || : >'$scratch/served'"
stand_in bin/dpkg-query "[[ \$* == *present || (\$* == *server && -e '$scratch/served') ]] && echo ' installed'"
stand_in bin/service 'echo "service $*"'
stand_in bin/update-rc.d 'echo "update-rc.d $*"'
call test
expect "$err" $'packages.\nservice server stop\nupdate-rc.d server disable\ncompiling'
expect "[$(grep -c '^service' <<<"$err")]" '[1]'

stand_in bin/cmake 'echo broken; exit 1'
call run solve
expect "[$status:$out]" '[1:]'
expect "$err" broken

rm "$scratch/bin/apt-get"
call test
expect "$err" 'equivalents of: present removed absent tester'
