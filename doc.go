// Package strand finds many fixed strings in a lot of text.
//
// [Compile] turns a list of patterns, from one to many millions, into a
// [Matcher]. [Options] choose between overlapping and leftmost matches, case
// folding and whole words. The matcher then searches bytes or strings
// ([Matcher.All], [Matcher.Contains], [Matcher.Count]) and streams
// ([Matcher.AllReader], [Matcher.NewStream]), and can be saved to a file that
// opens without compiling ([Matcher.Save], [Open]).
//
// Any byte may occur in patterns and text, and offsets are in bytes of the
// caller's text. Results never depend on the engine, the CPU, the hash seed or
// where a stream is cut.
//
// A search takes O(text + dictionary + results reported) time, on any input and
// with any options. The fast engines are filters, and text that defeats them makes
// a search build an automaton, once for each matcher and mode, which takes over.
// A matcher also picks its filters anew to suit the texts that it sees. The few
// searches that do either allocate, and take longer.
package strand
