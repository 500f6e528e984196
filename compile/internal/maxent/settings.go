package maxent

const narrowed = true

var (
	runs             = int(2)
	dropout          = float32(.25)
	rate             = float32(.06)
	damping          = float32(.1)
	longestEnding    = int(5)
	longestBeginning = int(7)
	shortEnding      = int(3)
	leastEnding      = int32(2)
	leastBeginning   = int32(1)
	mostCounts       = int(5)
	recaseEvery      = int(40)
)
