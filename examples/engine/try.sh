#!/usr/bin/env bash
# Tries the plugin on a running OpenSearch or Elasticsearch node that has it installed.
# Creates the index range-secondary-example, searches it, and deletes it again.
#
#   examples/engine/try.sh URL [CURL OPTIONS]
#   examples/engine/try.sh https://localhost:9200 --user admin:PASSWORD --cacert ca.pem
set -euo pipefail

if (($# == 0)); then
  echo "Usage: $0 URL [CURL OPTIONS]" >&2
  exit 2
fi
url=${1%/}
shift
options=(--silent --show-error --write-out '\n%{http_code}' --header 'Content-Type: application/json' "$@")
index=range-secondary-example

# call METHOD PATH [BODY]: prints the response, or stops with the engine's error.
call() {
  local response
  response=$(curl "${options[@]}" --request "$1" ${3:+--data-binary "$3"} "$url/$2") || exit
  if [[ ${response##*$'\n'} != 2* ]]; then
    echo "$1 /$2 failed: ${response%$'\n'*}" >&2
    exit 1
  fi
  echo "${response%$'\n'*}"
}

accelerated() {
  call GET '_range_secondary/stats?filter_path=total.segments_accelerated' | tr -cd 0-9
}

plugins=$(call GET '_nodes/plugins?filter_path=nodes.*.plugins.classname')
case $plugins in
  *io.rangesecondary.opensearch*) codec='"index.codec": "range_secondary",' ;;
  *io.rangesecondary.elasticsearch*) codec= ;;
  *)
    echo "The plugin is not installed at $url. See docs/engines.md." >&2
    exit 1
    ;;
esac

echo "Creating $index"
call PUT $index '{
  "settings": { '"$codec"' "index.range_secondary.fields": ["delay", "distance"] },
  "mappings": { "properties": { "delay": { "type": "integer" }, "distance": { "type": "integer" } } }
}'
trap 'echo "Deleting $index"; call DELETE $index' EXIT

echo "Adding six flights"
call POST "$index/_bulk?refresh=true&filter_path=errors" "$(
  printf '{"index":{}}\n{"delay":%s,"distance":%s}\n' 33 2176 19 215 -5 1300 45 980 120 1450 70 2600
)"$'\n'

echo "Counting those of 500 to 2,500 miles that were at least 30 minutes late"
before=$(accelerated)
call POST "$index/_count?filter_path=count" '{ "query": { "bool": { "filter": [
  { "range": { "delay": { "gte": 30 } } },
  { "range": { "distance": { "gte": 500, "lte": 2500 } } }
] } } }'
after=$(accelerated)

if ((after == before)); then
  echo "The plugin did not answer. See the warnings in GET /_range_secondary/stats." >&2
  exit 1
fi
echo "The plugin answered: segments_accelerated went from $before to $after."
