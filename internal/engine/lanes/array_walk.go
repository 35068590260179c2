package lanes

// width is the most lanes: a round of them takes about as long as a read from
// main memory. They step in groups.
const width, group = 64, 8

// A window of minWindow bytes pays for setting up minLanes, and each further
// laneBytes for one more.
const minWindow, minLanes, laneBytes = 48, 8, 64

// Lanes go in step while minWalking of them have minSteps to go.
const minWalking, minSteps = 4, 3

// A lane is a walk in progress, with the next byte to read at pos.
type lane struct {
	pos   int
	state uintptr
}

// walkNodes traces size bytes of text from entry on.
//
// Each lane has a share of them, and starts early enough to enter it in the right
// state. What it writes on the way lands in the share of its neighbour, which is
// why all lanes finish that part first. But if each starts after a byte that is
// in no pattern, they are right from there on, and take those parts over.
func (a *Automaton) walkNodes(text []byte, trace []output, entry, size, dir int) {
	n, end := min(width, minLanes+size/laneBytes/group*group), entry+dir*size
	share := size / n
	var lanes [width]lane
	var bounds [width + 1]int // of the shares
	parallel, guessing := size >= minWindow, false
	for i := 0; i < n && parallel; i++ {
		bounds[i] = entry + dir*i*share
		lead := a.leadIn(text, bounds[i], dir, 2*share+minWindow)
		lanes[i].pos, parallel = bounds[i]-dir*lead, lead < 2*share+minWindow
		guessing = guessing || lead == a.set.MaxLen-1
	}
	if !parallel {
		a.finish(&lane{pos: entry - dir*a.leadIn(text, entry, dir, len(text))}, end, dir, text, trace)
		return
	}
	if guessing {
		a.advance(lanes[:n], bounds[:], dir, text, trace)
	}
	for i := range n {
		bounds[i] = lanes[i].pos
	}
	bounds[n] = end
	a.advance(lanes[:n], bounds[1:], dir, text, trace)
}

// advance takes each lane to its end: in step while enough of them have far to
// go, and then one by one. A group is filled up with copies of one lane, whose
// steps change nothing and miss no cache.
func (a *Automaton) advance(lanes []lane, ends []int, dir int, text []byte, trace []output) {
	var walking [width]lane
	var owners [width]uint8 // of the first n of those
	for i := range lanes {
		walking[i], owners[i] = lanes[i], uint8(i)
	}
	for n := len(lanes); n > 0; {
		steps, few := len(text), n < minWalking
		for i := 0; i < n; {
			owner := owners[i]
			if left := (ends[owner] - walking[i].pos) * dir; left >= minSteps && !few {
				steps = min(steps, left)
				i++
				continue
			}
			lanes[owner] = walking[i]
			a.finish(&lanes[owner], ends[owner], dir, text, trace)
			n--
			walking[i], owners[i] = walking[n], owners[n]
		}
		if n >= minWalking {
			groups := walking[:(n+group-1)/group*group]
			for i := n; i < len(groups); i++ {
				walking[i] = walking[0]
			}
			a.step(groups, steps, dir, text, trace)
		}
	}
}

// finish is the textbook walk of one lane.
func (a *Automaton) finish(l *lane, end, dir int, text []byte, trace []output) {
	nodes, state := a.nodes, uint32(l.state)
	for pos := l.pos; pos != end; pos += dir {
		class := uint32(a.class[text[pos]])
		if class == 0 {
			state = 0
		}
		for nodes[nodes[state].base+class].check != class {
			state = nodes[state].link
		}
		state = nodes[state].base + class
		trace[pos] = nodes[state].out
	}
	*l = lane{end, uintptr(state)}
}
