package strand

import (
	"io"

	"github.com/strand/strand/internal/engine/rewrite"
)

// NewWriter returns a writer that rewrites the text written to it, and writes
// the result to dst. The result is what [Replacer.Append] gives for the whole
// text, however the writes are cut. Memory depends on the longest pattern and
// replacement, not on the text.
//
// Each Write passes on the text that it settles, as a [Stream] does. Close passes
// on the rest, and does not close dst. After an error from dst, Write and Close
// return that error. The writer is not safe for concurrent use.
func (r *Replacer) NewWriter(dst io.Writer) io.WriteCloser {
	w := &replaceWriter{pass: rewrite.Pass{Rule: &r.rule, MaxMatch: r.matcher.MaxMatchLen()}}
	w.pass.To(dst)
	w.stream = r.matcher.newStream(func(s *Stream) error {
		w.pass.Text, w.pass.Base = s.buffer[s.spent:], s.base+int64(s.spent)
		for w.pass.Err() == nil && s.search.Next() {
			w.pass.Take(s.search.Matches)
		}
		return w.pass.Err()
	})
	w.stream.search.Covering = r.rule.Covers()
	return w
}

// replaceWriter keeps no text of its own. A stream holds on to a margin before
// its settled offset, which is more than the unfinished character that the
// output may lag behind by.
type replaceWriter struct {
	pass   rewrite.Pass
	stream *Stream
}

func (w *replaceWriter) Write(p []byte) (n int, err error) {
	for err = w.pass.Err(); n < len(p) && err == nil; {
		// One chunk at a time, since the stream drops settled text between chunks.
		var added int
		added, err = w.stream.Write(p[n:][:min(len(p)-n, streamChunk)])
		if n += added; err == nil {
			w.pass.Text, w.pass.Base = w.stream.buffer, w.stream.base
			w.pass.Settle(w.stream.Settled())
			err = w.pass.Flush()
		}
	}
	return n, err
}

func (w *replaceWriter) Close() error {
	if err := w.pass.Err(); err != nil {
		return err
	}
	if err := w.stream.Close(); err != nil {
		return err
	}
	w.pass.Text, w.pass.Base = w.stream.buffer, w.stream.base
	w.pass.Finish()
	return w.pass.Flush()
}
