package run

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// question ends an attempt that cannot go on until a person agrees to a deletion.
type question struct{ deletion guard.Deletion }

func (question) Error() string { return "a deletion needs agreement" }

func (j *job) ask(ctx context.Context, deletion guard.Deletion) error {
	agreed, err := j.Consent.Ask(ctx, j.target.String(), deletion)
	if err == nil && !agreed {
		return message.Refused("nothing was deleted; --exclude TABLE leaves a table alone, and `seeder fill` adds rows and deletes none")
	}
	return err
}

// place gathers every name of what is written to: the DSN's, and the server's
// own once s is known, as a pooler or a link may give a database another.
func (j *job) place(s *schema.Schema) guard.Place {
	place := guard.Place{Hosts: j.target.Hosts, File: j.engine.DatabasesAreFiles}
	names := []string{j.target.Database}
	switch {
	case place.File:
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
		if name != "" && !slices.Contains(place.Databases, name) {
			place.Databases = append(place.Databases, name)
		}
	}
	return place
}

// clearName applies the guards that need only the database's name.
func (j *job) clearName(s *schema.Schema) error {
	if err := guard.Production(j.place(s), j.Consent.Confirm); err != nil {
		return err
	}
	return guard.Mistaken(j.place(s), j.Consent.Confirm)
}

// scopeOf says what a plan would delete from tables that hold these counts.
func scopeOf(p *plan.Plan, held []int64) guard.Scope {
	scope := guard.Scope{Schema: p.Schema, Lost: held}
	for _, table := range p.Tables {
		scope.Tables = append(scope.Tables, table.Def)
	}
	if p.Mode != plan.Refill {
		scope.Lost = make([]int64, len(held))
	}
	return scope
}

// clearUnlocked finds the likely refusals early, so that nobody is locked out for nothing. Only clear is final.
func (j *job) clearUnlocked(ctx context.Context, session engine.Session, scope guard.Scope, agreed guard.Deletion) error {
	if j.Consent.Yes && guard.Remote(j.place(scope.Schema), j.Consent.Confirm) == nil {
		return nil
	}
	return j.clear(ctx, session, scope, agreed)
}

// clear applies the guards on deleting. It returns a question if only a person's agreement is lacking.
func (j *job) clear(ctx context.Context, session engine.Session, scope guard.Scope, agreed guard.Deletion) error {
	deletion := scope.Deletion()
	if len(deletion) == 0 {
		return nil
	}
	if err := guard.Remote(j.place(scope.Schema), j.Consent.Confirm); err != nil {
		return err
	}
	if err := clearCascades(ctx, session, scope); err != nil {
		return err
	}
	switch {
	case j.Consent.Yes || deletion.Within(agreed):
		return nil
	case j.Consent.Ask == nil:
		return deletion.Unagreed()
	}
	return question{deletion}
}

func clearCascades(ctx context.Context, session engine.Session, scope guard.Scope) error {
	if keys := scope.InboundKeys(); len(keys) > 0 {
		referring, err := session.Referring(ctx, keys)
		if err != nil {
			return err
		}
		if err := guard.Cascade(keys, referring); err != nil {
			return err
		}
	}
	reaches := scope.DeleteReaches(session.Fires)
	if len(reaches) == 0 {
		return nil
	}
	tables := make([]*schema.Table, len(reaches))
	for i, reach := range reaches {
		tables[i] = reach.To
	}
	held, err := session.Count(ctx, tables, 1)
	if err != nil {
		return err
	}
	return guard.TriggerCascade(reaches, held)
}

// cautions are what the user should hear before the first write.
func (j *job) cautions(session engine.Session, scope guard.Scope) []string {
	cautions := guard.Irreversible(scope.Tables, j.Jobs)
	for _, reach := range scope.InsertReaches(session.Fires) {
		cautions = append(cautions, reach.String()+", which is outside the run")
	}
	return cautions
}
