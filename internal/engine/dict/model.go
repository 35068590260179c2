package dict

import (
	"math"
	"unicode/utf8"
)

// Model is a guess at the text that a dictionary will be run on: a mix of
// ordinary text and of the dictionary itself, since people search DNA for DNA
// and Russian for Russian. A bad guess costs time, never correctness.
type Model struct {
	// Freq is the share of each byte.
	Freq [256]float32
	// Agree is the chance, per byte, that a piece of the text continues like a
	// piece of a pattern: q bytes agree with probability Agree^q.
	Agree float64
	// Sample holds the indexes of some patterns, evenly spread over the set.
	Sample []int
	// Text is a sample of the real text, or nil while there is none.
	Text []byte
}

const (
	samplePatterns = 2048 // enough to see whatever 0.5% of the patterns share
	sampleBytes    = 256  // of each pattern, so that a huge one costs little
	// priorWeight is how many bytes of patterns count as much as the prior.
	priorWeight = 256
	// correlation allows for the letters of real text not being independent:
	// q-grams of English agree about as often as if single letters did with
	// this power of their true probability.
	correlation = 0.85
)

// NewModel derives the model of a set. With fold, the set is in lower case and
// Freq counts capitals with the small letters.
func NewModel(s *Set, fold bool) *Model {
	m := new(Model)
	var bytes [256]float32
	var chars [1024]float32 // by hash, which errs towards agreement
	var total, totalChars float32
	for id := 0; id < s.Len(); id += s.Len()/samplePatterns + 1 {
		m.Sample = append(m.Sample, id)
		p := s.Sampled(id)
		for _, c := range p {
			bytes[c]++
		}
		total += float32(len(p))
		for len(p) > 0 {
			r, size := utf8.DecodeRune(p)
			if size == 1 {
				r = rune(p[0])
			}
			chars[int(r)%len(chars)]++
			totalChars++
			p = p[size:]
		}
	}
	for c := range m.Freq {
		m.Freq[c] = (bytes[c] + priorWeight*prior(byte(c))) / (total + priorWeight)
	}
	m.foldFreq(fold)

	// Two characters are taken to agree as often as in the sample. A small
	// sample is pulled towards English, where 6% of pairs of letters do.
	const english, englishPairs = 0.06, 1000
	var same float64
	for _, n := range chars {
		same += float64(n * (n - 1))
	}
	agree := (same + english*englishPairs) / (float64(totalChars*(totalChars-1)) + englishPairs)
	m.Agree = math.Pow(agree, correlation*float64((totalChars+1)/(total+1)))
	return m
}

// Seeing returns a model that has the frequencies of a sample of the real text.
func (m *Model) Seeing(text []byte, fold bool) *Model {
	const guessWeight = 16 // bytes; keeps a byte that the sample lacks from seeming impossible
	var counts [256]int
	for _, c := range text {
		counts[c]++
	}
	seen := *m
	for c, n := range counts {
		seen.Freq[c] = (float32(n) + guessWeight*m.Freq[c]) / float32(len(text)+guessWeight)
	}
	seen.Text = text
	seen.foldFreq(fold)
	return &seen
}

func (m *Model) foldFreq(fold bool) {
	for c := 'A'; fold && c <= 'Z'; c++ {
		m.Freq[c-'A'+'a'] += m.Freq[c]
		m.Freq[c] = 0
	}
}

// Sampled returns as much of pattern id as goes into a sample.
func (s *Set) Sampled(id int) []byte {
	p := s.At(id)
	return p[:min(len(p), sampleBytes)]
}

// Density estimates the matches per byte of text.
func (m *Model) Density(s *Set) float64 {
	const longest = 12 // longer patterns are rare even on two letters
	var sum float64
	for id := range s.Len() {
		if s.PatternLen(id) <= longest {
			chance := float32(1)
			for _, c := range s.At(id) {
				chance *= m.Freq[c]
			}
			sum += float64(chance)
		}
	}
	return sum
}

// prior returns roughly the share of c in prose, source code and logs.
func prior(c byte) float32 {
	// Letters of English in thousandths, from a to z.
	letters := [26]float32{82, 15, 28, 43, 127, 22, 20, 61, 70, 2, 8, 40, 24, 67, 75, 19, 1, 60, 63, 91, 28, 10, 24, 2, 20, 1}
	switch {
	case 'a' <= c && c <= 'z':
		return 0.6 * letters[c-'a'] / 1000
	case 'A' <= c && c <= 'Z':
		return 0.04 * letters[c-'A'] / 1000
	case c == ' ':
		return 0.15
	case c == 0, c == '\n', c == '.', c == ',', c == '0', c == '1':
		return 0.015
	case '2' <= c && c <= '9', c == '\t', c == '"', c == '/', c == '-', c == '_', c == ':', c == '=':
		return 0.005
	case c == 0xc3, 0xce <= c && c <= 0xd1, c == 0xd8, c == 0xd9, 0xe0 <= c && c <= 0xe9, c == 0xff:
		return 0.003 // these begin the characters of whole scripts
	case ' ' < c && c < 0x7f:
		return 0.001
	}
	return 0.0003
}
