package mysql

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// objectsQuery lists the database's objects, each with the word that DROP calls it by.
const objectsQuery = `SELECT IF(TABLE_TYPE = 'VIEW', 'VIEW', 'TABLE'), TABLE_NAME FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE()`

const routinesQuery = `SELECT ROUTINE_TYPE, ROUTINE_NAME FROM information_schema.ROUTINES WHERE ROUTINE_SCHEMA = DATABASE()`

type object struct{ kind, name string }

// ApplyDDL cannot roll back, so it reads from the statements what they would destroy. If a statement fails, it drops what the earlier ones made, so that the run can be repeated.
func (s *session) ApplyDDL(ctx context.Context, script engine.DDL) error {
	database := cmp.Or(script.Database, s.database)
	if database == "" {
		return message.Usage("the DSN names no database to apply the schema to")
	}
	statements, err := confine(script.Statements, database)
	if err != nil {
		return err
	}
	losses, err := s.foreseeLosses(ctx, database, statements)
	if err != nil {
		return err
	}
	if err := script.Check(losses); err != nil {
		return err
	}
	s.ranScript = true
	runner := &ddlRunner{session: s}
	// A cascade from older rows could reach others, which the user has not agreed to lose.
	if err := runner.run(ctx, database, statements, s.userSettings(len(losses) == 0)); err != nil {
		return err
	}
	for _, warning := range runner.warnings() {
		if script.Warn != nil {
			script.Warn(warning)
		}
	}
	return s.do(ctx, "USE "+ident(cmp.Or(s.database, database)))
}

// foreseeLosses takes every row of a table that the statements would change to be at risk.
func (s *session) foreseeLosses(ctx context.Context, database string, statements []sqltext.Statement) ([]engine.Loss, error) {
	changed, hidden, err := myschema.ScriptChanges(ctx, s, database, statements)
	if err != nil {
		return nil, err
	}
	if len(hidden) > 0 {
		return nil, message.Refused("the DDL uses %s.%s, which the account has no privilege to read, so seeder cannot tell what it would destroy; "+
			"remove the statement, or connect as an account that can read it", hidden[0].Namespace, hidden[0].Name)
	}
	var losses []engine.Loss
	for _, name := range changed {
		counts, err := s.Count(ctx, []*schema.Table{{Namespace: name.Namespace, Name: name.Name}}, 0)
		if isServerError(err, errTableAccessDenied) {
			counts = []int64{1} // it may hold some
		} else if err != nil {
			return nil, err
		}
		if counts[0] > 0 {
			losses = append(losses, engine.Loss{Namespace: name.Namespace, Table: name.Name, Rows: counts[0]})
		}
	}
	return losses, nil
}

func (r *ddlRunner) run(ctx context.Context, database string, statements []sqltext.Statement, userSettings []setting) error {
	use := "USE " + ident(database)
	if err := r.do(ctx, use); err != nil {
		return err
	}
	before, err := r.objects(ctx)
	if err != nil {
		return err
	}
	// Cancelling a statement would cut the connection that the tidying up needs.
	uncancelled := context.WithoutCancel(ctx)
	err = r.do(uncancelled, setStatement(userSettings))
	for _, statement := range statements {
		if err = errors.Join(err, ctx.Err()); err != nil {
			break
		}
		if err = r.runStatement(uncancelled, statement); err != nil {
			err = fmt.Errorf("%s:%d: %w", statement.File, statement.Line, err)
		}
	}
	failure := r.do(uncancelled, "UNLOCK TABLES", commit, setStatement(runSettings(r.wait)), use)
	if err == nil {
		return failure
	}
	if failure != nil || r.dropNew(uncancelled, before, statements) != nil {
		return fmt.Errorf("%w; MySQL cannot roll back the statements before it, so drop what they made before you try again", err)
	}
	return err
}

func (s *session) objects(ctx context.Context) ([]object, error) {
	results, err := s.Query(ctx, objectsQuery, routinesQuery)
	var objects []object
	for _, result := range results {
		for _, row := range result.Rows {
			objects = append(objects, object{*row[0], *row[1]})
		}
	}
	return objects, err
}

// dropNew spares what was there before, and what some other client has made meanwhile.
func (s *session) dropNew(ctx context.Context, before []object, statements []sqltext.Statement) error {
	now, err := s.objects(ctx)
	if err != nil {
		return err
	}
	var drops []string
	for _, o := range now {
		if !slices.Contains(before, o) && mentions(statements, o.name) {
			drops = append(drops, "DROP "+o.kind+" "+ident(o.name))
		}
	}
	return s.do(ctx, drops...)
}
