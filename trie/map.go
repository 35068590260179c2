// Package trie provides a map keyed by strings and a set of integers, both ordered.
//
// A trie is a tree whose edges are labelled with bytes; a key is the path from the
// root to its node. Here a chain of nodes with nothing to branch on is drawn together
// into one (a radix tree), so there are at most about twice as many nodes as keys.
// Nodes lie in flat arrays, and nothing recurses.
//
// Below, m is the length of a key. The bounds treat the 256 possible labels as a
// constant; [Layout] gives the cost of one step.
package trie

// Map maps strings, of any bytes, to values. The zero value is an empty map with the
// [Sorted] layout. Like a built-in map, it allows many readers or one writer at a time.
// It must not be copied after first use.
//
// A Map holds about a billion keys and 2 GiB of key bytes, shared prefixes counted once.
// Past that Insert panics, as append does when memory runs out.
type Map[V any] struct {
	tree[V]
	layout  Layout
	version uint64 // changes whenever nodes do, to tell iterators
}

// New returns an empty map with the given layout, in O(1) time. Any value that is not
// one of the layouts stands for [Sorted].
func New[V any](layout Layout) *Map[V] { return &Map[V]{layout: layout} }

// Len returns the number of keys in O(1) time.
func (m *Map[V]) Len() int { return m.Count("") }

// Get returns the value of key and whether it is present, in O(m) time.
func (m *Map[V]) Get(key string) (value V, ok bool) {
	if n, exact := m.find(key); exact && n.terminal {
		return n.value, true
	}
	return value, false
}

// Count returns the number of keys that start with prefix, in O(len(prefix)) time.
func (m *Map[V]) Count(prefix string) int {
	if n, _ := m.find(prefix); n != nil {
		return int(n.keys)
	}
	return 0
}

// find returns the highest node whose path starts with key, or nil, and whether
// that path is key itself.
func (m *Map[V]) find(key string) (n *node[V], exact bool) {
	if m.empty() {
		return nil, false
	}
	n = m.node(root)
	for key != "" {
		id := m.child(n, key[0])
		if id == none {
			return nil, false
		}
		n = m.node(id)
		shared := commonPrefix(m.tail(n), key[1:])
		if key = key[1+shared:]; shared < int(n.tailLen) {
			if key != "" {
				return nil, false
			}
			return n, false
		}
	}
	return n, true
}

// LongestPrefix returns the longest key that is a prefix of text, and its value. It takes
// time in proportion to the longest prefix of text that starts a key.
func (m *Map[V]) LongestPrefix(text string) (key string, value V, ok bool) {
	if m.empty() {
		return "", value, false
	}
	for n, depth := m.node(root), 0; n != nil; n, depth = m.step(n, text, depth) {
		if n.terminal {
			key, value, ok = text[:depth], n.value, true
		}
	}
	return key, value, ok
}

// Insert sets the value of key and reports whether the key is new. It takes amortised O(m) time.
func (m *Map[V]) Insert(key string, value V) bool {
	if m.empty() {
		m.tree = newTree[V](m.layout)
	}
	m.checkRoom(len(key))
	// Count the key on the way down, as it is usually new.
	id := root
	for rest := key; rest != ""; {
		m.node(id).keys++
		id, rest = m.descend(id, rest)
	}
	n := m.node(id)
	n.keys++
	n.value = value
	if n.terminal {
		m.uncount(key)
		return false
	}
	n.terminal = true
	m.version++
	return true
}

// Delete removes key and reports whether it was present. The branch that led only to
// this key goes too, and its memory is released once half of the map's is unused.
// It takes amortised O(m) time.
func (m *Map[V]) Delete(key string) bool {
	n, exact := m.find(key)
	if !exact || !n.terminal {
		return false
	}
	var zero V
	n.value, n.terminal = zero, false
	m.version++
	if m.Len() == 1 {
		m.tree = tree[V]{}
		return true
	}
	if last := m.uncount(key); last != m.node(root) {
		m.merge(last)
	}
	if m.wasteful() {
		m.tree = m.compacted(m.layout)
	}
	return true
}

// uncount takes one from the count of each node on the path of key, cuts the path
// off where no key is left, and returns the last node that stays.
func (m *Map[V]) uncount(key string) *node[V] {
	n, depth := m.node(root), 0
	for n.keys--; depth < len(key); n.keys-- {
		next, nextDepth := m.step(n, key, depth)
		if next.keys == 1 {
			m.prune(n, key[depth])
			break
		}
		n, depth = next, nextDepth
	}
	return n
}
