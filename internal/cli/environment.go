package cli

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/seeder/seeder/internal/message"
)

const variableAnnotation = "seeder_variable"

// allowVariables lets SEEDER_NAME stand in for each named flag. It is never
// called for --yes or --confirm: a variable outlives the command that it was meant for.
func allowVariables(flags *pflag.FlagSet, names ...string) {
	for _, name := range names {
		variable := "SEEDER_" + strings.ToUpper(strings.ReplaceAll(name, "-", "_"))
		// It fails only for a flag that does not exist.
		_ = flags.SetAnnotation(name, variableAnnotation, []string{variable})
	}
}

// applyEnvironment sets each flag that was not given from its variable. An empty variable counts as unset.
func applyEnvironment(flags *pflag.FlagSet) error {
	var problems []error
	flags.VisitAll(func(flag *pflag.Flag) {
		for _, variable := range flag.Annotations[variableAnnotation] {
			text := os.Getenv(variable)
			if flag.Changed || text == "" {
				continue
			}
			if err := flag.Value.Set(text); err != nil {
				problems = append(problems, message.Usage("%s=%s: %s", variable, quoteArgument(text), expected(flag, err)))
			}
		}
	})
	return errors.Join(problems...)
}

// isGiven reports whether a flag or its variable is set.
func isGiven(flags *pflag.FlagSet, name string) bool {
	flag := flags.Lookup(name)
	isSet := func(variable string) bool { return os.Getenv(variable) != "" }
	return flag.Changed || slices.ContainsFunc(flag.Annotations[variableAnnotation], isSet)
}
