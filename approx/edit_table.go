package approx

// blockRows is how many rows of the table share a word.
const blockRows = 64

// An editTable is one column of the table of edits, as Myers' bit vectors. Row
// i has the least cost of the pattern's first i symbols at the current end.
//
// Only the blocks from top to bottom are kept up. Those below cost more than k
// (Ukkonen's cut-off), and those above come too late to reach the last row in
// time. Leaving them out may raise a cost, but only one that is over k anyway.
type editTable struct {
	pattern *pattern
	k       int
	accepts []uint64 // for each of some codes, a word for each block: the rows that match it
	placeOf []int    // by code: where its words start; 0 if only wildcards match it
	placed  []uint32 // the codes that have a place

	blocks      []block
	top, bottom int
}

type block struct {
	plus, minus uint64 // the rows that cost one more, and one less, than the row above
	cost        int    // of its last row
	rows        int
}

// spell makes t the table of p.
func (t *editTable) spell(a *alphabet, p *pattern, k int) {
	if t.pattern == p {
		return
	}
	if t.placeOf == nil {
		t.placeOf = make([]int, a.size)
	}
	for _, code := range t.placed {
		t.placeOf[code] = 0
	}
	n := (len(p.classes) + blockRows - 1) / blockRows
	t.pattern, t.k, t.placed = p, k, t.placed[:0]
	t.blocks, t.accepts = resize(t.blocks, n), resize(t.accepts, n)
	for i := range t.blocks {
		t.blocks[i].rows = min(blockRows, len(p.classes)-i*blockRows)
	}
	clear(t.accepts)
	for i, class := range p.classes {
		if class == anyClass {
			t.accepts[i/blockRows] |= 1 << (i % blockRows)
		}
	}
	for i, class := range p.classes {
		for _, code := range a.classes[class] {
			t.words(code)[i/blockRows] |= 1 << (i % blockRows)
		}
	}
	if a.wildcard != 0 {
		for i, words := 0, t.words(a.wildcard); i < n; i++ {
			words[i] = ^uint64(0)
		}
	}
}

// words returns the rows that match a code, and gives it a place if it has none.
func (t *editTable) words(code uint32) []uint64 {
	if t.placeOf[code] == 0 {
		t.placeOf[code], t.placed = len(t.accepts), append(t.placed, code)
		t.accepts = append(t.accepts, t.accepts[:len(t.blocks)]...)
	}
	return t.accepts[t.placeOf[code]:]
}

// reset goes to the start of a text, where row i costs i.
func (t *editTable) reset() {
	t.top, t.bottom = 0, t.k/blockRows
	for i := range t.bottom + 1 {
		t.blocks[i].open(i * blockRows)
	}
}

// open makes each row cost one more than the row above it.
func (b *block) open(above int) { b.plus, b.minus, b.cost = ^uint64(0), 0, above+b.rows }

// advance moves on by one symbol, and returns the last row's cost, or k + 1 if
// that is less. At most left more symbols will follow.
func (t *editTable) advance(code uint32, left int) int {
	accepts := t.accepts[t.placeOf[code]:]
	if len(t.blocks) == 1 {
		t.blocks[0].advance(accepts[0], 0, 0)
		return min(t.blocks[0].cost, t.k+1)
	}
	if b := &t.blocks[t.bottom]; b.cost <= t.k && t.bottom+1 < len(t.blocks) {
		t.bottom++
		t.blocks[t.bottom].open(b.cost)
	}
	for t.top < t.bottom && (t.top+1)*blockRows+left+1+t.k < len(t.pattern.classes) {
		t.top++
	}
	rise, fall := uint64(min(t.top, 1)), uint64(0)
	for i := t.top; i <= t.bottom; i++ {
		rise, fall = t.blocks[i].advance(accepts[i], rise, fall)
	}
	for t.bottom > t.top && t.blocks[t.bottom].cost >= t.k+blockRows {
		t.bottom--
	}
	if t.bottom+1 < len(t.blocks) {
		return t.k + 1
	}
	return min(t.blocks[t.bottom].cost, t.k+1)
}

// advance takes the change of cost in the row above the block, as two bits, and
// returns that of its last row.
func (b *block) advance(accepts, rise, fall uint64) (_, _ uint64) {
	// A run of rows that each cost one more hands a match down, as a sum does a carry.
	level := accepts | fall | b.minus
	level |= (level&b.plus + b.plus) ^ b.plus
	rises, falls := b.minus|^(level|b.plus), b.plus&level
	above := rises<<1 | rise
	b.plus, b.minus = falls<<1|fall|^(level|above), above&level
	last := uint(b.rows-1) % blockRows
	rise, fall = rises>>last&1, falls>>last&1
	b.cost += int(rise) - int(fall)
	return rise, fall
}
