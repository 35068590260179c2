package kernel

// An Entry is a pattern in a bucket of a hash table.
type Entry struct {
	ID        uint32
	AnchorTag uint32 // the offset of its key in the pattern, then eight bits of the key's hash
}

// Anchor returns the offset of the entry's key in its pattern.
func (e Entry) Anchor() int { return int(e.AnchorTag >> 8) }

// A Lookup is a key of the text, and the entries that are left to compare it with.
type Lookup struct {
	From, To uint32
	At       int32 // the key's position in the text
	Tag      uint32
}

// Group is how many entries Propose takes at once, whether or not a bucket has
// so many: a loop over so few would end in a mispredicted branch.
const Group = 4

// SpareEntries must follow the last bucket.
const SpareEntries = Group + 1

// Propose stores a proposal in out for each entry that has the tag of its
// look-up, and leaves From and To open. It goes on while out has room for a
// group, and returns the number of proposals and what is left of the batch.
func Propose(out []Proposal, entries []Entry, batch []Lookup) (found int, rest []Lookup) {
	_ = batch[:len(batch)+Ahead]
	var done int
	if Fast {
		found, done = proposeAVX2(out, entries, batch)
	} else {
		found, done = proposePortable(out, entries, batch)
	}
	return found, batch[done:]
}

func proposePortable(out []Proposal, entries []Entry, batch []Lookup) (found, done int) {
	for ; done < len(batch) && found+Group <= len(out); done++ {
		l := &batch[done]
		two, size := (*[2]Entry)(entries[l.From:int(l.From)+2]), l.To-l.From
		// Two entries are written down in any case, and kept if they count.
		out[found].ID, out[found].Start = two[0].ID, l.At-int32(two[0].Anchor())
		if two[0].AnchorTag&0xff^l.Tag|(size-1)>>31 == 0 {
			found++
		}
		out[found].ID, out[found].Start = two[1].ID, l.At-int32(two[1].Anchor())
		if two[1].AnchorTag&0xff^l.Tag|(size-2)>>31 == 0 {
			found++
		}
		if size <= 2 {
			continue
		}
		for l.From += 2; l.From < l.To; l.From++ {
			if found == len(out) {
				return found, done
			}
			if e := entries[l.From]; e.AnchorTag&0xff == l.Tag {
				out[found].ID, out[found].Start = e.ID, l.At-int32(e.Anchor())
				found++
			}
		}
	}
	return found, done
}
