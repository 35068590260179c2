package engine

import "math/rand/v2"

// A sample of 64 KB shows what passes a test once in 30,000 bytes, which is
// where that starts to cost as much as the quickest test.
const pieces, pieceLen = 256, 256

// A sample holds pieces of the text, of which every one offered is as likely to be kept.
type sample struct {
	text    [pieces][pieceLen]byte
	lengths [pieces]int16
	offered int

	calls         float64 // the searches for a byte of text, added up over the pieces
	cycles, bytes float64 // of all searches meanwhile
}

func (s *sample) add(piece []byte, callLen int) {
	i := s.offered
	if s.offered++; i >= pieces {
		i = rand.IntN(s.offered)
	}
	if i < pieces {
		s.lengths[i] = int16(copy(s.text[i][:], piece))
	}
	s.calls += 1 / float64(callLen)
}

func (s *sample) piece(i int) []byte { return s.text[i][:s.lengths[i]] }

// callLen returns the usual length of the text of a search.
func (s *sample) callLen() int { return int(max(1, min(float64(s.offered)/s.calls, FullBlock))) }

// half joins every other piece, from the first or the second on.
func (s *sample) half(first int) []byte {
	text := make([]byte, 0, pieces/2*pieceLen)
	for i := first; i < pieces; i += 2 {
		text = append(text, s.piece(i)...)
	}
	return text
}
