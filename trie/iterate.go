package trie

import (
	"iter"
	"strings"
)

// All yields all keys in byte order, with their values. See [Map.WithPrefix].
func (m *Map[V]) All() iter.Seq2[string, V] { return m.WithPrefix("") }

// WithPrefix yields the keys that start with prefix in byte order, with their values,
// in time proportional to the length of prefix and of those keys.
//
// The loop body may insert and delete: each step yields the least key in the map that
// comes after the last one.
func (m *Map[V]) WithPrefix(prefix string) iter.Seq2[string, V] {
	return func(yield func(string, V) bool) {
		if value, ok := m.Get(prefix); ok && !yield(prefix, value) {
			return
		}
		c := cursor[V]{tree: &m.tree}
		c.seek(prefix)
		for n := c.advance(); n != nil; n = c.advance() {
			key, version := string(c.path), m.version
			if !strings.HasPrefix(key, prefix) || !yield(key, n.value) {
				return
			}
			if m.version != version {
				c.seek(key)
			}
		}
	}
}

// cursor is a depth-first walk in the order of labels.
type cursor[V any] struct {
	tree  *tree[V]
	path  []byte
	stack []frame[V] // the nodes along path
}

type frame[V any] struct {
	node  *node[V]
	depth int // the length of the node's path
	from  int // the least label not yet visited
}

// seek puts the cursor just after key, which need not be present.
func (c *cursor[V]) seek(key string) {
	t := c.tree
	c.path, c.stack = append(c.path[:0], key...), c.stack[:0]
	if t.empty() {
		return
	}
	for n, depth := t.node(root), 0; n != nil; n, depth = t.step(n, key, depth) {
		f := frame[V]{node: n, depth: depth}
		if depth < len(key) {
			// The child on the way to key is entered now, lies wholly before it, or wholly after.
			f.from = int(key[depth])
			if id := t.child(n, key[depth]); id != none && string(t.tail(t.node(id))) <= key[depth+1:] {
				f.from++
			}
		}
		c.stack = append(c.stack, f)
	}
}

// advance moves to the next node at which a key ends, or returns nil.
func (c *cursor[V]) advance() *node[V] {
	t := c.tree
	for len(c.stack) > 0 {
		f := &c.stack[len(c.stack)-1]
		label, id := byte(0), none
		if f.node.degree > 0 {
			label, id = t.edges.next(&f.node.links, f.from)
		}
		if id == none {
			c.stack = c.stack[:len(c.stack)-1]
			continue
		}
		f.from = int(label) + 1
		n := t.node(id)
		c.path = append(append(c.path[:f.depth], label), t.tail(n)...)
		c.stack = append(c.stack, frame[V]{node: n, depth: len(c.path)})
		if n.terminal {
			return n
		}
	}
	return nil
}
