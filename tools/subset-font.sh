#!/bin/sh
# Makes the font that pictures carry: Latin, Greek, Cyrillic and a few symbols of DejaVu Sans.
# Run from the repository's root, with Debian's fonts-dejavu-core and python3-fonttools.
exec /usr/bin/python3 -m fontTools.subset /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf \
    --unicodes=20-7E,A0-17F,370-3CE,400-45F,2010-2026,2070-208E,2190-2193,2202,2212,221A,221E,2248,2264,2265,27E8,27E9,FFFD \
    --no-hinting --layout-features= --notdef-outline --name-IDs='*' \
    --output-file=src/HnaFast.Cli/Plots/Drawing/DejaVuSans.ttf
