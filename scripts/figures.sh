#!/bin/sh
# Renews docs/speed.md from the Go benchmarks. Run it on an idle machine.
set -eu
cd "$(dirname "$0")/.."
page=$(mktemp)
trap 'rm -f "$page" "$page.raw"' EXIT

# section TITLE TEXT PACKAGE BENCHMARKS RUNS
section() {
	echo "Measuring: $1" >&2
	go test "$3" -run '^$' -bench "^Benchmark($4)\$" -benchtime "$5" >"$page.raw"
	printf '\n## %s\n\n%s\n\n`go test %s -run NONE -bench "%s" -benchtime %s`\n\n' "$1" "$2" "$3" "$4" "$5"
	printf '| benchmark | ms | other figures |\n|---|---|---|\n'
	awk '/^Benchmark/ && NF > 3 {
		name = $1; sub(/^Benchmark/, "", name); sub(/-[0-9]+$/, "", name); ms = ""; rest = ""
		for (i = 3; i < NF; i += 2) {
			if ($(i + 1) == "ns/op") ms = sprintf($i < 1e8 ? "%.3g" : "%.0f", $i / 1e6)
			else if ($(i + 1) == "B/op") rest = rest sprintf(", %.0f MB allocated", $i / 1e6)
			else if ($(i + 1) != "allocs/op") rest = rest ", " ($i + 0) " " $(i + 1)
		}
		printf "| %s | %s | %s |\n", name, ms, substr(rest, 3)
	}' "$page.raw"
}

{
	printf '# Speed and size\n\n'
	printf '`make figures` writes this page from benchmarks on generated jobs. The machine had %s cores: %s.\n' \
		"$(getconf _NPROCESSORS_ONLN)" "$(sed -n 's/^model name[^:]*: //p' /proc/cpuinfo | head -n 1)"
	printf '[Benchmarks](benchmarks.md) has the quality of plans on published jobs.\n'
	section Trucks "The first verified plan by number of pieces; 10,000 cartons of 50 types under the yard rules in 2 s; a day of 300 orders and
2,000 unstackable euro pallets in 10 s; the return after a cancel; verifying; and counting the pallets that still fit." \
		./engine/truck 'FirstPlan|TenThousandCartons|Day|Cancel|Verify|Spare' 1x
	section Palletising "Orders of 200 cartons each, from 500 articles, built into pallets and loaded under yard practice, with 5 iterations." \
		./engine/truck Palletise 1x
	section "Truck plans" "The share of their length that parcels fill which all differ, in 10 s; the gap between plan and bound on
groupage; and how often a job that was made easier gets a worse plan." ./engine/truck 'Parcels|StatedGap|EasierJob' 1x
	section Pallets "Whole loads, each with its proof." ./engine/pallet Solve 1x
	section Nesting "Parts with arcs at a spacing of 2 mm, with 3 s to search. A negative time to stop is a return before the limit." ./engine/nest 'Solve|Verify' 1x
	section Strips "10,000 tasks on 1,024 processors, lasting from a minute to three days, with 10 s to search." ./engine/strip Cluster 1x
	section "The solver" "Small models, with the solver already started." ./engine/milp 'SmallLinearProgram|SmallIntegerProgram' 100x
	section Lists "From the file's bytes to orders, and the slowest completion of an article's name." ./app/lists 'Text50000Rows|Workbook50000Rows|Completion100000Articles' 2x
	section Pictures "Building and painting a frame of 1280 × 720, by view and number of boxes." ./internal/render/truckview Frame 10x
	section "The window" "The longest that each action holds the UI thread, with 5,000 rows and a search on all cores.
It runs Fyne's test driver, so OpenGL's share is not included." ./ui/internal/window LongestHold 3x
} >"$page"
cat "$page" >docs/speed.md
