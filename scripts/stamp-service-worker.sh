#!/bin/sh
# Trunk runs this after a build. It puts the site's files and a checksum of them at the top of the service worker,
# so that browsers see a changed worker exactly when there is a new release.
set -eu
cd "$TRUNK_STAGING_DIR"

files=$(find . -type f ! -name service-worker.js ! -name index.html | LC_ALL=C sort)
release=$(echo "$files" | xargs cat index.html | cksum | cut -d ' ' -f 1)
list=$(echo "$files" | sed 's/.*/"&",/' | tr -d '\n')
stamped=$(printf 'const RELEASE = "%s";\nconst FILES = ["./",%s];\n' "$release" "$list" && cat service-worker.js)
printf '%s\n' "$stamped" >service-worker.js
