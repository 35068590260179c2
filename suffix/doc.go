// Package suffix implements the suffix automaton: the smallest deterministic
// automaton that accepts the suffixes of a text. Its paths from the root spell
// exactly the substrings of the text, so it answers questions about a pattern
// in time that depends on the pattern alone.
//
// # States and links
//
// Two substrings belong to one state if they end at the same set of positions
// in the text. A state therefore holds a longest string and some of that
// string's suffixes, one of each length down to a shortest. The next shorter
// suffix ends at more positions; its state is the suffix link. The links form
// a tree, and the end positions of a state are the lengths of the prefixes in
// its subtree.
//
// A text of n ≥ 3 symbols has at most 2n − 1 states and 3n − 4 edges.
//
// # Conventions
//
// A text is a slice of bytes or of runes. Positions and lengths count symbols,
// from 0. Every value of the symbol type is a distinct symbol, whether or not
// it is a Unicode character, and symbols are ordered by value.
//
// In the stated complexities n is the length of the text and m that of the
// pattern. Following an edge counts as O(1): a state with many edges keeps them
// in a randomly seeded hash table, so the bounds are expected ones, for any
// input. No result depends on the seed, and nothing recurses.
package suffix
