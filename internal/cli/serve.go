package cli

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/daemon"
	"github.com/seeder/seeder/internal/run"
)

const maxRate = 1_000_000

func newServeCommand(a *app) *cobra.Command {
	var flags writeFlags
	var quiet bool
	c := daemon.Config{Address: daemon.DefaultAddress, Settle: 2 * time.Second}
	c.Load = func() (run.Options, error) { return flags.optionsWithDSN(a) }
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Wait for a database and its migrations, seed it, and reset or refill it on request",
		Long: "Serve waits for the server and for migrations, fills the tables that are empty, and then reports ready.\n" +
			"It serves a page and an HTTP API, and deletes rows only if it was started with --yes.\n" +
			"With SEEDER_TOKEN set, every route but /healthz and /readyz needs it as a bearer token.",
		Example: "  seeder serve --dsn postgres://localhost/shop --seed 1 --yes\n" +
			"  curl -d '{\"rows\": 5}' http://" + daemon.DefaultAddress + "/v1/refill",
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			c.Token = daemonToken()
			c.Log = newLog(a, quiet)
			d, err := daemon.Listen(cmd.Context(), c)
			if err != nil {
				return withGuardHint(err)
			}
			if err := d.Serve(cmd.Context()); err != nil {
				c.Log.Error("giving up", "error", err.Error())
				return errors.Join(errReported, err)
			}
			return nil
		},
	}
	flags.register(cmd)
	registerDaemonFlags(cmd, &c)
	cmd.Flags().BoolVarP(&quiet, "quiet", "q", false, "log only warnings and errors")
	cmd.Flags().Bool("json", false, "accepted as for refill; the log is always JSON")
	allowVariables(cmd.Flags(), "quiet")
	return cmd
}

func registerDaemonFlags(cmd *cobra.Command, c *daemon.Config) {
	flags := cmd.Flags()
	flags.Lookup("wait").Usage = "give up if no connection is made in this time (default never)"
	flags.Var(parsed("ADDRESS", &c.Address, parseAddress), "listen", "host and port; beyond loopback needs SEEDER_TOKEN (default "+daemon.DefaultAddress+")")
	flags.Var(listValue{"NAME", &c.Hosts}, "allow-host", "another name that requests may be addressed to")
	flags.Var(parsed("TIME", &c.Settle, parseDuration), "settle", "how long the schema must be still before seeding (default 2s)")
	flags.Var(listValue{"TABLE", &c.WaitFor}, "wait-for", "also wait until this table exists")
	flags.BoolVar(&c.Prime, "prime", false, "start with a prime, instead of filling the tables that are empty")
	flags.BoolVar(&c.Watch, "watch", false, "refill when the schema or the config changes")
	flags.Var(parsed("N", &c.Rate, parseRate), "rate", "keep adding this many rows a second, spread over the tables")
	flags.Var(parsed("MIB", &c.ResetLimit, parseMebibytes), "reset-limit", fmt.Sprintf("how many MiB of rows to keep for a reset (default %d)", run.DefaultResetLimit>>20))
	allowVariables(flags, "listen", "allow-host", "settle", "wait-for", "prime", "watch", "rate", "reset-limit")
}

func daemonToken() string { return strings.TrimSpace(os.Getenv("SEEDER_TOKEN")) }

func newLog(a *app, quiet bool) *slog.Logger {
	options := &slog.HandlerOptions{Level: slog.LevelInfo}
	if quiet {
		options.Level = slog.LevelWarn
	}
	return slog.New(slog.NewJSONHandler(a.err, options))
}

// parseAddress takes a bare port as one on loopback, and forgives a URL.
func parseAddress(text string) (string, error) {
	text = strings.TrimSuffix(strings.TrimPrefix(text, "http://"), "/")
	if !strings.Contains(text, ":") {
		text = "127.0.0.1:" + text
	}
	_, port, _ := net.SplitHostPort(text)
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return "", errors.New("expected a host and a port, such as " + daemon.DefaultAddress)
	}
	return text, nil
}

func parseRate(text string) (int64, error) {
	rate, err := config.ParseCount(text)
	if err != nil || rate > maxRate {
		return 0, errors.New("expected a count of rows from 0 to 1m")
	}
	return rate, nil
}

func parseMebibytes(text string) (int64, error) {
	mebibytes, err := strconv.ParseUint(strings.TrimSpace(text), 10, 32)
	if err != nil || mebibytes == 0 {
		return 0, errors.New("expected a whole number of MiB, 1 or more")
	}
	return int64(mebibytes) << 20, nil
}
