package cli

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
)

func newRefillCommand(a *app) *cobra.Command {
	return newLoadCommand(a, plan.Refill, &cobra.Command{
		Use:   "refill",
		Short: "Replace the rows of a database's tables with generated ones",
		Long: "Refill empties the chosen tables and fills them with generated rows, in one transaction.\n" +
			"If they hold rows it lists them and asks first. Other tables are never written to.",
		Example: "  seeder refill --dsn postgres://localhost/shop\n" +
			"  seeder refill --rows 1k --rows orders=50k --exclude 'audit_*' --seed 1 --yes\n" +
			"  seeder refill --dsn sqlite:demo.db --ddl migrations/",
	})
}

func newFillCommand(a *app) *cobra.Command {
	return newLoadCommand(a, plan.Fill, &cobra.Command{
		Use:   "fill",
		Short: "Add generated rows to a database, deleting nothing",
		Long: "Fill adds generated rows to the chosen tables, in one transaction.\n" +
			"New rows refer to old and new parents, and never collide with old keys.",
		Example: "  seeder fill --dsn postgres://localhost/shop --tables orders --rows 500",
	})
}

func newPrimeCommand(a *app) *cobra.Command {
	return newLoadCommand(a, plan.Prime, &cobra.Command{
		Use:   "prime",
		Short: "Make a freshly migrated database ready for its application, deleting nothing",
		Long: "Prime keeps what the installer left, tops the other tables up to --rows, and prints a login.\n" +
			"Queues, sessions, settings and the like stay empty. A second run changes nothing.",
		Example: "  seeder prime --dsn postgres://localhost/shop\n" +
			"  seeder prime --dry-run    # each table's role, and why",
	})
}

// loadCommand is prime, refill or fill, which differ only in their mode.
type loadCommand struct {
	writeFlags
	mode                plan.Mode
	dryRun, json, quiet bool
}

func newLoadCommand(a *app, mode plan.Mode, cmd *cobra.Command) *cobra.Command {
	c := &loadCommand{mode: mode}
	c.register(cmd)
	cmd.Flags().BoolVar(&c.dryRun, "dry-run", false, "print the plan and write nothing")
	cmd.Flags().BoolVar(&c.json, "json", false, "print the summary as JSON")
	cmd.Flags().BoolVarP(&c.quiet, "quiet", "q", false, "print only warnings and errors")
	allowVariables(cmd.Flags(), "quiet")
	cmd.Args, cmd.ValidArgsFunction = noArguments, cobra.NoFileCompletions
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if !c.dryRun {
			return c.load(cmd.Context(), a)
		}
		view := planView{mode: mode, format: "text", samples: defaultSamples}
		if c.json {
			view.format = "json"
		}
		return view.show(cmd.Context(), a, &c.planFlags)
	}
	return cmd
}

func (c *loadCommand) load(ctx context.Context, a *app) error {
	options, err := c.optionsWithDSN(a)
	if err != nil {
		return err
	}
	progress := newProgress(a, c.quiet)
	options.Mode = c.mode
	options.Observer = progress
	if a.inIsTerminal && a.errIsTerminal {
		options.Consent.Ask = a.askToDelete
	}
	summary, err := run.Execute(ctx, options)
	progress.stop()
	if err != nil {
		return withGuardHint(err)
	}
	a.printWarnings(summary.Overview, progress.warned)
	switch {
	case c.json:
		return writeJSON(a.out, summary)
	case c.quiet:
		return nil
	}
	hasDDL := options.DDL != "" || options.File.DDL != ""
	if hasDDL && summary.Applied == 0 {
		a.notef("The database has tables already, so the DDL was not applied.")
	}
	return a.printSummary(summary)
}

// withGuardHint adds what only the command line knows to a run's error.
func withGuardHint(err error) error {
	triedVariable := os.Getenv("SEEDER_YES") != "" || os.Getenv("SEEDER_CONFIRM") != ""
	if triedVariable && errors.Is(err, message.ErrRefused) {
		return fmt.Errorf("%w\nSEEDER_YES and SEEDER_CONFIRM have no effect: only a flag waives a guard", err)
	}
	return err
}
