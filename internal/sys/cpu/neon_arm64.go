//go:build !purego

package cpu

// NEON is part of every arm64 CPU that Go runs on.
const NEON = true
