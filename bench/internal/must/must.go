// Package must lets the set-up of a row read as a straight line. An error ends
// that row, and the run goes on with the next.
package must

import (
	"fmt"
	"runtime/debug"
)

type failure struct{ error }

// Do returns to the enclosing Catch if err is not nil.
func Do(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// Get is Do for a call that also has a value.
func Get[T any](value T, err error) T {
	Do(err)
	return value
}

// Catch calls f, and returns the error or the panic that ended it.
func Catch(f func()) (err error) {
	defer func() {
		switch p := recover().(type) {
		case nil:
		case failure:
			err = p.error
		default:
			err = fmt.Errorf("crashed\n%v\n%s", p, debug.Stack())
		}
	}()
	f()
	return nil
}
