#!/usr/bin/env bash
# Installs Stepwell outside the checkout, from `npm pack` and from a git URL, and uses it there.
# The git URL gives what is committed.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# use_from NAME SOURCE
use_from() {
  mkdir "$work/$1" && cd "$work/$1"
  echo '{ "type": "module", "private": true }' >package.json
  npm install --prefer-offline --no-audit --no-fund --loglevel error "$2"
  local stepwell=node_modules/.bin/stepwell

  $stepwell init
  $stepwell run scenario.yaml --to 01-02 --quiet --out alone
  $stepwell run scenario.yaml --to 01-02 --quiet --out apart --processes
  cmp alone/timeseries.csv apart/timeseries.csv
  grep -q uPlot alone/report.html
  $stepwell compare alone apart --tolerance 0% --quiet
  grep -q 'Leon Sorokin' node_modules/stepwell/dist/THIRD-PARTY-LICENCES.txt

  $stepwell init drum.ts
  $stepwell init drum.py
  $stepwell run scenario.yaml --to 01-01 --quiet --use drum=drum.ts

  cp "$root/test/package/program.ts" .
  "$root/node_modules/.bin/tsc" --strict --declaration --module nodenext --target es2023 \
    --typeRoots "$root/node_modules/@types" --types node program.ts
  node program.js
  echo "Stepwell works when installed from $2."
}

cd "$root"
npm pack --loglevel error --pack-destination "$work" >/dev/null
use_from "from café's pack" "$(ls "$work"/stepwell-*.tgz)"
use_from from-git "git+file://$root"
