#!/usr/bin/env bash
# launcher_test.sh DIST: the command works from a moved copy, through a link, with no Java and no locale.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
moved="$scratch/my tools/é"
mkdir -p "$moved" "$scratch/links"
cp -R "$1/." "$moved"
ln -s "$moved/bin/tragus" "$scratch/links/tragus"
cd "$scratch"

tragus() {
    env -i PATH="$scratch/links" "$@" >out 2>err
}
set -x

tragus tragus presets
grep -q studio out
[[ ! -s err ]]

# Without its class archive it would still work, only more slowly.
tragus TRAGUS_JAVA_OPTIONS=-Xlog:class+load:file=classes tragus --version
grep -q 'tragus.cli.Main source: shared objects file' classes

status=0
tragus tragus render 'naïve 🎧.wav' out.wav || status=$?
((status == 1))
grep -q 'naïve 🎧.wav' err

status=0
tragus tragus --no-such-option || status=$?
((status == 2))

rm "$moved/Tragus.vst3/Contents/Resources/lib/tragus.jar"
status=0
tragus tragus presets || status=$?
((status == 1))
grep -q 'tragus.jar is missing' err
