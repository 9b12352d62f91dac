package cartons

// Box types times pieces: up to instantWork the first load takes a tenth of a
// second at most, and up to maxWork about a second.
const instantWork, maxWork = 500_000, 10_000_000

// Blocks.
const (
	// maxGrids and maxJoined cap the simple and the general blocks of a job.
	maxGrids  = 20_000
	maxJoined = 6000
	// A search with a limit on its rollouts makes only joinsPerRollout joins for each.
	joinsPerRollout = 4
	// maxGridGrowth is the coarsest series of counts along a grid's axis.
	maxGridGrowth = 8
	// The pieces of a general block must fill looseFill of it. With more than
	// manyPieces of a kind on average, the grids are good and it takes tightFill.
	looseFill, tightFill = 0.98, 0.995
	manyPieces           = 6
	// maxJoinTries caps the pairs of blocks looked at, and pairsPerBlock those
	// kept for ranking, along one axis and for each block wanted.
	maxJoinTries  = 6_000_000
	pairsPerBlock = 4
	// joinPieceCost is the fill that a piece more in a block is worth.
	joinPieceCost = 0.005
	// sizeLevels is the resolution of the index of blocks by size.
	sizeLevels = 256
)

// The score of a block.
const (
	// pieceExponent favours blocks of few large pieces, which keeps the small
	// ones for the gaps.
	pieceExponent = 0.2
	// coverMargin is the gap, in 1024ths of a block's size, across which a
	// neighbour still covers it.
	coverMargin = 41
	// unevenTop scales the score of a block whose top is level with neither
	// neighbour behind it: level tops merge into larger floors.
	unevenTop = 0.7
	// minCover keeps a block that touches nothing eligible.
	minCover = 0.01
	// The urgencies scale the merit of goods that should go in first.
	priorityUrgency  = 1000
	togetherUrgency  = 4
	floorOnlyUrgency = 4
	// urgencyNoise is the spread of the urgencies in a varied search.
	urgencyNoise = 0.2
	// priorityWorth is what a volume counts against that of the next priority.
	priorityWorth = 1e6
	// maxOverhang is the share of a piece's side that may stick out.
	maxOverhang = 0.5
)

// The room that one stop leaves to the next.
const (
	// nookShare is how well goods fill a large nook, against the open floor.
	nookShare = 0.95
	// nookWaste is the length lost on each axis of a nook, in typical pieces.
	nookWaste = 0.3
	// recentBlocks is how far back shadows are cast anew for several doors.
	recentBlocks = 64
)

// The beam.
const (
	// rolloutsPerIteration is the work of each iteration after the first, which
	// is one greedy load.
	rolloutsPerIteration = 10

	maxWidth     = 512
	maxRootMoves = 2000
	// minCullWidth is the width from which results are steady enough to drop strategies.
	// Two go on up to maxDuelWidth.
	minCullWidth, maxDuelWidth = 3, 24
	// lastRoundEffort: with less than this many times the last round's cost
	// left before the deadline, the next round takes it all.
	lastRoundEffort, lastRoundMargin = 6, 0.97
	// A shorter load is sought between minCut and maxCut of the way to the
	// bound: further after a success, and less far after a failure.
	minCut, maxCut      = 0.03, 0.3
	cutGrowth, cutDecay = 1.5, 0.5
	// From giveUpWidth on, a load below giveUpLength of the hold counts as
	// complete, and the search shortens it.
	giveUpWidth, giveUpLength = 6, 0.75
	// overfullShare is the share of the hold beyond which goods are unlikely all to fit.
	overfullShare = 0.95
	maxQuotas     = 16
	// maxKnapsackNodes caps the items looked at in choosing goods by weight.
	maxKnapsackNodes = 300_000
	// maxSubmissions caps the loads of one level that are put into loading order.
	maxSubmissions, maxSteadySubmissions = 4, 16
	minTasksPerWorker                    = 2
	// Finding a loading order is quadratic, so these cap its optional uses.
	maxPiecesToSplit = 1500
	maxBlocksToCheck = 200
)

var (
	// evenPull fills from the corners outwards and the floor first, and
	// frontPull wall by wall.
	evenPull  = vector{1, 1, 4}
	frontPull = vector{8, 1, 1}
	// quotaShares are the volumes of the selections, as shares of the hold.
	quotaShares = []float64{2, 1, 0.95, 0.9, 0.85, 0.8, 0.7, 0.6, 0.45}
)
