// Package asmgen holds the avo programs that write strand's assembly, one main
// package for each. It is a module of its own, which keeps avo out of users'
// builds. To write the assembly again, run in this folder:
//
//	go generate ./...
package asmgen
