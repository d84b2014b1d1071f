package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/export"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/sink"
)

type exportCommand struct {
	flags   planFlags
	options export.Options
	format  string
	quiet   bool
}

func newExportCommand(a *app) *cobra.Command {
	c := exportCommand{format: string(sink.SQL)}
	cmd := &cobra.Command{
		Use:   "export",
		Short: "Write what refill would load as a SQL script, or as CSV or JSON files",
		Long: "Export reads a schema from a database, which it leaves untouched, or from DDL files with no server at all.\n" +
			"The SQL script is one transaction for " + registry.OneOf(registry.Describe(func(e *engine.Engine) string { return e.Client.Name })) +
			". It adds rows to empty tables, and deletes nothing.",
		Example: "  seeder export --ddl schema.sql --dialect postgres --seed 1 > seed.sql\n" +
			"  seeder export --dsn mysql://localhost/shop --format csv --out data\n" +
			"  seeder export --ddl migrations --dialect mysql --rows 1e9 --seed 1 --shard 3/16 --format csv --out shard-3",
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, _ []string) error { return c.run(cmd.Context(), a) },
	}
	c.flags.register(cmd)
	flags, formats := cmd.Flags(), []string{"sql", "csv", "json", "ndjson"}
	flags.Var(parsed("NAME", &c.format, oneOf(formats...)), "format", "sql, csv, json or ndjson (default sql)")
	flags.VarP(parsed("PATH", &c.options.Out, nonEmpty), "out", "o", "the script's file (default standard output), or the folder for the other formats")
	flags.BoolVar(&c.options.Spreadsheet, "spreadsheet", false, "write CSV for Excel instead of for loading")
	flags.Var(parsed("I/N", &c.options.Shard, export.ParseShard), "shard", "write only slice I, from 0, of N slices of every table; needs --seed")
	flags.BoolVarP(&c.quiet, "quiet", "q", false, "print only warnings and errors")
	allowVariables(flags, "quiet", "shard")
	completeWith(cmd, "format", formats...)
	completeWith(cmd, "shard")
	return cmd
}

func (c *exportCommand) run(ctx context.Context, a *app) error {
	c.options.Format = sink.Format(c.format)
	if err := c.options.Check(); err != nil {
		return err
	}
	options, err := c.flags.options(a)
	if err != nil {
		return err
	}
	if c.options.Shard.Partial() && options.Seed == nil && options.File.Seed == nil {
		return message.Usage("--shard needs --seed, the same for every shard, or the slices would not belong together")
	}
	options.Observer, options.ForScript = newProgress(a, c.quiet), c.options.Format == sink.SQL
	dryRun, err := run.Preview(ctx, options)
	if err != nil {
		return err
	}
	if err := dryRun.CheckExport(); err != nil {
		return err
	}
	if err := dryRun.Inputs.CheckOutputs(c.options.Paths(dryRun.Plan)...); err != nil {
		return err
	}
	report, err := dryRun.Report(0)
	if err != nil {
		return err
	}
	a.printWarnings(report.Overview, dryRun.LoadWarnings)
	for _, warning := range export.Warnings(dryRun.Plan) {
		a.warnf("%s", printable(warning))
	}
	c.options.Triggers, c.options.Workers = dryRun.Triggers, dryRun.Workers
	if err := export.Write(ctx, dryRun.Plan, c.options, a.out); err != nil {
		return err
	}
	if !c.quiet {
		c.printSummary(a, dryRun, report)
	}
	return nil
}

// printSummary keeps to standard error, as standard output may be the script.
func (c *exportCommand) printSummary(a *app, dryRun *run.DryRun, report *run.PlanReport) {
	summary := run.Summary{Overview: report.Overview}
	var rows int64
	for i, table := range report.Tables {
		summary.Tables = append(summary.Tables, table.TableSummary)
		rows += c.options.Shard.Slice(dryRun.Plan.Tables[i]).Rows
	}
	for _, line := range tableNotes(&summary) {
		a.notef("note: %s", printable(line))
	}
	if !c.options.ToStdout() {
		a.notef("Wrote %s of %s to %s.", message.Count(rows, "row"), message.Count(len(report.Tables), "table"), c.options.Out)
	}
	if dryRun.Origin.RandomSeed {
		a.notef("To get the same rows again, add %s", report.Repeat)
	}
}
