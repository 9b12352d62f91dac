#!/bin/sh
# Renews docs/pictures from the samples, with the real window on a virtual display.
set -eu
cd "$(dirname "$0")/.."
scripts/setup.sh xvfb-run:xvfb xauth:xauth xdotool:xdotool import:imagemagick libgl1-mesa-dri
[ "${1:-}" = inside ] || exec xvfb-run -a -s '-screen 0 1280x720x24' scripts/pictures.sh inside

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# window PICTURE SAMPLE [X Y]: with a point, it clicks there first.
window() {
	bin/stiva solve "samples/$2.json" --time 3s -o "$work/$2.json" >/dev/null
	XDG_CONFIG_HOME=$work/$1 LANG=en_US.UTF-8 LC_ALL='' LANGUAGE='' bin/stiva "$work/$2.json" &
	xdotool search --sync --name "$2.json" windowmove 0 0 mousemove 640 8
	sleep 3
	[ $# -lt 4 ] || xdotool mousemove "$3" "$4" click 1 sleep 1 mousemove 640 8 sleep 2
	import -window root -strip "docs/pictures/$1.png"
	kill $!
	wait $! || true
}

window window truck-groupage
window palletising truck-wholesale 857 270
window pallet pallet-cartons
window nest nest-gaskets
window strip strip-weather
bin/stiva export "$work/truck-groupage.json" --dpi 110 -o docs/pictures/load-sheet.png
