#!/usr/bin/env bash
# Installs the last commit outside the checkout, in each way that a user might, and runs the demo
# and the console from every install. Run as root, it repeats them as an ordinary user.
set -euo pipefail

export SCARF_ANALYTICS=false HEADROOM_LOG_LEVEL=warn
unset DATABASE_URL

checkout="$(cd "$(dirname "$0")/.." && pwd)"
work="$(mktemp -d)"
server=
trap '[ -z "$server" ] || { kill "$server"; wait; }; rm -rf "$work"' EXIT
chmod 755 "$work"
cd "$work"

quietly() {
  "$@" >"$work/output" 2>&1 || { cat "$work/output"; echo "Failed: $*" >&2; exit 1; }
}

# The arguments are the words that run `headroom`.
try() {
  local data="$work/data/$RANDOM$RANDOM" url=
  quietly "$@" demo
  grep -qi 'holds' "$work/output" || { cat "$work/output"; exit 1; }

  : >"$work/serving"
  "$@" serve --port 0 --data-dir "$data" >"$work/serving" &
  server=$!
  until url="$(grep -om1 'http://[0-9.:]*' "$work/serving")"; do
    kill -0 "$server"
    sleep 0.2
  done
  node "$checkout/scripts/check-pages.js" "$url"
  kill "$server"
  wait "$server"
  server=
}

mkdir -m 1777 data
git clone --quiet "$checkout" source

echo '== npm run demo, on a fresh clone'
(cd source && quietly npm run demo)

echo '== npm pack, installed globally'
(cd source && quietly npm pack --pack-destination "$work")
quietly npm install --global --prefix "$work/global" ./headroom-*.tgz
try "$work/global/bin/headroom"

if [ "$(id -u)" = 0 ]; then
  echo '== The same, as an ordinary user'
  cp "$(command -v node)" node
  try setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups \
    "$work/node" "$work/global/bin/headroom"
fi

echo '== npm pack, in a private folder and with install scripts off'
mkdir -m 700 private
quietly npm install --ignore-scripts --prefix private ./headroom-*.tgz
try private/node_modules/.bin/headroom

echo '== A git URL'
mkdir project
quietly npm install --prefix project "git+file://$work/source"
try project/node_modules/.bin/headroom

echo 'The release works'
