package suffix

const scoutWindow = 2048

func (a *Automaton[S]) scout([]S) {}
