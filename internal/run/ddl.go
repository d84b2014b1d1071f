package run

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddlfile"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// prepareSchema reads the schema, after applying the DDL if the database has no tables.
// keep are the tables whose rows, if they hold any, are the DDL's.
func (j *job) prepareSchema(ctx context.Context, session engine.Session, agreed guard.Deletion) (s *schema.Schema, keep []*schema.Table, applied int, err error) {
	s, needsDDL, err := j.readSchema(ctx, session)
	if err != nil {
		return nil, nil, 0, err
	}
	if err := j.checkNames(s); err != nil {
		return nil, nil, 0, err
	}
	if !needsDDL && j.appliedDDL {
		return s, s.Tables, len(j.statements), nil
	}
	if !needsDDL {
		return s, ddlfile.InsertTargets(j.engine.Client, j.statements, s), 0, nil
	}
	if !j.engine.TransactionalDDL {
		if err := j.checkOptionsOffline(ctx); err != nil {
			return nil, nil, 0, err
		}
	}
	j.Observer.Phase("applying " + j.DDL)
	script := engine.DDL{
		Statements: slices.Concat(j.enterNamespace(), j.statements),
		Database:   j.ddlDatabase(),
		Warn:       j.warn,
		Approve:    func(losses []engine.Loss) error { return j.checkDDLLosses(s, losses, agreed) },
	}
	if err := session.ApplyDDL(ctx, script); err != nil {
		return nil, nil, 0, err
	}
	j.appliedDDL = true
	if s, err = session.ReadSchema(ctx, j.Namespaces); err != nil {
		return nil, nil, 0, err
	}
	return s, s.Tables, len(j.statements), nil
}

// readSchema reports needsDDL if there is DDL, and no table to keep it from being applied.
func (j *job) readSchema(ctx context.Context, session engine.Session) (s *schema.Schema, needsDDL bool, err error) {
	namespacesMayBeMissing := j.engine.DDLCreatesNamespaces && len(j.Namespaces) > 0
	if j.DDL != "" && namespacesMayBeMissing {
		// The DDL may be what creates the namespaces, and naming a missing one is an error.
		if s, err = session.ReadSchema(ctx, nil); err != nil || !hasTables(s, j.target.Namespaces) {
			return s, true, err
		}
	}
	if s, err = session.ReadSchema(ctx, j.Namespaces); err != nil {
		if slices.Equal(j.Namespaces, j.File.Schemas) {
			err = withPosition(j.File, "schemas", err)
		}
		return nil, false, err
	}
	return s, j.DDL != "" && !namespacesMayBeMissing && !hasTables(s, nil), nil
}

// enterNamespace puts the DDL's tables where the DSN says.
func (j *job) enterNamespace() []sqltext.Statement {
	if len(j.target.Namespaces) == 0 {
		return nil
	}
	return j.engine.EnterNamespace(j.target.Namespaces[0])
}

// ddlDatabase is the database that the DDL goes to, if --schema names others than the DSN's.
func (j *job) ddlDatabase() string {
	if !j.engine.NamespacesAreDatabases || len(j.Namespaces) == 0 || slices.Contains(j.Namespaces, j.target.Database) {
		return ""
	}
	return j.Namespaces[0]
}

// checkDDLLosses guards what the DDL destroys as checkDeletion guards a refill. s is the schema before the DDL.
func (j *job) checkDDLLosses(s *schema.Schema, losses []engine.Loss, agreed guard.Deletion) error {
	var inside, outside guard.Deletion
	for _, loss := range losses {
		table := collection.Find(s.Tables, func(t *schema.Table) bool { return t.Namespace == loss.Namespace && t.Name == loss.Table })
		rows := guard.TableRows{Table: strings.TrimPrefix(loss.Namespace+"."+loss.Table, "."), Rows: loss.Rows}
		if table != nil && j.covers(s, table) {
			inside = append(inside, rows)
		} else {
			outside = append(outside, rows)
		}
	}
	if err := guard.CheckDDLOutside(outside); err != nil {
		return err
	}
	if err := guard.CheckRemote(j.guardTarget(s), j.Consent.Confirm); err != nil {
		return err
	}
	if err := j.checkConsent(inside, agreed, inside.DDLRefusal()); err != nil {
		return err
	}
	for _, table := range inside {
		j.warn(fmt.Sprintf("the DDL deletes or alters %s of %s", message.Count(table.Rows, "older row"), table.Table))
	}
	return nil
}

// checkOptionsOffline plans from the DDL alone, so that a mistake in the flags or the
// config is found before statements that cannot be undone. Whatever else goes wrong is left to the server.
func (j *job) checkOptionsOffline(ctx context.Context) error {
	if s, err := j.readDDL(); err == nil && isFullyParsed(s) {
		if _, err := j.plan(ctx, nil, s, s.Tables); errors.Is(err, message.ErrUsage) {
			return err
		}
	}
	j.warn(j.engine.Title + " cannot roll back DDL: once created, the tables stay even if this run fails")
	return nil
}

func isFullyParsed(s *schema.Schema) bool {
	unread := func(t *schema.Table) bool { return t.Literals != nil && t.Literals.Unreadable != "" }
	return len(s.Warnings) == 0 && hasTables(s, nil) && !slices.ContainsFunc(s.Tables, unread)
}

// readDDL reads the schema from the text, as a server would give it for the namespaces asked for.
func (j *job) readDDL() (*schema.Schema, error) {
	statements := j.statements
	if j.target != nil {
		statements = slices.Concat(j.enterNamespace(), statements)
	}
	s, err := j.engine.ReadDDL(statements)
	if err != nil || len(j.Namespaces) == 0 {
		return s, err
	}
	for _, table := range s.Tables {
		table.Unlisted = table.Namespace != "" && !slices.Contains(j.Namespaces, table.Namespace)
	}
	return s, nil
}
