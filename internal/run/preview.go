package run

import (
	"context"
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/sql/ddlfile"
)

// DryRun is what Execute would do with the same options. It holds no connection.
type DryRun struct {
	Plan   *plan.Plan
	Origin Origin
	// Database names the database for people. It is empty if there is none.
	Database string
	// FromDDL is true if the schema came from the DDL files rather than from a server.
	FromDDL bool
	// Warnings are those of the reader, the planner and the guards.
	Warnings []string
	// LoadWarnings are those of the Warnings that concern only a load into a live database.
	LoadWarnings []string
	// Triggers and Workers are the settings in force, from the options or the file.
	Triggers bool
	Workers  int
	// Refusals are what the guards would say, even with --yes.
	Refusals []string
	// Inputs are the files that were read, which no output may replace.
	Inputs Inputs
}

// Preview plans a run without writing anything or creating any file. The
// schema comes from the DDL if there is no database, or one with no tables.
func Preview(ctx context.Context, options Options) (*DryRun, error) {
	j, err := newJob(ctx, options)
	if err != nil {
		return nil, err
	}
	found, err := j.openSnapshot(ctx)
	if err != nil {
		return nil, err
	}
	defer found.close()
	if found.needsDDL {
		return j.previewDDL(ctx)
	}
	keep := ddlfile.InsertTargets(j.engine.Client, j.statements, found.schema)
	p, err := j.plan(ctx, found.session, found.schema, keep)
	if err != nil {
		return nil, err
	}
	return j.previewGuards(ctx, found.session, p)
}

func (j *job) previewDDL(ctx context.Context) (*DryRun, error) {
	s, err := j.readDDL()
	if err != nil {
		return nil, err
	}
	p, err := j.plan(ctx, nil, s, s.Tables)
	if err != nil {
		return nil, err
	}
	scope := scopeOf(p, existingCounts(p))
	dryRun := j.newDryRun(p, guard.RollbackWarnings(scope.Tables, j.Jobs))
	dryRun.FromDDL = true
	if j.target == nil {
		return dryRun, nil
	}
	return dryRun, dryRun.addRefusal(j.checkNames(nil))
}

func (j *job) previewGuards(ctx context.Context, session engine.Session, p *plan.Plan) (*DryRun, error) {
	scope := scopeOf(p, existingCounts(p))
	orphans, err := j.orphanWarnings(ctx, session, scope)
	if err != nil {
		return nil, err
	}
	dryRun := j.newDryRun(p, slices.Concat(orphans, j.loadWarnings(session, scope)))
	nameError := j.checkNames(p.Schema)
	if nameError == nil && len(scope.Deletion()) > 0 {
		nameError = guard.CheckRemote(j.guardTarget(p.Schema), j.Consent.Confirm)
	}
	cascadeError := checkCascades(ctx, session, scope)
	insertError := checkInsertTriggers(ctx, session, scope, filledTables(p))
	return dryRun, errors.Join(dryRun.addRefusal(nameError), dryRun.addRefusal(cascadeError), dryRun.addRefusal(insertError))
}

func (j *job) newDryRun(p *plan.Plan, loadWarnings []string) *DryRun {
	dryRun := &DryRun{
		Plan:         p,
		Origin:       j.origin,
		Triggers:     j.Triggers,
		Workers:      j.Workers,
		Warnings:     allWarnings(p, slices.Concat(unseenRowWarnings(p), loadWarnings)),
		LoadWarnings: loadWarnings,
		Refusals:     []string{},
		Inputs:       j.inputs(),
	}
	if j.target != nil {
		dryRun.Database = j.target.String()
	}
	return dryRun
}

// addRefusal records a refusal, and returns any other error.
func (d *DryRun) addRefusal(err error) error {
	if !errors.Is(err, message.ErrRefused) {
		return err
	}
	d.Refusals = append(d.Refusals, err.Error())
	return nil
}
