package run

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/ddlfile"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/trial"
)

// job is a run's options, with everything read that can be read without a server.
type job struct {
	Options
	origin     Origin
	generators *gen.Registry
	// target is nil if there is no database.
	target     *engine.Target
	engine     *engine.Engine
	statements []sqltext.Statement
	ddlFiles   []string
	warnings   []string
	// appliedDDL means that an attempt has applied the DDL, which its rollback may have left in place.
	appliedDDL bool
	// findings are what the server has said so far of rows that triggers have a say in.
	findings trial.Findings
	// timeTried is how long the attempts took that were rolled back to try other rows.
	timeTried time.Duration
	// rehearsed means that a few rows of each table have been tried ahead of a large load.
	rehearsed bool
}

func newJob(ctx context.Context, options Options) (*job, error) {
	j := &job{Options: options.withDefaults()}
	var err error
	if j.generators, j.origin, err = j.Generators(); err != nil {
		return nil, err
	}
	if err := j.findTarget(ctx); err != nil {
		return nil, err
	}
	j.findings = trial.Findings{MaySuspend: j.engine.SuspendsTriggers, SkipUnsolved: j.SkipUnsolved}
	if j.DDL != "" {
		var loaded ddlfile.Loaded
		loaded, err = registry.LoadDDL(j.engine, j.DDL, j.Stdin)
		j.statements, j.ddlFiles = loaded.Statements, loaded.Files
	}
	if options.DDL == "" {
		err = withPosition(j.File, "ddl", err)
	}
	return j, err
}

// findTarget sets the engine, and the target if there is a database.
func (j *job) findTarget(ctx context.Context) (err error) {
	switch {
	case j.DB != nil:
		j.target, err = registry.TargetOf(ctx, j.DB, j.Dialect)
	case j.DSN != "":
		j.target, err = registry.ParseDSN(j.DSN)
	case j.DDL == "":
		return errNoDatabase()
	case j.Dialect == "":
		return message.Usage("--ddl needs --dsn to apply it to a database, or --dialect %s to read it with no server", registry.OneOf(registry.Names()))
	default:
		if j.engine = registry.Find(j.Dialect); j.engine == nil {
			return message.Usage("unknown dialect %q; choose %s", j.Dialect, registry.OneOf(registry.Names()))
		}
		return nil
	}
	if err != nil {
		return err
	}
	j.engine = j.target.Engine
	if j.Dialect != "" && registry.Find(j.Dialect) != j.engine {
		return message.Usage("--dialect is %s, but the DSN is for %s", j.Dialect, j.engine.Name())
	}
	if len(j.Namespaces) == 0 {
		j.Namespaces = j.target.Namespaces
	}
	namesNoDatabase := j.DB == nil && j.target.Database == "" && len(j.Namespaces) == 0
	if j.engine.NamespacesAreDatabases && namesNoDatabase {
		return message.Usage("the DSN names no database; end it with /DBNAME, or pass --schema DBNAME")
	}
	return nil
}

func errNoDatabase() error {
	examples := registry.Describe(func(e *engine.Engine) string { return "\n  --dsn " + e.DSN.Example })
	return message.Usage("no database: pass --dsn, or set SEEDER_DSN or DATABASE_URL, as in%s", strings.Join(examples, ""))
}

func (j *job) warn(message string) {
	if !slices.Contains(j.warnings, message) {
		j.warnings = append(j.warnings, message)
		j.Observer.Warn(message)
	}
}

// newWritingJob also refuses, before any connection is made, a database that must not be written to.
func newWritingJob(ctx context.Context, options Options) (*job, error) {
	if options.DSN == "" && options.DB == nil {
		return nil, errNoDatabase()
	}
	j, err := newJob(ctx, options)
	if err != nil {
		return nil, err
	}
	if j.target.ReadOnly {
		return nil, message.Usage("the DSN opens %s read-only; drop that parameter to write to it", j.target)
	}
	return j, guard.CheckProduction(j.guardTarget(nil), j.Consent.Confirm)
}
