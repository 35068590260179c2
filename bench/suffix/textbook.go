package main

import "maps"

// textbookState is a state as most descriptions of the algorithm have it.
type textbookState struct {
	length, link int
	next         map[byte]int
}

// textbook builds the suffix automaton of text with a map for each state.
func textbook(text []byte) []textbookState {
	states := make([]textbookState, 1, 2*len(text)+1)
	states[0] = textbookState{link: -1, next: map[byte]int{}}
	last := 0
	for _, c := range text {
		cur := len(states)
		states = append(states, textbookState{length: states[last].length + 1, next: map[byte]int{}})
		p := last
		for ; p >= 0 && states[p].next[c] == 0; p = states[p].link {
			states[p].next[c] = cur
		}
		last = cur
		if p < 0 {
			continue
		}
		q := states[p].next[c]
		if states[q].length == states[p].length+1 {
			states[cur].link = q
			continue
		}
		clone := len(states)
		states = append(states, textbookState{states[p].length + 1, states[q].link, maps.Clone(states[q].next)})
		for ; p >= 0 && states[p].next[c] == q; p = states[p].link {
			states[p].next[c] = clone
		}
		states[q].link, states[cur].link = clone, clone
	}
	return states
}

// shape is what two automata of one text must agree on.
type shape struct{ states, edges, distinct int64 }

func textbookShape(states []textbookState) shape {
	s := shape{states: int64(len(states))}
	for _, state := range states {
		s.edges += int64(len(state.next))
		if state.link >= 0 {
			s.distinct += int64(state.length - states[state.link].length)
		}
	}
	return s
}
