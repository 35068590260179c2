package input

// Format is how a text is stored.
type Format struct {
	Encoding Encoding
	Mark     bool // a byte-order mark comes first
	codec    *codec
}
