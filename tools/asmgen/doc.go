// Package asmgen holds the avo programs that write strand's assembly, one main
// package for each. To write the assembly again, run:
//
//	go -C tools generate ./...
package asmgen
