#!/usr/bin/env bash
# check.sh SCRATCH PROGRAM HEADERS, from the project's root: builds the playground, lints its script, and drives it in
# Chromium. PROGRAM is sightline. The screenshots stay in SCRATCH.
# shellcheck source=tests/checks/common.sh
source tests/checks/common.sh
scratch=$1 program=$2

examples/playground/build.sh "$scratch/site" "$3" "${strict[@]}"
rm -rf "$scratch/script"
cp -r examples/playground/script tests/playground/*.js{,on} tests/platforms/*.mjs "$scratch"
cd "$scratch"
[[ node_modules/.package-lock.json -nt $OLDPWD/tests/playground/package-lock.json ]] || npm ci --silent --no-audit --no-fund
node_modules/.bin/eslint --max-warnings 0 script ./*.js ./*.mjs
SIGHTLINE=$program node --test-reporter=spec browser_test.js
