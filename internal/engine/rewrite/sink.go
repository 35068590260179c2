package rewrite

import "io"

// A Splicer is a writer that must know which of the output is new, such as one
// that copies the rest from the text's source. Write gets only unchanged text.
type Splicer interface {
	io.Writer
	// Splice puts with in the place of the next n bytes of the text.
	Splice(n int, with []byte) error
}

// flushAt is how much output may gather before it goes to the writer unasked.
const flushAt = 128 << 10

// A sink is where the output of a pass goes.
type sink struct {
	dst     io.Writer // nil if Out holds everything
	splicer Splicer   // dst, if it is one
	err     error     // the first from dst
}

// To sends the output to dst, which may be a [Splicer], on each Flush and whenever much has gathered.
func (p *Pass) To(dst io.Writer) {
	p.dst = dst
	p.splicer, _ = dst.(Splicer)
}

// Err returns the first error from the writer. After one, nothing more is written.
func (p *Pass) Err() error { return p.err }

// Flush writes the output so far.
func (p *Pass) Flush() error {
	if len(p.Out) > 0 && p.err == nil {
		var n int
		if n, p.err = p.dst.Write(p.Out); p.err == nil && n < len(p.Out) {
			p.err = io.ErrShortWrite
		}
	}
	p.Out = p.Out[:0]
	return p.err
}

// spliced notes that p.Out[from:] stands for n bytes of text, and reports whether
// the writer is still sound.
func (p *Pass) spliced(from, n int) bool {
	return p.splicer == nil && len(p.Out) < flushAt || p.passOn(from, n)
}

func (p *Pass) passOn(from, n int) bool {
	if p.splicer == nil {
		return p.Flush() == nil
	}
	with := p.Out[from:]
	if p.Out = p.Out[:from]; p.Flush() == nil {
		p.err = p.splicer.Splice(n, with)
	}
	return p.err == nil
}
