package blocklist

import (
	"bytes"
	"iter"

	"github.com/strand/strand/internal/text/token"
)

// A probe is a token, or a parent domain of it, that is to be looked up.
type probe struct {
	token.Span            // of the token
	name       token.Span // the token in the block or, if wide, in folded
	from       int        // where the key starts in that
	hash       uint64
	slot       uint32
	wide       bool
}

// maxProbes is many more than can wait for memory at once.
const maxProbes = 256

func (s *scanner) findNames(block []byte) {
	k := &s.list.names
	s.names = s.tokens.Names(s.names[:0], k.Dotless != 0)
	for _, n := range s.names {
		if s.probeName(block, n); len(s.probes) >= maxProbes {
			s.resolve(block, k, nameHit)
		}
	}
	s.resolve(block, k, nameHit)
}

func (s *scanner) findDigests(block []byte) {
	k := &s.list.digests
	s.digests = s.tokens.Digests(s.digests[:0])
	for _, d := range s.digests {
		if k.hasLength(d.End - d.Start) {
			s.probes = append(s.probes, probe{Span: d, name: d, from: d.Start, hash: k.hash(block[d.Start:d.End])})
		}
	}
	s.resolve(block, k, digestHit)
}

// probeName adds a probe for a name, and for each parent, that may be a key.
func (s *scanner) probeName(block []byte, n token.Name) {
	k := &s.list.names
	p := probe{Span: n.Span, name: n.Span, wide: n.Wide}
	if n.Wide {
		p.name.Start = len(s.folded)
		s.folded = token.AppendFolded(s.folded, block[n.Start:n.End])
		block, p.name.End = s.folded, len(s.folded)
	}
	name := block[p.name.Start:p.name.End]
	if !k.mayEnd(name) {
		return
	}
	for key := range k.domains(name, !s.list.opts.NoSubdomains) {
		p.from, p.hash = p.name.End-len(key), k.hash(key)
		s.probes = append(s.probes, p)
	}
}

// domains yields name and, with parents, each part of it after a dot, if a key
// may be like it. The work on one name is bounded by that on the longest key.
func (s *shape) domains(name []byte, parents bool) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		whole := len(name) <= int(s.Longest)
		if !whole {
			name = name[len(name)-int(s.Longest)-1:]
		}
		for ; ; whole = true {
			dot := bytes.IndexByte(name, '.')
			if whole && s.hasLength(len(name)) && (dot >= 0 || s.Dotless != 0) && !yield(name) || dot < 0 || !parents {
				return
			}
			name = name[dot+1:]
		}
	}
}

// resolve turns the probes that find a key into hits.
func (s *scanner) resolve(block []byte, k *keys, kind hitKind) {
	for i := range s.probes {
		s.probes[i].slot = k.slots[k.home(s.probes[i].hash)]
	}
	for i := range s.probes {
		p, text := &s.probes[i], block
		if p.slot == 0 {
			continue
		}
		if p.wide {
			text = s.folded
		}
		key := k.find(text[p.from:p.name.End], p.hash)
		if key != none && (kind != nameHit || !s.list.exempts(text[p.name.Start:p.name.End])) {
			s.add(p.Span, k.entries[key], group{key, kind})
		}
	}
	s.probes, s.folded = s.probes[:0], s.folded[:0]
}

// exempts reports whether an exemption covers a folded name.
func (l *List) exempts(name []byte) bool {
	k := &l.exempt
	if !k.mayEnd(name) {
		return false
	}
	for key := range k.domains(name, !l.opts.NoSubdomains) {
		if k.find(key, k.hash(key)) != none {
			return true
		}
	}
	return false
}
