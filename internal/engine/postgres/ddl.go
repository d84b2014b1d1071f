package postgres

import (
	"context"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
)

const duplicateObject = "42710"

// The role comes first, as it may be what allows the rest to be set back.
const settingsQuery = `SELECT name, pg_catalog.current_setting(name) FROM (
	VALUES (1, 'session_authorization'), (2, 'role') UNION ALL
	SELECT 3, name FROM pg_catalog.pg_settings WHERE context IN ('user', 'superuser') AND name !~ '^transaction_(isolation|read_only|deferrable)$'
	) s(place, name) ORDER BY place`

// A ddlRunner runs the statements of a script, each file from the same settings.
type ddlRunner struct {
	session *session
	pipe    *pipeline
	script  engine.DDL
	older   *olderRows
	roles   roleFilter
	// settings are those from before the script, as rows of a VALUES list.
	settings []string
	// callerSettings are the caller's own statements, which are in no file and hold for all of them.
	callerSettings []string
	// changed are the settings of the current file, to be made again after a commit.
	changed []string
	// dirty means that the settings may differ from those before the script.
	dirty    bool
	deferred bool
	skipped  []string
	// committed says why part of the script was committed, if it was.
	committed string
}

func (s *session) ApplyDDL(ctx context.Context, script engine.DDL) error {
	steps, err := adapt(script.Statements)
	if err != nil {
		return err
	}
	if _, err := s.resolve(ctx); err != nil {
		return err
	}
	a := &ddlRunner{session: s, script: script}
	err = s.withPipeline(ctx, func(p *pipeline) error {
		a.pipe, a.roles.pipe = p, p
		return a.run(steps)
	})
	s.catalog = nil
	if len(a.roles.places) > 0 {
		s.warnings = append(s.warnings, a.roles.warning())
	}
	if len(a.skipped) > 0 {
		s.warnings = append(s.warnings, fmt.Sprintf("skipped %s about roles, privileges or settings that this server does not allow, the first at %s",
			message.Count(len(a.skipped), "statement"), a.skipped[0]))
	}
	if a.committed == "" {
		return err
	}
	if err != nil {
		return fmt.Errorf("%w; the DDL before that was committed, as %s, so drop what it made before trying again", err, a.committed)
	}
	s.warnings = append(s.warnings, "the DDL was committed apart from the rows, as "+a.committed)
	return nil
}

func (a *ddlRunner) run(steps []adaptedStatement) (err error) {
	if err := a.session.stopGivingWay(a.pipe); err != nil {
		return err
	}
	if a.older, err = a.session.countOlderRows(a.pipe); err != nil {
		return err
	}
	a.pipe.Exec(checkDeferred)
	a.pipe.Send(query(settingsQuery, func(r *row) {
		a.settings = append(a.settings, "("+quoteText(r.text())+","+quoteText(r.text())+")")
	}))
	if err := a.pipe.Wait(); err != nil {
		return err
	}
	var all, held int64
	for _, step := range steps {
		all += step.Locks
	}
	// The lock table can grow somewhat past the size that it is sure of, and committing is the last resort.
	slots := a.session.server.lockSlots * 6 / 5
	for i, step := range steps {
		if step.SQL = a.roles.filter(step); step.SQL != "" {
			a.send(step)
		}
		last := i == len(steps)-1
		if last || steps[i+1].Script() != step.Script() {
			a.endFile(step, last)
		}
		if last {
			a.roles.dropPlaceholders()
		}
		held += step.Locks
		needsLocksFreed := all > slots && (held > slots/4 || last)
		if step.MustCommit {
			a.commit("PostgreSQL cannot use an enum value in the transaction that adds it")
		} else if needsLocksFreed {
			a.commit("it takes more locks than max_locks_per_transaction allows")
			held = 0
		}
	}
	return a.checkLosses()
}

func (a *ddlRunner) checkLosses() error {
	losses, err := a.older.losses(a.pipe)
	if err != nil {
		return err
	}
	return a.script.Check(losses)
}

func (a *ddlRunner) send(step adaptedStatement) {
	// A run of INSERTs may rely on deferred checks, and those block any ALTER TABLE after it.
	if step.Writes != a.deferred {
		a.setDeferred(step, step.Writes)
	}
	sent := request{SQL: step.SQL, Failed: func(err *pgconn.PgError) error { return a.failed(step, err) }}
	sent.Done = func(int64) error {
		if a.session.conn.TxStatus() != 'T' {
			return fmt.Errorf("%s: the statement ended the run's transaction; remove the COMMIT from it", step.Place(0))
		}
		return nil
	}
	switch {
	case step.Copies:
		a.pipe.Copy(sent, func(write func([]byte) error) error { return write([]byte(step.CopyData)) })
	case step.Optional:
		tryInSavepoint(a.pipe, sent)
	default:
		a.pipe.Send(sent)
	}
	if step.Sets && step.Line == 0 {
		a.callerSettings = append(a.callerSettings, step.SQL)
	} else if step.Sets {
		a.changed = append(a.changed, step.SQL)
	}
	a.dirty = a.dirty || step.Sets || step.MaySet
}

func (a *ddlRunner) setDeferred(at adaptedStatement, deferred bool) {
	sql := checkDeferred
	a.deferred = deferred
	if deferred {
		sql = deferChecks
	}
	a.pipe.Send(request{SQL: sql, Failed: func(err *pgconn.PgError) error {
		return &serverError{doing: "checking the rows inserted up to " + at.Place(0), cause: err, verbatim: true}
	}})
}

func (a *ddlRunner) failed(step adaptedStatement, err *pgconn.PgError) error {
	notForThisServer := err.Code == undefinedObject || err.Code == insufficientPrivilege || err.Code == duplicateSchema
	roleIsThere := step.ManagesRoles && err.Code == duplicateObject
	if step.Optional && (notForThisServer || roleIsThere) {
		if !step.Sets {
			a.skipped = append(a.skipped, step.Place(0)+": "+err.Message)
		}
		return nil
	}
	return &serverError{doing: step.Place(int(err.Position)), cause: err, verbatim: true}
}

func (a *ddlRunner) endFile(step adaptedStatement, last bool) {
	if a.deferred {
		a.setDeferred(step, false)
	}
	if a.dirty {
		a.pipe.Exec("SELECT pg_catalog.set_config(name, old, true) FROM (VALUES " + strings.Join(a.settings, ",") +
			") s(name, old) WHERE pg_catalog.current_setting(name) <> old")
	}
	a.changed = nil
	a.dirty = len(a.callerSettings) > 0
	if last {
		a.callerSettings = nil
	}
	a.replay(a.callerSettings)
}

// commit gives up all-or-nothing for the DDL alone, where the server leaves no other way.
func (a *ddlRunner) commit(reason string) {
	if err := a.checkLosses(); err != nil {
		a.pipe.fail(err)
		return
	}
	a.pipe.Send(statement("committing the DDL", "COMMIT"))
	if a.pipe.Wait() != nil {
		return
	}
	a.committed = reason
	a.deferred = false
	a.session.begin(a.pipe)
	a.session.lockDatabase(a.pipe)
	a.older.startWatching(a.pipe)
	a.pipe.Exec(checkDeferred)
	a.replay(a.callerSettings)
	a.replay(a.changed)
}

func (a *ddlRunner) replay(settings []string) {
	for _, sql := range settings {
		// One that the server refuses was dealt with the first time.
		tryInSavepoint(a.pipe, request{SQL: sql, Failed: func(*pgconn.PgError) error { return nil }})
	}
}
