package strandbeam

import (
	"context"
	"io"
	"strconv"
	"sync"

	"github.com/strand/strand"
	"github.com/strand/strand/blocklist"
	"github.com/strand/strand/internal/text/token"
)

// list is the finder for blocklists.
type list struct {
	*blocklist.List
	findSeparators func() *separators
}

func newList(l *blocklist.List) list {
	return list{l, sync.OnceValue(func() *separators {
		is := findSeparators(l.Len(), l.Pattern)
		for c := range is {
			is[c] = is[c] && token.Separates(byte(c))
		}
		return is
	})}
}

func (l list) source(id int) string {
	name, line := l.Source(id)
	return name + ":" + strconv.Itoa(line)
}

func (l list) separators() *separators { return l.findSeparators() }

func (l list) newStream(emit func(strand.StreamMatch) error) stream {
	return &listStream{list: l, emit: emit}
}

func (l list) CountReader(ctx context.Context, text io.Reader, counts []int64) (total int64, err error) {
	s := l.newStream(func(m strand.StreamMatch) error {
		counts[m.Pattern]++
		total++
		return nil
	})
	if _, err = io.Copy(s, cancellable{ctx, text}); err == nil {
		err = s.Close()
	}
	return total, err
}

// A cancellable reader fails once its context is done.
type cancellable struct {
	ctx context.Context
	src io.Reader
}

func (r cancellable) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.src.Read(p)
}

// A listStream searches what it is given up to the last separator, and holds the
// rest back. A name has no longest length, so there is no other place to cut.
type listStream struct {
	list    list
	emit    func(strand.StreamMatch) error
	held    []byte
	settled int64 // the offset of held
}

func (s *listStream) Write(chunk []byte) (int, error) {
	is, end := s.list.separators(), len(chunk)
	for end > 0 && !is[chunk[end-1]] {
		end--
	}
	var err error
	if end > 0 {
		s.held = append(s.held, chunk[:end]...)
		err = s.searchHeld()
	}
	s.held = append(s.held, chunk[end:]...)
	return len(chunk), err
}

func (s *listStream) Close() error { return s.searchHeld() }

func (s *listStream) Settled() int64 { return s.settled }

func (s *listStream) searchHeld() error {
	for m := range s.list.All(s.held) {
		start, end := s.settled+int64(m.Start), s.settled+int64(m.End)
		if err := s.emit(strand.StreamMatch{Pattern: m.Pattern, Start: start, End: end, Text: s.held[m.Start:m.End]}); err != nil {
			return err
		}
	}
	s.held, s.settled = s.held[:0], s.settled+int64(len(s.held))
	return nil
}
