package blocklist_test

import (
	"fmt"
	"log"
	"net/netip"

	"github.com/strand/strand/blocklist"
)

func Example() {
	list, warnings, err := blocklist.Compile([]blocklist.Source{
		{Name: "hosts", Text: []byte("127.0.0.1 localhost\n0.0.0.0 bad.example\n")},
		{Name: "drop.txt", Text: []byte("198.51.100.0/24 ; SBL1\n192.0.2.0/33 ; SBL2\n")},
	}, blocklist.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(warnings)

	text := "198.51.100.7:4711 asked for www.Bad.example and not-bad.example."
	for m := range list.AllString(text) {
		name, line := list.Source(m.Pattern)
		fmt.Printf("%s is in %s (%s:%d)\n", text[m.Start:m.End], list.Pattern(m.Pattern), name, line)
	}
	fmt.Println(list.LookupName("mail.bad.example."))
	fmt.Println(list.LookupAddr(netip.MustParseAddr("::ffff:198.51.100.9")))
	// Output:
	// [drop.txt: 1 line was not understood, and is left out: line 2, "192.0.2.0/33 ; SBL2"]
	// 198.51.100.7 is in 198.51.100.0/24 (drop.txt:1)
	// www.Bad.example is in bad.example (hosts:2)
	// 0 true
	// 1 true
}
