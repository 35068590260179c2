// Strand finds many fixed strings in a lot of text. Run "strand help" for its subcommands.
package main

import (
	"os"

	"github.com/strand/strand/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
