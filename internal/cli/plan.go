package cli

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
)

const (
	defaultSamples = 3
	maxSamples     = 1000
)

// planView is what to plan and how to print it.
type planView struct {
	mode    plan.Mode
	format  string
	samples int
}

func newPlanCommand(a *app) *cobra.Command {
	var flags writeFlags
	var json bool
	view := planView{format: "text", samples: defaultSamples}
	cmd := &cobra.Command{
		Use:   "plan",
		Short: "Show what refill or prime would do, and write nothing",
		Long: "Plan takes the flags of refill, and shows the order of the tables, their roles and sizes, the rows that would be\n" +
			"deleted, where each column's values come from and why, and sample rows.",
		Example: "  seeder plan --dsn postgres://localhost/shop --tables 'order*'\n" +
			"  seeder plan --ddl schema.sql --dialect mysql --format mermaid",
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if json {
				view.format = "json"
			}
			view.mode = flags.given.Mode
			return view.show(cmd.Context(), a, &flags.planFlags)
		},
	}
	flags.register(cmd)
	flags.registerPrime(cmd, "show what prime would do")
	formats := []string{"text", "json", "mermaid"}
	cmd.Flags().Var(parsed("NAME", &view.format, oneOf(formats...)), "format", "text, json or mermaid (default text)")
	cmd.Flags().BoolVar(&json, "json", false, "the same as --format json")
	cmd.Flags().Var(parsed("N", &view.samples, between(0, maxSamples)), "samples", "sample rows to show for each table (default 3)")
	completeWith(cmd, "format", formats...)
	return cmd
}

func (v planView) show(ctx context.Context, a *app, flags *planFlags) error {
	options, err := flags.options(a)
	if err != nil {
		return err
	}
	options.Mode, options.ExplainRoles = v.mode, true
	options.Observer = newProgress(a, false)
	dryRun, err := run.Preview(ctx, options)
	if err != nil {
		return err
	}
	report, err := dryRun.Report(v.samples)
	if err != nil {
		return err
	}
	switch v.format {
	case "json":
		return writeJSON(a.out, report)
	case "mermaid":
		a.printWarnings(report.Overview, nil)
		_, err = io.WriteString(a.out, mermaid(report))
	default:
		_, err = io.WriteString(a.out, planText(report, a.outStyle, a.outWidth))
	}
	return err
}
