package dict

// Mode is strand.Mode.
type Mode uint8

const (
	Overlapping Mode = iota
	LeftmostLongest
	LeftmostFirst
)
