package palletise

// The choice of a carton and of its place.
const (
	// A carton's appeal is its base times these powers of its height and its density.
	heightPower, densityPower = 0.7, 0.15
	// deckFirst multiplies the appeal of a carton that may stand only on the deck.
	deckFirst = 100
	// levelBonus multiplies the score of one that ends level with a top that is at most
	// neighbourly millimetres away.
	levelBonus, neighbourly = 1.6, 40
	// A place costs its gaps in millimetres, and cornerPull times its distance from a
	// corner of the deck. One across a joint gains jointBonus.
	cornerPull, jointBonus = 0.5, 20
	// alignedTops is the most tops of a space with whose edges a carton tries to align.
	alignedTops = 3
	// mostNoise is the largest share by which chance raises a score, and placeNoise the
	// millimetres that a noise of 1 may add to a place.
	mostNoise, placeNoise = 0.5, 300
)

// Whole layers.
const (
	// patternEffort is the iterations of the pallet engine for one pattern.
	patternEffort = 1
	// To carry other articles a layer covers leastCover of the deck, and has leastDensity
	// of their mean density.
	leastCover, leastDensity = 0.75, 0.6
	// usualFill estimates how many pallets the layers can be spread over.
	usualFill = 0.8
)

// Ruin and recreate.
const (
	// heat is the temperature, in mean cartons left in the pool.
	heat = 0.25
	// A type's urgency rises by urgencyStep for each step in the pool, and loses the
	// share urgencyFade of its excess in every step.
	urgencyStep, urgencyFade = 0.002, 0.0005
	// pairShare of the steps ruin two pallets, and sliceShare of the ruins take all
	// above a height. The others reach up to ruinReach of the deck's length.
	pairShare, sliceShare, ruinReach = 0.3, 0.15, 0.15
	// Beyond likelyFill, which only modular cartons pass, one pallet less gets just
	// faintHope of its effort.
	likelyFill, faintHope = 0.93, 0.1
	// Of the effort that is left, each try at one pallet less may take layeredShare
	// with its layers whole, and then openShare. Lowering takes loweringShare.
	layeredShare, openShare, loweringShare = 0.15, 0.8, 0.9
	// firstPatience is the steps after which lowering first turns to another pallet.
	firstPatience = 200
	// A lot is worth stepsPerPair steps for each pair of its first manyCartons cartons,
	// and unhurriedSteps for each carton when nothing else limits the search.
	stepsPerPair, manyCartons, unhurriedSteps = 200, 1000, 300
	// These weigh what makes a pallet awkward.
	asideCost, topHeavyCost, towerCost, levelCost = 4, 2, 0.5, 1
)
