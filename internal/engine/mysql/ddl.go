package mysql

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// objectsQuery lists the database's objects, each with the word that DROP calls it by.
const objectsQuery = `SELECT IF(TABLE_TYPE = 'VIEW', 'VIEW', 'TABLE'), TABLE_NAME FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE()`

const routinesQuery = `SELECT ROUTINE_TYPE, ROUTINE_NAME FROM information_schema.ROUTINES WHERE ROUTINE_SCHEMA = DATABASE()`

type object struct{ kind, name string }

// ApplyDDL cannot roll back. If a statement fails, it drops what the earlier ones made, so that the run can be repeated.
func (s *session) ApplyDDL(ctx context.Context, statements []sqltext.Statement) error {
	if s.database == "" {
		return message.Usage("the DSN names no database to apply the schema to")
	}
	statements, err := confine(statements, s.database)
	if err != nil {
		return err
	}
	before, err := s.objects(ctx)
	if err != nil {
		return err
	}
	s.ranScript = true
	// Cancelling a statement would cut the connection that the tidying up needs.
	uncancelled := context.WithoutCancel(ctx)
	// Triggers and routines keep the sql_mode that they were made under, which must be the user's.
	userSettings := slices.DeleteFunc(slices.Clone(s.original), func(o setting) bool { return o.name != "sql_mode" && o.name != "time_zone" })
	err = s.do(uncancelled, setStatement(userSettings))
	for _, statement := range statements {
		if err = errors.Join(err, ctx.Err()); err != nil {
			break
		}
		if err = s.do(uncancelled, statement.SQL); err != nil {
			err = fmt.Errorf("%s:%d: %w", statement.File, statement.Line, err)
		}
	}
	failure := s.do(uncancelled, "UNLOCK TABLES", commit, setStatement(runSettings(s.wait)), "USE "+ident(s.database))
	if err == nil {
		return failure
	}
	if failure != nil || s.dropNew(uncancelled, before, statements) != nil {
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
