// Package cpu says which of strand's assembly this CPU can run. A feature is the
// constant false where the build has no assembly for it, as under the purego tag.
package cpu
