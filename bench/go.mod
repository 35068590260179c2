module github.com/strand/strand/bench

go 1.26.0

require (
	github.com/BobuSumisu/aho-corasick v1.0.3
	github.com/coregx/ahocorasick v0.3.1
	github.com/petar-dambovaliev/aho-corasick v0.0.0-20250424160509-463d218d4745
	github.com/strand/strand v0.0.0
	golang.org/x/sys v0.50.0
)

replace github.com/strand/strand => ../
