// Package view lets one implementation on slices serve strings too.
package view

import "unsafe"

// Bytes returns the bytes of s without copying them. The slice covers exactly
// the string's memory, so every access to it is in bounds. It must never be
// written to, nor handed to a caller of the library.
func Bytes(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }

// String returns b as a string without copying it. The bytes must never change
// afterwards.
func String(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
