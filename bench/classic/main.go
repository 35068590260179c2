// Classic measures the prefix function, the Z-function and Manacher's algorithm
// against textbook loops, and the layouts of the trie against a built-in map.
package main

import (
	"flag"
	"fmt"
	"log"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("classic: ")
	data := flag.String("data", "data", "the folder with the workloads")
	only := flag.String("only", "", "run one part: tables or trie")
	flag.Parse()
	if err := run(*data, *only); err != nil {
		log.Fatal(err)
	}
}

func run(data, only string) error {
	switch only {
	case "tables":
		return benchTables(data)
	case "trie":
		return benchTrie(data)
	case "":
		if err := benchTables(data); err != nil {
			return err
		}
		return benchTrie(data)
	}
	return fmt.Errorf("unknown part %q", only)
}

// judged marks a cell whose target is not met.
func judged(cell string, met bool) string {
	if met {
		return cell
	}
	return cell + " **missed**"
}
