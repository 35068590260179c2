// Strand finds many fixed strings in a lot of text. Run "strand help" for its subcommands.
package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/strand/strand/internal/command"
	"github.com/strand/strand/internal/engine"
)

func main() {
	if os.Getenv("GOGC") == "" {
		putOffFirstCollection()
	}
	engine.MinPatience = 16 // so that planning anew adds under a tenth to a search
	os.Exit(command.Main(os.Args[1:]))
}

// putOffFirstCollection lets the heap reach 16 MB, not 4, before garbage is first
// collected. Most searches end sooner.
func putOffFirstCollection() {
	usual := debug.SetGCPercent(400)
	runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
