package cli

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/seeder/seeder/internal/daemon"
)

func newReadyCommand(a *app) *cobra.Command {
	var address string
	var wait time.Duration
	cmd := &cobra.Command{
		Use:               "ready",
		Short:             "Exit 0 if seeder serve has seeded its database, and 1 if not",
		Long:              "Ready asks a running seeder serve for /readyz. It is the health check for an image with no shell.",
		Example:           "  seeder ready --wait 60s && npm test",
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := daemon.Ready(cmd.Context(), address, wait); err != nil {
				return err
			}
			_, err := fmt.Fprintln(a.out, "ready")
			return err
		},
	}
	registerDaemonAddress(cmd, &address)
	cmd.Flags().Var(parsed("TIME", &wait, parseDuration), "wait", "keep asking for this long, such as 60s")
	return cmd
}

func registerDaemonAddress(cmd *cobra.Command, address *string) {
	*address = daemon.DefaultAddress
	cmd.Flags().Var(parsed("ADDRESS", address, parseAddress), "listen", "where seeder serve listens (default "+daemon.DefaultAddress+")")
	allowVariables(cmd.Flags(), "listen")
}
