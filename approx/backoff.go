package approx

// A backoff rests a method that keeps handing over, for ever more windows, since
// each attempt wastes its budget.
type backoff struct{ rest, next int }

// maxRest keeps that waste small, and still notices soon when the text changes.
const maxRest = 16

// try reports whether a method has searched the window. full says whether it
// stopped for the number of matches, which is no fault of the method.
func (b *backoff) try(method, full func() bool) bool {
	switch {
	case b.rest > 0:
		b.rest--
	case method():
		b.next = 0
		return true
	case !full():
		b.rest, b.next = b.next, min(2*b.next+1, maxRest)
	}
	return false
}
