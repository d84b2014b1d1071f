package run

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// consentNeededError ends an attempt that cannot go on until the user agrees to a deletion.
type consentNeededError struct{ deletion guard.Deletion }

func (consentNeededError) Error() string { return "a deletion needs agreement" }

func (j *job) askConsent(ctx context.Context, deletion guard.Deletion) error {
	agreed, err := j.Consent.Ask(ctx, j.target.String(), deletion)
	if err == nil && !agreed {
		return message.Refused("nothing was deleted; --exclude TABLE leaves a table alone, and `seeder fill` adds rows and deletes none")
	}
	return err
}

// guardTarget gathers every name of what is written to: the DSN's, and the server's
// own once s is known, as a pooler or a link may give a database another.
func (j *job) guardTarget(s *schema.Schema) guard.Target {
	target := guard.Target{Hosts: j.target.Hosts, File: j.engine.DatabasesAreFiles}
	names := []string{j.target.Database}
	switch {
	case target.File:
		if resolved, err := filepath.EvalSymlinks(j.target.Path); err == nil && j.target.Path != "" {
			names = append(names, filepath.Base(resolved))
		}
	case s != nil:
		names = append(names, s.Database)
	}
	if j.engine.NamespacesAreDatabases {
		names = append(names, j.Namespaces...)
	}
	for _, name := range names {
		if name != "" && !slices.Contains(target.Databases, name) {
			target.Databases = append(target.Databases, name)
		}
	}
	return target
}

// checkNames applies the guards that need only the database's name.
func (j *job) checkNames(s *schema.Schema) error {
	if err := guard.CheckProduction(j.guardTarget(s), j.Consent.Confirm); err != nil {
		return err
	}
	return guard.CheckConfirmation(j.guardTarget(s), j.Consent.Confirm)
}

// scopeOf says what a plan would delete from tables that hold these counts.
func scopeOf(p *plan.Plan, held []int64) guard.Scope {
	scope := guard.Scope{Schema: p.Schema, Deleted: held}
	for _, table := range p.Tables {
		scope.Tables = append(scope.Tables, table.Def)
	}
	if p.Mode != plan.Refill {
		scope.Deleted = make([]int64, len(held))
	}
	return scope
}

// checkDeletionBeforeLock finds the likely refusals early, so that nobody is locked out for nothing. Only checkDeletion is final.
func (j *job) checkDeletionBeforeLock(ctx context.Context, session engine.Session, scope guard.Scope, agreed guard.Deletion) error {
	if j.Consent.Yes && guard.CheckRemote(j.guardTarget(scope.Schema), j.Consent.Confirm) == nil {
		return nil
	}
	return j.checkDeletion(ctx, session, scope, agreed)
}

// checkDeletion applies the guards on deleting. It returns a consentNeededError if only a person's agreement is lacking.
func (j *job) checkDeletion(ctx context.Context, session engine.Session, scope guard.Scope, agreed guard.Deletion) error {
	deletion := scope.Deletion()
	if len(deletion) == 0 {
		return nil
	}
	if err := guard.CheckRemote(j.guardTarget(scope.Schema), j.Consent.Confirm); err != nil {
		return err
	}
	if err := checkCascades(ctx, session, scope); err != nil {
		return err
	}
	// These come before the question, as they may change the answer.
	orphans, err := j.orphanWarnings(ctx, session, scope)
	if err != nil {
		return err
	}
	for _, warning := range slices.Concat(orphans, scope.UnseenWarnings(session.Fires)) {
		j.warn(warning)
	}
	return j.checkConsent(deletion, agreed, deletion.Refusal())
}

// checkConsent returns the refusal if the user has not agreed, and cannot be asked.
func (j *job) checkConsent(deletion, agreed guard.Deletion, refusal error) error {
	switch {
	case j.Consent.Yes || deletion.Within(agreed):
		return nil
	case j.Consent.Ask == nil:
		return refusal
	}
	return consentNeededError{deletion}
}

func checkCascades(ctx context.Context, session engine.Session, scope guard.Scope) error {
	if keys := scope.InboundKeys(); len(keys) > 0 {
		referring, err := session.Referring(ctx, keys)
		if err != nil {
			return err
		}
		if err := guard.CheckCascade(keys, referring); err != nil {
			return err
		}
	}
	writes := scope.WritesOnDelete(session.Fires)
	held, err := holdRows(ctx, session, targetsOf(writes))
	if err != nil {
		return err
	}
	if err := guard.CheckTriggers(writes, held); err != nil {
		return err
	}
	unseen := scope.UnseenOnDelete(session.Fires)
	if len(unseen) == 0 {
		return nil
	}
	outside := scope.Outside()
	if held, err = holdRows(ctx, session, outside); err != nil {
		return err
	}
	return guard.CheckUnseen(unseen, outside, held)
}

func checkInsertTriggers(ctx context.Context, session engine.Session, scope guard.Scope, filled []*schema.Table) error {
	writes := scope.DeletesOnInsert(session.Fires, filled)
	held, err := holdRows(ctx, session, targetsOf(writes))
	if err != nil {
		return err
	}
	return guard.CheckInsertTriggers(writes, held)
}

func targetsOf(writes []guard.TriggerWrite) []*schema.Table {
	return collection.Map(writes, func(write guard.TriggerWrite) *schema.Table { return write.To })
}

// holdRows gives 1 for each table that holds rows, 0 for an empty one, and guard.Uncounted where the account cannot tell.
func holdRows(ctx context.Context, session engine.Session, tables []*schema.Table) ([]int64, error) {
	if len(tables) == 0 {
		return nil, nil
	}
	isSeen := func(table *schema.Table) bool { return table.Unseen.Rows == "" }
	counts, err := session.Count(ctx, collection.Filter(tables, isSeen), 1)
	if err != nil {
		return nil, err
	}
	return guard.WithUncounted(tables, isSeen, counts), nil
}

func filledTables(p *plan.Plan) []*schema.Table {
	var filled []*schema.Table
	for _, table := range p.Tables {
		if table.Rows > 0 {
			filled = append(filled, table.Def)
		}
	}
	return filled
}

// loadWarnings are what the user should hear before the first write.
func (j *job) loadWarnings(session engine.Session, scope guard.Scope) []string {
	warnings := guard.RollbackWarnings(scope.Tables, j.Jobs)
	for _, write := range scope.WritesOnInsert(session.Fires) {
		warnings = append(warnings, write.String()+", which is outside the run")
	}
	return append(warnings, scope.UnseenWarnings(session.Fires)...)
}
