package command

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/strand/strand/internal/files/input"
)

// A choice is a word that a flag accepts, with its meaning.
type choice[T comparable] struct {
	name  string
	value T
}

// choiceValue is a flag that takes one of a few words.
type choiceValue[T comparable] struct {
	target  *T
	choices []choice[T]
}

// choiceVar adds a flag that sets target to one of choices. The usage gains their names.
func choiceVar[T comparable](cmd *cobra.Command, target *T, name, usage string, choices []choice[T]) {
	v := choiceValue[T]{target, choices}
	cmd.Flags().Var(v, name, usage+": "+strings.Join(v.names(), ", "))
	completeWith(cmd, name, v.names)
}

func (v choiceValue[T]) names() []string {
	names := make([]string, len(v.choices))
	for i, c := range v.choices {
		names[i] = c.name
	}
	return names
}

func (v choiceValue[T]) Set(name string) error {
	for _, c := range v.choices {
		if c.name == name {
			*v.target = c.value
			return nil
		}
	}
	return errors.New("use one of " + strings.Join(v.names(), ", "))
}

func (v choiceValue[T]) String() string {
	for _, c := range v.choices {
		if c.value == *v.target {
			return c.name
		}
	}
	return ""
}

func (choiceValue[T]) Type() string { return "WORD" }

// encodingVar adds a flag that names an encoding.
func encodingVar(cmd *cobra.Command, target *input.Encoding, name, usage string) {
	cmd.Flags().Var(target, name, usage)
	completeWith(cmd, name, input.EncodingNames)
}

// completeWith has the shell offer words for the value of a flag.
func completeWith(cmd *cobra.Command, flag string, words func() []string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return words(), cobra.ShellCompDirectiveNoFileComp
	}))
}

// numberValue is a flag that takes a decimal number. pflag's own would read 010 as 8.
type numberValue int

func numberVar(cmd *cobra.Command, target *int, name, shorthand string, value int, usage string) {
	*target = value
	cmd.Flags().VarP((*numberValue)(target), name, shorthand, usage)
}

func (v *numberValue) Set(text string) error {
	n, err := strconv.Atoi(text)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return errors.New("the number is out of range")
	case err != nil:
		return errors.New("give a whole number")
	}
	*v = numberValue(n)
	return nil
}

func (v *numberValue) String() string { return strconv.Itoa(int(*v)) }

func (*numberValue) Type() string { return "N" }
