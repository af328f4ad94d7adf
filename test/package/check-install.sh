#!/usr/bin/env bash
# Installs Stepwell outside the checkout, from `npm pack` and from a git URL, and uses it there.
# The git URL gives what is committed.
set -euo pipefail
# In the environment, these also reach the npm that builds a package from git.
export npm_config_prefer_offline=true npm_config_audit=false npm_config_fund=false npm_config_loglevel=error
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Both installs share one project, so that the dependencies are unpacked once.
use_from() {
  rm -rf node_modules/stepwell scenario.yaml drum.* alone apart
  npm install "$1"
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
  echo "Stepwell works when installed from $1."
}

cd "$root"
npm pack --pack-destination "$work" >/dev/null
mkdir "$work/my café" && cd "$work/my café"
echo '{ "type": "module", "private": true }' >package.json
use_from "$work"/stepwell-*.tgz
use_from "git+file://$root"
