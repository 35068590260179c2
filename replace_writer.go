package strand

import "io"

// NewWriter returns a writer that rewrites the text written to it, and writes
// the result to dst. The result is what [Replacer.Append] gives for the whole
// text, however the writes are cut. Memory depends on the longest pattern and
// replacement, not on the text.
//
// Each Write passes on the text that it settles, as a [Stream] does. Close passes
// on the rest, and does not close dst. After an error from dst, Write and Close
// return that error. The writer is not safe for concurrent use.
func (r *Replacer) NewWriter(dst io.Writer) io.WriteCloser {
	w := &replaceWriter{rewrite: rewrite{Replacer: r, sink: dst}}
	w.stream = r.matcher.newStream(func(s *Stream) error {
		w.text, w.base = s.buffer[s.spent:], s.base+int64(s.spent)
		for w.err == nil && s.search.Next() {
			w.take(s.search.Matches)
		}
		return w.err
	})
	w.stream.search.Covering = r.mask != ""
	return w
}

// replaceWriter keeps no text of its own. A stream holds on to a margin before
// its settled offset, which is more than the unfinished character that the
// output may lag behind by.
type replaceWriter struct {
	rewrite
	stream *Stream
}

func (w *replaceWriter) Write(p []byte) (n int, err error) {
	for err = w.err; n < len(p) && err == nil; {
		// One chunk at a time, since the stream drops settled text between chunks.
		var added int
		added, err = w.stream.Write(p[n:][:min(len(p)-n, streamChunk)])
		if n += added; err == nil {
			w.text, w.base = w.stream.buffer, w.stream.base
			w.settle(w.stream.Settled())
			err = w.flush()
		}
	}
	return n, err
}

func (w *replaceWriter) Close() error {
	if w.err != nil {
		return w.err
	}
	if err := w.stream.Close(); err != nil {
		return err
	}
	w.text, w.base = w.stream.buffer, w.stream.base
	w.finish()
	return w.flush()
}

// flush writes the output so far to the sink.
func (w *rewrite) flush() error {
	if len(w.out) > 0 && w.err == nil {
		var n int
		if n, w.err = w.sink.Write(w.out); w.err == nil && n < len(w.out) {
			w.err = io.ErrShortWrite
		}
	}
	w.out = w.out[:0]
	return w.err
}
