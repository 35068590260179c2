package explain

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/strand/strand/internal/files/output"
	"github.com/strand/strand/modular"
)

type euclidStep struct {
	Remainder uint64 `json:"remainder"`
	X         int64  `json:"x"`
	Y         int64  `json:"y"`
}

func gcd(inputs []string, opts Options) (explanation, error) {
	numbers := make([]int64, len(inputs))
	for i, input := range inputs {
		var err error
		if numbers[i], err = strconv.ParseInt(input, 10, 64); err != nil {
			return explanation{}, fmt.Errorf("%q is not a whole number from %d to %d", input, int64(math.MinInt64), int64(math.MaxInt64))
		}
	}
	if opts.JSON && len(numbers) > 2 {
		return explanation{}, errors.New("--json prints the steps alone, and does not take C")
	}
	a, b := numbers[0], numbers[1]
	steps := slices.Collect(modular.Steps(a, b))
	records := make([]euclidStep, len(steps))
	for i, step := range steps {
		records[i] = euclidStep(step)
	}
	write := func(out *bytes.Buffer) {
		fmt.Fprintf(out, "remainder = %s\n\n", combination(a, "x", b, "y"))
		writeEuclid(out, steps)
		d, x, y := modular.ExtendedGCD(a, b)
		fmt.Fprintf(out, "\ngcd: %d = %s\n", d, combination(a, factor(x), b, factor(y)))
		if lcm, err := modular.LCM(a, b); err != nil {
			fmt.Fprintln(out, "lcm: more than 64 bits")
		} else {
			fmt.Fprintln(out, "lcm:", lcm)
		}
		if len(numbers) > 2 {
			fmt.Fprintf(out, "%s = %d: %s\n", combination(a, "x", b, "y"), numbers[2], solutions(a, b, numbers[2]))
		}
	}
	return explanation{text: write, json: jsonLines(records...)}, nil
}

// writeEuclid shows each remainder beside the division that leaves it.
func writeEuclid(out *bytes.Buffer, steps []modular.Step) {
	division := func(i int) string {
		if i < 2 {
			return ""
		}
		a, b := steps[i-2].Remainder, steps[i-1].Remainder
		return fmt.Sprintf("%d = %d × %d + %d", a, a/b, b, a%b)
	}
	table := output.Table{Align: "lrrr"}
	table.Row("division", "remainder", "x", "y")
	for i, step := range steps {
		table.Row(division(i), strconv.FormatUint(step.Remainder, 10), strconv.FormatInt(step.X, 10), strconv.FormatInt(step.Y, 10))
	}
	if len(steps) >= 2 {
		table.Row(division(len(steps)), "0")
	}
	writeTable(out, &table)
}

func solutions(a, b, c int64) string {
	switch s, err := modular.Solve(a, b, c); {
	case errors.Is(err, modular.ErrNoSolution):
		return fmt.Sprintf("no solution, as %d does not divide %d", modular.GCD(a, b), c)
	case err != nil:
		return "no solution that fits in 64 bits"
	case s.Every:
		return "every x and y"
	default:
		return fmt.Sprintf("x = %d + %s × k, y = %d - %s × k, for every integer k", s.X, factor(s.StepX), s.Y, factor(s.StepY))
	}
}

func combination(a int64, x string, b int64, y string) string {
	return fmt.Sprintf("%s × %s + %s × %s", factor(a), x, factor(b), y)
}

// factor puts a negative number in brackets.
func factor(n int64) string {
	if n < 0 {
		return fmt.Sprintf("(%d)", n)
	}
	return strconv.FormatInt(n, 10)
}
