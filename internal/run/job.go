package run

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/planner"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// ErrNoTables is the cause when a database has no schema yet.
var ErrNoTables = errors.New("has no tables")

// job is a run's options, with everything read that can be read without a server.
type job struct {
	Options
	origin     Origin
	generators *gen.Registry
	// target is nil if there is no database.
	target     *engine.Target
	engine     *engine.Engine
	statements []sqltext.Statement
	warnings   []string
}

func newJob(ctx context.Context, options Options) (*job, error) {
	j := &job{Options: options.settled()}
	var err error
	if j.generators, j.origin, err = j.Generators(); err != nil {
		return nil, err
	}
	if err := j.findTarget(ctx); err != nil {
		return nil, err
	}
	if j.DDL != "" {
		j.statements, err = registry.LoadDDL(j.engine, j.DDL, j.Stdin)
	}
	if options.DDL == "" {
		err = inFile(j.File, "ddl", err)
	}
	return j, err
}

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
	if j.engine.NamespacesAreDatabases && j.DB == nil && j.target.Database == "" && len(j.Namespaces) == 0 {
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

// plan builds the plan. With no session, the rows that the DDL inserts are all that the tables hold.
func (j *job) plan(ctx context.Context, session engine.Session, s *schema.Schema, keep []*schema.Table) (*plan.Plan, error) {
	if !hasTables(s, nil) {
		return nil, j.errNoTables()
	}
	options := plan.Options{
		Mode: j.Mode, Seed: j.origin.Seed, Now: j.origin.Now, Clock: time.Now(),
		Rows: *j.Rows, TableRows: j.TableRows, Tables: j.Tables, Exclude: j.Exclude, Keep: keep,
		Rules: j.File.Rules, Proposer: infer.New(s, !j.File.Rules.NoGuess), SkipUnsolved: j.SkipUnsolved,
	}
	options.Fires = func(*schema.Table) bool { return j.Triggers || !j.engine.SuspendsTriggers }
	if session != nil {
		options.Fires = session.Fires
	}
	p, err := planner.Build(ctx, s, session, j.generators, options)
	if errors.Is(err, message.ErrUsage) {
		return nil, cmp.Or(j.checkFilePatterns(s), err)
	}
	return p, err
}

func (j *job) errNoTables() error {
	what := fmt.Sprintf("the database %s", j.target)
	if j.DDL != "" {
		what = "the DDL in " + j.DDL
	}
	if len(j.Namespaces) > 0 {
		what = fmt.Sprintf("the schema %q of %s", j.Namespaces[0], what)
	}
	if j.DDL != "" {
		return message.Usage("%s %w", what, ErrNoTables)
	}
	return message.Usage("%s %w; run your migrations first, or pass --ddl FILE to apply a schema", what, ErrNoTables)
}

// hasTables reports whether the user has a table in the namespaces, or in any if none is named.
func hasTables(s *schema.Schema, namespaces []string) bool {
	return slices.ContainsFunc(s.Tables, func(t *schema.Table) bool {
		return !t.Unlisted && t.Protected == "" && (len(namespaces) == 0 || t.Namespace == "" || slices.Contains(namespaces, t.Namespace))
	})
}
