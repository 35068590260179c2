package filter

import "github.com/strand/strand/internal/engine/kernel"

// byteClass is a Teddy of one probe in a quicker form: see kernel.Class. Only
// Tune builds one, so none is saved.
type byteClass struct{ *kernel.Class }

// newByteClass takes the byte at each pattern's anchor, if those make a class.
func (b *builder) newByteClass(ids, anchors []uint32) (t byteClass, ok bool) {
	t.Class = kernel.NewClass()
	for i, id := range ids {
		if c := b.set.At(int(id))[anchors[i]]; folds(b.fold, c) || !t.Add(c) {
			return t, false
		}
	}
	return t, true
}

func (byteClass) cost() float64 { return vectorCost(3, 32) }
func (byteClass) chunk() int    { return longChunk }
func (byteClass) name() string  { return "byte class" }
func (byteClass) size() int     { return len(kernel.Class{}) }
