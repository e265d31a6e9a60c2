#!/usr/bin/env bash
# use_program.sh MAP COMMAND...: uses each command of the sightline program in the present folder, and prints
# what compare.py compares.
set -euo pipefail
cp "$1" 'côte.wkt'
shift
program=("$@")

# run STATUS ARGUMENT...: the program must exit with that status.
run() {
  local expected=$1 status=0
  shift
  echo "\$ sightline $*"
  "${program[@]}" "$@" 2>errors.txt || status=$?
  cat errors.txt
  ((status == expected)) || { echo "sightline $* exits with $status: $(<errors.txt)" >&2 && exit 1; }
}

# Marks every fraction as one that may differ in its last digits.
rounded() {
  sed -E 's/-?[0-9]+\.[0-9]+(e[-+]?[0-9]+)?/~& /g'
}

echo 'POLYGON((0 0,10.1 0,10.1 4.3,4.7 4.3,4.7 10.9,0 10.9,0 0))' >ell.wkt
printf '%s\n' 'insert 0 1 5.1 1.3' 'move 6 5.3 2.1' 'move 6 5 20' 'erase 6' >edits.txt

for engine in mesh geodesic; do
  run 0 view côte.wkt --engine=$engine --from=-1.5,52.5 --from=-1.5,52.5,-1.4,52.6
  run 0 path côte.wkt --engine=$engine --from=-1.5,52.5 --to=-4.2,57
  run 1 view ell.wkt --engine=$engine --from=8.1,1.2 --from=1,1,2.2,3 --edits=edits.txt --each --keep-going
done
run 0 view - --from=12,12 --clip=-5,-5,15,15 <ell.wkt
run 0 view ell.wkt --from=1.1,1.3 --range=5 --fov=-30,60 --format=geojson | rounded
run 0 field ell.wkt --cells=12 --threads=3 | rounded
run 0 check côte.wkt | rounded

echo 'an older file' >'vue en été.svg'
run 0 view ell.wkt --from=8.1,1.2 --title=Été -o 'vue en été.svg'
cat 'vue en été.svg'
run 1 check missing.wkt
run 2 view ell.wkt --from=nowhere
