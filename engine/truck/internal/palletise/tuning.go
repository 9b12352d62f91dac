package palletise

import (
	"os"
	"strconv"
)

func env(n string, v float64) float64 {
	if f, err := strconv.ParseFloat(os.Getenv(n), 64); err == nil {
		return f
	}
	return v
}

var (
	heightPower  = env("HP", 0.3)
	densityPower = env("DP", 0.15)
	levelBonus   = env("LB", 1.5)
	cornerPull   = env("CP", 0.5)
	placeNoise   = env("PN", 200)
	jointBonus   = env("JB", 20)
	mostNoise    = env("MN", 1)
	heat         = env("T", 0.15)
	urgencyStep  = env("US", 0.002)
	urgencyFade  = env("UF", 0.0005)
	pairShare    = env("PS", 0.3)
	ruinReach    = env("RR", 0.3)
	sliceShare   = env("SS", 0.15)
	sizePower    = env("SP", 1)
)

const (
	neighbourly                        = 40
	alignedTops                        = 3
	deckFirst                          = 100
	patternEffort = 1
	stepsPerPair                       = 400
	unhurriedSteps                     = 300
	asideCost, topHeavyCost, towerCost = 4, 2, 0.5
	leastCover                         = 0.75
	usualFill                          = 0.8
	hopelessFill                       = 0.93
)
