// Package cli is the command line: one file for each command, and the flags,
// prompts, progress and summaries that they share.
//
// Start at Main (root.go), which builds the commands and runs one. To follow a run, read
// refill.go: it turns its flags (flags.go) into run.Options, calls run.Execute, and prints
// the summary (summary.go). plan, export and init call run.Preview instead.
//
// Results go to standard output, and everything else to standard error. A
// command returns its error, which Main prints once and turns into an exit code.
package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/message"
)

// The exit codes.
const (
	exitDone = iota
	exitFailed
	exitUsage
	exitRefused
)

// Main runs one command line and returns its exit code.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// The first signal asks for a clean end. A second one then kills the process.
	context.AfterFunc(ctx, stop)
	signal.Ignore(syscall.SIGPIPE)

	a := newApp(ctx, stdin, stdout, stderr)
	root := newRootCommand(a)
	root.SetArgs(append([]string{}, args...))
	return a.finish(ctx, message.CatchPanic(func() error { return root.ExecuteContext(ctx) }))
}

func commands(a *app) []*cobra.Command {
	return []*cobra.Command{
		newPrimeCommand(a),
		newRefillCommand(a),
		newFillCommand(a),
		newPlanCommand(a),
		newExportCommand(a),
		newServeCommand(a),
		newReadyCommand(a),
		newResetCommand(a),
		newGenCommand(a),
		newRenderCommand(a),
		newGeneratorsCommand(a),
		newInitCommand(a),
		newModelsCommand(a),
		newVersionCommand(a),
	}
}

func newRootCommand(a *app) *cobra.Command {
	root := &cobra.Command{
		Use:   "seeder",
		Short: "Fill a " + registry.OneOf(registry.Describe(func(e *engine.Engine) string { return e.Title })) + " database with believable rows",
		Long: "Seeder reads a database's schema and fills it with believable rows that satisfy its constraints.\n\n" +
			"Exit codes: 0 done, 1 failed, 2 bad usage or config, 3 refused by a guard.",
		Example: "  seeder prime  --dsn postgres://localhost/shop\n" +
			"  seeder plan   --dsn postgres://localhost/shop\n" +
			"  seeder refill --dsn postgres://localhost/shop --rows 1k --seed 1\n" +
			"  seeder refill --dsn sqlite:demo.db --ddl schema.sql",
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
		Args:          knownCommand,
		RunE:          func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			return applyEnvironment(cmd.Flags())
		},
	}
	root.SetIn(a.in)
	root.SetOut(a.out)
	root.SetErr(a.err)
	root.SetVersionTemplate("seeder {{.Version}}\n")
	root.SetFlagErrorFunc(flagError)
	root.AddCommand(commands(a)...)
	root.InitDefaultCompletionCmd()
	classifyArgumentErrors(root)
	return root
}

func knownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	var names []string
	for _, cmd := range root.Commands() {
		names = append(names, cmd.Name())
	}
	hint := message.Hint(args[0], names)
	if hint == "" {
		hint = "; see " + root.CommandPath() + " --help"
	}
	return message.Usage("unknown command %s%s", quoteArgument(args[0]), hint)
}

// errReported marks an error that a command has already logged.
var errReported = errors.New("already reported")

// finish prints the error of a command, if it has one, and chooses the exit code.
func (a *app) finish(ctx context.Context, err error) int {
	switch {
	case err == nil, errors.Is(err, errStdoutClosed):
		return exitDone
	case errors.Is(err, errReported):
		return exitCode(err)
	case errors.Is(err, context.Canceled) && ctx.Err() != nil:
		err = errors.New(strings.ReplaceAll(err.Error(), context.Canceled.Error(), "interrupted"))
	}
	a.printError(err)
	return exitCode(err)
}

func exitCode(err error) int {
	switch {
	case errors.Is(err, message.ErrRefused):
		return exitRefused
	case errors.Is(err, message.ErrUsage):
		return exitUsage
	}
	return exitFailed
}
