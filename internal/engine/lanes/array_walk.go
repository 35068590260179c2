package lanes

import "math"

// width is the most lanes: a round of them takes about as long as a read from
// main memory. They step in groups.
const width, group = 64, 8

// A window of minWindow bytes pays for a group of lanes, and each further
// groupBytes for one more.
const minWindow, groupBytes = 40, 256

// Lanes go on in step while they have minLeft bytes to go in all, and minWalking
// of them have any.
const minLeft, minWalking = 12, 3

// A lane is a walk in progress, with the next byte to read at pos.
type lane struct {
	pos   int
	state uintptr
}

// A race is the walk of a double array over a window, in lanes.
//
// Each lane starts at the root at its own share of the window, so what it traces
// at first may be wrong. The lane behind it therefore runs on into that share,
// until the string of its state starts there: from then on the two agree. No lane
// overtakes another, so the right output is the last to be written.
type race struct {
	a     *Automaton
	text  []byte
	trace []output
	dir   int

	starts  [width + 1]int // of the shares, and then the window's end
	lanes   [width]lane
	walking [width]lane  // copies of those that are not done
	owners  [width]uint8 // their indexes in lanes
}

// divide returns the number of lanes for a window of size bytes, the share of each,
// and how far they may run past the window's end.
func divide(size int) (n, share, overrun int) {
	n = min(width, (1+size/groupBytes)*group)
	share = int(uint(size)/uint(n)) + 1
	return n, share, 2*share + n
}

// run traces size bytes from pos on, starting at the root. Text and trace must
// have room for the overrun.
func (r *race) run(pos, size int) {
	end := pos + size*r.dir
	ahead := lane{pos: pos}
	if size >= minWindow {
		n, share, _ := divide(size)
		for i := range n {
			r.starts[i] = pos + i*share*r.dir
			r.walking[i], r.owners[i] = lane{pos: r.starts[i]}, uint8(i)
		}
		r.starts[n] = end
		r.inStep(n, share)
		ahead = r.relay(n)
	}
	if left := (end - ahead.pos) * r.dir; left > 0 {
		r.alone(ahead, left)
	}
}

// inStep takes n lanes nearly to their ends. A group is filled up with copies of
// one lane, whose steps change nothing and miss no cache.
func (r *race) inStep(n, share int) {
	// A lane that starts at the root takes at most two steps for each byte, so none
	// can overtake within two shares of steps. Later, the gaps set the limit.
	const usualDepth = 4
	last, steps := n-1, min(share+usualDepth, 2*share)
	for {
		groups := r.walking[:(n+group-1)/group*group]
		for i := n; i < len(groups); i++ {
			groups[i] = groups[0]
		}
		r.a.step(groups, steps, r.dir, r.text, r.trace)

		walking, sum, gap := 0, 0, 2*share
		for i := range n {
			r.lanes[r.owners[i]] = r.walking[i]
		}
		for _, owner := range r.owners[:n] {
			l := r.lanes[owner]
			left := (r.starts[owner+1] - l.pos) * r.dir
			if int(owner) < last {
				left += r.a.depth(l)
				gap = min(gap, (r.lanes[owner+1].pos-l.pos)*r.dir+2*share*one(left <= 0))
			}
			r.walking[walking], r.owners[walking] = l, owner
			walking, sum = walking+one(left > 0), sum+max(0, left)
		}
		if n = walking; n < minWalking || sum < minLeft || gap < usualDepth {
			return
		}
		steps = min(int(uint(sum)/uint(n))+usualDepth/2, gap)
	}
}

// relay takes each lane on alone until the next is right, and returns the last.
func (r *race) relay(n int) lane {
	right := r.lanes[0]
	for i := 1; i < n && (r.starts[n]-right.pos)*r.dir > 0; i++ {
		// One step is always needed: a lane that stopped after a link has traced
		// a wrong output.
		right = r.alone(right, 1)
		for (r.starts[n]-right.pos)*r.dir > 0 && (right.pos-r.starts[i])*r.dir < r.a.depth(right) {
			right = r.alone(right, 1)
		}
		if (r.lanes[i].pos-right.pos)*r.dir > 0 {
			right = r.lanes[i]
		}
	}
	return right
}

// depth returns a bound on how many of the bytes before a lane still matter to it.
func (a *Automaton) depth(l lane) int {
	if depth := a.nodes[l.state].depth; depth < math.MaxUint16 {
		return int(depth)
	}
	return a.set.MaxLen
}

// alone is the textbook walk of one lane over n bytes.
func (r *race) alone(l lane, n int) lane {
	nodes, classes, state := r.a.nodes, &r.a.class, uint32(l.state)
	for ; n > 0; n, l.pos = n-1, l.pos+r.dir {
		class := classes[r.text[l.pos]]
		if class == 0 {
			state = 0
		}
		for nodes[nodes[state].base+uint32(class)].check != class {
			state = nodes[state].link
		}
		state = nodes[state].base + uint32(class)
		r.trace[l.pos] = nodes[state].out
	}
	return lane{l.pos, uintptr(state)}
}
