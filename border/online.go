package border

// Online keeps the prefix function of a string that grows and shrinks at its end, as
// in a backtracking search or a walk over a trie. Push takes O(log n) time and Pop
// O(1), each in the worst case: the usual amortised bound fails once a costly push
// can be undone and repeated.
//
// The zero value is the empty string. An Online must not be copied after first use.
type Online[T comparable] struct {
	empty, whole *link[T]
}

// link stands for one prefix of the string. Prefixes form a list, since growing a
// slice would make some pushes take O(n) time.
type link[T comparable] struct {
	length          int
	shorter, longer *link[T] // longer stays after a Pop, for the next Push to reuse
	border          *link[T] // the longest border; nil for the empty prefix

	// These two are set while the prefix is not the whole string.
	next   T        // the symbol that follows it
	strict *link[T] // its longest border that is followed by another symbol, or nil
}

// Push appends c and returns the new last value of the prefix function.
func (o *Online[T]) Push(c T) int {
	if o.whole == nil {
		o.empty = new(link[T])
		o.whole = o.empty
	}
	old := o.whole
	old.next, old.strict = c, old.border
	if b := old.border; b != nil && b.next == c {
		old.strict = b.strict
	}

	// A border followed by a symbol that has just failed would fail too, and strict
	// links skip those. Lengths along them fall at least as fast as Fibonacci numbers.
	b := old.border
	for b != nil && b.next != c {
		b = b.strict
	}

	if old.longer == nil {
		old.longer = &link[T]{length: old.length + 1, shorter: old}
	}
	o.whole = old.longer
	if b != nil {
		o.whole.border = b.longer
	} else {
		o.whole.border = o.empty
	}
	return o.Border()
}

// Pop removes the last symbol and returns it. It reports false if there is none.
func (o *Online[T]) Pop() (c T, ok bool) {
	if o.Len() == 0 {
		return c, false
	}
	o.whole = o.whole.shorter
	c, o.whole.next = o.whole.next, c
	return c, true
}

// Len returns the length of the string in O(1) time.
func (o *Online[T]) Len() int {
	if o.whole == nil {
		return 0
	}
	return o.whole.length
}

// Border returns the length of the string's longest border in O(1) time. Its
// smallest period is Len − Border.
func (o *Online[T]) Border() int {
	if o.Len() == 0 {
		return 0
	}
	return o.whole.border.length
}
