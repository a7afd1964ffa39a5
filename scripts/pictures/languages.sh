#!/bin/sh
# The pictures of docs/languages.md. $1 is the build folder.
set -eu
python3 -B tools/glyphs/generate.py --sheets docs/images
"$1/examples/languages/example-languages" docs/images/languages.png docs/images/widgets.png >/dev/null
