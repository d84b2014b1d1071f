package cli

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/seeder/seeder/internal/daemon"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

func newResetCommand(a *app) *cobra.Command {
	var address string
	var wait time.Duration
	var asJSON, quiet bool
	cmd := &cobra.Command{
		Use:   "reset",
		Short: "Have seeder serve put every row back as the last seeding left it",
		Long: "Reset asks a running seeder serve, which must have been started with --yes, to undo all writes since it last seeded.\n" +
			"The application can stay connected. If the daemon has a token, set SEEDER_TOKEN here too.",
		Example:           "  seeder reset && npx playwright test checkout.spec.ts",
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if wait > 0 {
				if err := daemon.Ready(cmd.Context(), address, wait); err != nil {
					return err
				}
			}
			summary, err := daemon.Reset(cmd.Context(), address, daemonToken())
			if err != nil {
				return err
			}
			a.printWarnings(run.Overview{Warnings: summary.Warnings}, nil)
			switch {
			case asJSON:
				return writeJSON(a.out, summary)
			case quiet:
				return nil
			case summary.Seeded != nil:
				return a.printSummary(summary.Seeded)
			}
			_, err = io.WriteString(a.out, resetText(summary))
			return err
		},
	}
	registerDaemonAddress(cmd, &address)
	cmd.Flags().Var(parsed("TIME", &wait, parseDuration), "wait", "first wait this long for the daemon to be ready, such as 60s")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the summary as JSON")
	cmd.Flags().BoolVarP(&quiet, "quiet", "q", false, "print only warnings and errors")
	allowVariables(cmd.Flags(), "quiet")
	return cmd
}

func resetText(s *run.ResetSummary) string {
	var b strings.Builder
	if len(s.Tables) <= summaryLimit {
		g := grid{indent: "  "}
		for _, table := range s.Tables {
			var writes []string
			for i, rows := range []int{table.Inserted, table.Updated, table.Deleted} {
				if rows > 0 {
					writes = append(writes, message.Number(rows)+" "+[]string{"inserted", "updated", "deleted"}[i])
				}
			}
			g.add(plain(table.Name), plain(strings.Join(writes, ", ")))
		}
		g.write(&b)
	}
	fmt.Fprintf(&b, "Reset %s and %s of %s in %.0f ms.\n",
		message.Count(len(s.Tables), "table"), message.Count(len(s.Sequences), "sequence"), printable(s.Database), s.Seconds*1000)
	return b.String()
}
