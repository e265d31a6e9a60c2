# Sourced by the checks: the flags that they compile with, and how they fail without stopping.
# shellcheck shell=bash disable=SC2034 # the scripts that source this file read the variables
set -euo pipefail
shopt -s globstar nullglob

strict=(-std=c++20 -Iinclude -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror)
status=0

complain() {
  echo "$*" >&2
  status=1
}
