#!/usr/bin/env bash
# package_test.sh BUILD DEMO: unpacks both packages under a name with spaces and accents, and plays through each.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cpack --config "$1/CPackConfig.cmake" -B "$scratch"
place="$scratch/Zoë's tools"
mkdir -p "$place/archive"
tar -xzf "$scratch"/tragus-*.tar.gz -C "$place/archive" --strip-components 1
dpkg-deb --extract "$scratch"/tragus_*.deb "$place/deb"
set -x

dpkg-deb --field "$scratch"/tragus_*.deb Depends >"$scratch/depends"
grep -q libsndfile "$scratch/depends"
[[ $(grep -cE 'jre|jdk' "$scratch/depends") == 0 ]]

for root in "$place/archive" "$place/deb/usr"; do
    for file in share/tragus/presets/studio.json share/doc/tragus/{LICENSE,docs/credits.md}; do
        [[ -s $root/$file ]]
    done
    [[ -z $(find "$root" -type l \( -lname '/*' -o -xtype l \)) ]]
    # No PATH, so no Java but the package's own.
    env -i "$2" "$root/lib/vst3/Tragus.vst3" "$root/démo.wav"
    env -i "$root/bin/tragus" render "$root/démo.wav" "$root/rendu.wav"
    [[ -s $root/rendu.wav ]]
done
