// Package examples holds the test that runs the examples in README.md and docs/.
// CONTRIBUTING.md says how to write one.
package examples
