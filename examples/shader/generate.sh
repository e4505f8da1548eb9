#!/bin/sh
# Makes the page's shader libraries and tiles. $ANISONOISE may name an installed command.
set -eu
out="$(dirname "$0")/generated"

run() {
    if [ -n "${ANISONOISE:-}" ]; then "$ANISONOISE" "$@"; else cargo run --quiet -- "$@"; fi
}

# The page reads either file; a real one needs only one of them.
run tilegen --volume --seed 7 -o "$out/tiles.ktx2"
run tilegen --volume --seed 7 -o "$out/tiles.png"
for lang in wgsl glsl; do
    run shader --lang "$lang" --tiles "$out/tiles.ktx2" --frequency 1 --octaves 6 \
        --persistence 0.8 -o "$out/library.$lang"
done
