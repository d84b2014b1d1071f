package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seeder/seeder/internal/message"
)

// flagError words a mistake in the flags. It never repeats what may be a DSN.
func flagError(cmd *cobra.Command, err error) error {
	var unknown *pflag.NotExistError
	var invalid *pflag.InvalidValueError
	var syntax *pflag.InvalidSyntaxError
	help := "; see " + cmd.CommandPath() + " --help"
	switch {
	case errors.As(err, &unknown) && unknown.GetSpecifiedShortnames() != "":
		return message.Usage("unknown flag -%s%s", unknown.GetSpecifiedName(), help)
	case errors.As(err, &unknown):
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		typed := "--" + unknown.GetSpecifiedName()
		return message.Usage("unknown flag %s%s", quoteArgument(typed), cmp.Or(flagHint(typed, names), help))
	case errors.As(err, &invalid):
		return message.Usage("--%s %s: %s", invalid.GetFlag().Name, quoteArgument(invalid.GetValue()), expected(invalid.GetFlag(), invalid.Unwrap()))
	case errors.As(err, &syntax):
		return message.Usage("bad flag %s%s", quoteArgument(syntax.GetSpecifiedFlag()), help)
	}
	return message.Usage("%w%s", err, help)
}

// flagHint prefers a flag that was cut short: --row is --rows, though --now is as near.
func flagHint(typed string, names []string) string {
	if i := slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(name, typed) }); i >= 0 {
		return fmt.Sprintf("; did you mean %q?", names[i])
	}
	return message.Hint(typed, names)
}

// expected says what a flag takes, in place of the standard library's parse errors.
func expected(flag *pflag.Flag, cause error) string {
	switch flag.Value.Type() {
	case "bool":
		return "expected true or false"
	case "int", "int64", "uint", "uint64":
		return "expected a whole number"
	}
	return cause.Error()
}

// quoteArgument quotes a misplaced argument, unless it may hold a password.
func quoteArgument(arg string) string {
	lower := strings.ToLower(arg)
	for _, sign := range []string{"@", "://", "password", "pwd"} {
		if strings.Contains(lower, sign) {
			return "(not shown, as it looks like a DSN)"
		}
	}
	return strconv.Quote(arg)
}

// noArguments is the Args of a command that takes only flags.
func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if cmd.Flags().Lookup("dsn") != nil {
		return message.Usage("unexpected argument %s; name the database with --dsn, and tables with --tables a,b", quoteArgument(args[0]))
	}
	return message.Usage("unexpected argument %s; see %s --help", quoteArgument(args[0]), cmd.CommandPath())
}

// classifyArgumentErrors makes every command's complaint about its arguments a usage error.
func classifyArgumentErrors(cmd *cobra.Command) {
	if cmd.HasSubCommands() && !cmd.Runnable() {
		cmd.Args = knownCommand
		cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	}
	if check := cmd.Args; check != nil {
		cmd.Args = func(cmd *cobra.Command, args []string) error {
			err := errors.Join(check(cmd, args), cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
			if err != nil {
				return message.Usage("%w", err)
			}
			return nil
		}
	}
	for _, child := range cmd.Commands() {
		classifyArgumentErrors(child)
	}
}

// completeWith makes the shell offer a fixed list for a flag.
func completeWith(cmd *cobra.Command, flag string, choices ...string) {
	// It fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}
