// Package mmap maps files into memory, where the system allows.
package mmap
