#!/usr/bin/env bash
# recipes.sh BIN DATA FOLDER, from the project's root: runs the commands of docs/recipes.md in FOLDER.
# BIN holds the program, and DATA the sample files. Both are absolute.
set -euo pipefail
commands=$(awk '/^```/ { inside = !inside; next } inside && !/^data=/' docs/recipes.md)
mkdir -p "$3"
cd "$3"
PATH=$1:$PATH data=$2 bash -euc "$commands"
