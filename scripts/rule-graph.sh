#!/bin/sh
# Draws one paper's rules, from Snakemake's own graph: rule-graph.sh PAPER PICTURE.svg
# `tred` drops each arrow that a longer path implies.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
snakemake "$1" --directory "$scratch" --rulegraph dot >"$scratch/rules.dot"
sed -E -e "s/label = \"$1_/label = \"/" -e 's/penwidth=2/penwidth=1/' \
    -e 's/color = "[0-9. ]+"/color = "#0072B2"/' "$scratch/rules.dot" |
    tred | dot -Tsvg -Grankdir=LR -Gpad=0.15 -Granksep=0.7 -Gnodesep=0.2 -o "$2"
