#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Builds the manual as HTML in build/docs. Any warning fails it.
set -eu
TOP=$(cd "$(dirname "$0")/.." && pwd)
. "$TOP/scripts/lib.sh"

need_packages python3-sphinx

# From nothing, since Sphinx does not warn again about a page that it has read before.
rm -rf "$BUILD/docs"
# -C: no conf.py. Most examples are neither Python nor any other one language.
sphinx-build -q -W --keep-going -n -C -D project=eadisp -D html_title=eadisp \
	-D highlight_language=none -D html_show_copyright=0 -D html_copy_source=0 \
	"$TOP/Documentation" "$BUILD/docs"
say "The manual is ${BUILD#"$TOP/"}/docs/index.html"
