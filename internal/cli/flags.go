package cli

import (
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
)

// The three groups of flags nest. A command registers one, and asks it for run.Options.

// dataFlags decide what generators give: --seed, --now, --locale and --config.
type dataFlags struct {
	given      run.Options
	configPath string
}

func (f *dataFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(parsed("N", &f.given.Seed, parseSeed), "seed", "give the same rows every time; also pins the clock to 2025-01-01")
	flags.Var(parsed("DATE", &f.given.Now, parseClock), "now", "the present, as the data sees it: a date, a date and time, or today")
	flags.StringVar(&f.given.Locale, "locale", "", "the `NAME` of a language and country, such as de_DE (default en_US)")
	flags.Var(parsed("FILE", &f.configPath, nonEmpty), "config", "the config file (default seeder.yaml here, or in your config folder)")
	allowVariables(flags, "seed", "now", "locale", "config")
	completeWith(cmd, "now", "today", "now")
	completeWith(cmd, "locale", locale.Names()...)
	completeWith(cmd, "seed")
}

// options reads the config file. Options.Generators then gives the registry, the seed and the clock.
func (f *dataFlags) options() (run.Options, error) {
	options := f.given
	path, err := config.Find(f.configPath)
	if err == nil {
		options.File, err = config.Load(path)
	}
	return options, err
}

// planFlags add the database or its DDL, and which tables get how many rows.
type planFlags struct {
	dataFlags
	cmd *cobra.Command
}

func (f *planFlags) register(cmd *cobra.Command) {
	f.cmd = cmd
	flags, given := cmd.Flags(), &f.given
	flags.SortFlags = false
	flags.Var(parsed("DSN", &given.DSN, nonEmpty), "dsn", "the database (default $SEEDER_DSN, $DATABASE_URL or the PG* variables)")
	flags.Var(rowsValue{given}, "rows", "rows for each table, or table=N for one; repeatable; 50k and 1e6 work (default 30)")
	flags.Var(listValue{"GLOB", &given.Tables}, "tables", "only these tables: globs, repeated or joined by commas")
	flags.Var(listValue{"GLOB", &given.Exclude}, "exclude", "leave these tables as they are")
	flags.Var(listValue{"NAME", &given.Namespaces}, "schema", "only these PostgreSQL schemas or MySQL databases")
	flags.Var(parsed("PATH", &given.DDL, nonEmpty), "ddl", "a schema file, a folder of migrations or -, for a database with no tables")
	flags.Var(parsed("NAME", &given.Dialect, parseDialect), "dialect", dialectChoices()+": read --ddl with no server")
	f.dataFlags.register(cmd)
	flags.BoolVar(&given.SkipUnsolved, "skip-unsolved", false, "leave out the tables whose constraints cannot be met, and fill the rest")
	flags.BoolVar(&given.Triggers, "triggers", false, "let triggers fire where they would be suspended")
	flags.Var(parsed("TIME", &given.Wait, parseDuration), "wait", "keep trying to connect for this long, such as 60s")
	flags.Var(parsed("TIME", &given.LockTimeout, parseTimeout), "lock-timeout", "give up on a lock after this long (default "+run.DefaultLockTimeout.String()+")")
	flags.Var(parsed("N", &given.Workers, between(1, maxWorkers)), "workers", "threads that generate rows (default one for each core, up to 8)")
	allowVariables(flags, "dsn", "rows", "tables", "exclude", "schema", "ddl", "skip-unsolved", "triggers", "wait", "lock-timeout", "workers")
	completeWith(cmd, "dialect", registry.Names()...)
	for _, name := range []string{"rows", "tables", "exclude", "schema", "wait", "lock-timeout", "workers"} {
		completeWith(cmd, name)
	}
}

// registerPrime adds --prime, for a command that otherwise goes by refill.
func (f *planFlags) registerPrime(cmd *cobra.Command, usage string) {
	cmd.Flags().BoolFunc("prime", usage, func(text string) error {
		on, err := strconv.ParseBool(text)
		if f.given.Mode = plan.Refill; on {
			f.given.Mode = plan.Prime
		}
		return err
	})
}

// options are for run.Preview. With --ddl and --dialect, a DSN in the environment is not used.
func (f *planFlags) options(a *app) (run.Options, error) {
	options, err := f.optionsWithDSN(a)
	if options.DDL != "" && options.Dialect != "" && !f.cmd.Flags().Changed("dsn") {
		options.DSN = ""
	}
	return options, err
}

// optionsWithDSN take the DSN from the environment if no flag gives one.
func (f *planFlags) optionsWithDSN(a *app) (run.Options, error) {
	options, err := f.dataFlags.options()
	if err != nil {
		return options, err
	}
	options.Stdin = a.in
	if options.DSN == "" {
		options.DSN = registry.DSNFromEnvironment()
	}
	// A switch that is turned off beats the file too, though it looks unset in the options.
	flags, file := f.cmd.Flags(), options.File
	file.Triggers = file.Triggers && !isGiven(flags, "triggers")
	file.SkipUnsolved = file.SkipUnsolved && !isGiven(flags, "skip-unsolved")
	if isGiven(flags, "wait") {
		file.Wait = 0
	}
	return options, nil
}

// writeFlags add what only a run that writes needs.
type writeFlags struct{ planFlags }

func (f *writeFlags) register(cmd *cobra.Command) {
	f.planFlags.register(cmd)
	flags := cmd.Flags()
	flags.Var(parsed("N", &f.given.Jobs, between(1, maxJobs)), "jobs", "load over this many connections; above 1, gives up all-or-nothing")
	flags.BoolVarP(&f.given.Consent.Yes, "yes", "y", false, "delete the rows that the tables hold without asking")
	flags.StringArrayVar(&f.given.Consent.Confirm, "confirm", nil, "vouch for `DBNAME`, which looks like production or is on another host")
	completeWith(cmd, "jobs")
	completeWith(cmd, "confirm")
}

const (
	maxWorkers = 256
	maxJobs    = 64
	maxWait    = 24 * time.Hour
)
