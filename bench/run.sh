#!/usr/bin/env bash
# Gets what is missing, builds the benchmarks and makes the tables and plots. Arguments go to report.py.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if (($# == 0)); then
  echo "usage: bench/run.sh MAP_FOLDER [--only REGEX] [--runs N] [--reuse] [--update-docs]" >&2
  exit 2
fi

pushd "$root" >/dev/null
source cmake/setup.sh
need_packages "${build_packages[@]}" libbenchmark-dev zlib1g-dev libcgal-dev libgeos-dev python3-matplotlib
configure "$build_root/bench" -DCMAKE_BUILD_TYPE=Release -DSIGHTLINE_BUILD_BENCH=ON \
  -DSIGHTLINE_BUILD_TESTS=OFF -DSIGHTLINE_BUILD_EXAMPLES=OFF -DSIGHTLINE_BUILD_CLI=OFF
cmake --build "$build_root/bench" --parallel "$jobs"
popd >/dev/null

# Debian's matplotlib serves Debian's Python, which need not be the first on the path.
export PYTHONPATH=${PYTHONPATH:+$PYTHONPATH:}$build_root/packages/usr/lib/python3/dist-packages
python=python3
"$python" -c 'import matplotlib' 2>/dev/null || python=/usr/bin/python3
exec "$python" -B "$root/bench/report.py" --build "$build_root/bench" "$@"
