package run

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/seeder/seeder/internal/baseline"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
)

// DefaultResetLimit is how many bytes of rows a Resetter keeps.
const DefaultResetLimit = 64 << 20

// ErrNotSeeded is the cause when a Resetter has no seeding to go back to.
var ErrNotSeeded = errors.New("there is no seeding to go back to")

// Resetter seeds one database, and later puts it back as the last seeding left it. It is safe for concurrent use.
type Resetter struct {
	// Limit is how many bytes of rows to keep.
	Limit int64
	// ReuseConnection keeps a reset's connection for the next one, where that makes it quicker.
	ReuseConnection bool

	mutex     sync.Mutex
	last      *seeding
	connector engine.Connector
}

// ResetSummary is what a committed reset did. Its JSON is a public format.
type ResetSummary struct {
	// Mode is "reset".
	Mode     string `json:"mode"`
	Database string `json:"database"`
	// Tables and Sequences are those that had changed.
	Tables        []baseline.Restored `json:"tables"`
	Sequences     []string            `json:"sequences"`
	SchemaChanged bool                `json:"schema_changed"`
	// Seeded is the run that took the reset's place, if one had to. A warning says why.
	Seeded   *Summary `json:"seeded"`
	Warnings []string `json:"warnings"`
	Seconds  float64  `json:"seconds"`
}

// Seed is Execute, and keeps what the run leaves in the tables that the globs choose. Without consent to delete, it keeps nothing.
func (r *Resetter) Seed(ctx context.Context, options Options, tables []string) (*Summary, error) {
	return r.seedAndKeep(ctx, options, tables, false)
}

// StartOver is Seed for a run that may follow an outage. If it finds nothing to add, the rows may be as a test left them,
// so the last seeding of the same schema still counts.
func (r *Resetter) StartOver(ctx context.Context, options Options, tables []string) (*Summary, error) {
	return r.seedAndKeep(ctx, options, tables, true)
}

func (r *Resetter) seedAndKeep(ctx context.Context, options Options, tables []string, startsOver bool) (*Summary, error) {
	if !options.Consent.Yes {
		return Execute(ctx, options)
	}
	summary, err := r.execute(ctx, options, tables)
	if err != nil {
		return nil, err
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	foundNothingToAdd := startsOver && summary.Rows == 0
	if !foundNothingToAdd || r.last == nil || !r.last.hasSchemaOf(summary.seeding) {
		r.last = summary.seeding
	}
	return summary, nil
}

func (r *Resetter) execute(ctx context.Context, options Options, tables []string) (*Summary, error) {
	if len(tables) == 0 && options.File != nil {
		tables = options.File.Include
	}
	options.keepFor = &keepRequest{tables: tables, limit: r.Limit}
	return Execute(ctx, options)
}

// Forget drops the last seeding.
func (r *Resetter) Forget() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.last = nil
}

// Notice is empty if the rows of the last seeding are kept, and otherwise says what a reset will do instead.
func (r *Resetter) Notice() string {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	switch {
	case r.last == nil || r.last.rows != nil:
		return ""
	case r.last.repeatable:
		return r.last.notKept + ", so a reset will refill the tables"
	}
	return r.last.notKept + ", so a reset will be refused"
}

// Reset puts back the rows and sequences of the last seeding, or seeds again where it cannot. observer hears of that run.
func (r *Resetter) Reset(ctx context.Context, observer Observer) (*ResetSummary, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.last == nil {
		return nil, ErrNotSeeded
	}
	started, options := time.Now(), r.last.options
	options.Observer = observer
	j, err := r.newJob(ctx, options)
	if err != nil {
		return nil, err
	}
	summary := &ResetSummary{Mode: "reset", Database: j.target.String(), Tables: []baseline.Restored{}, Sequences: []string{}, Warnings: []string{}}
	result, err := j.restore(ctx, r.last)
	switch {
	case err == nil:
		summary.Tables, summary.Sequences = append(summary.Tables, result.Tables...), append(summary.Sequences, result.Sequences...)
		summary.Warnings = append(summary.Warnings, result.Warnings...)
	case errors.Is(err, errSchemaChanged):
		summary.SchemaChanged = true
		err = r.planAgain(ctx, options, summary)
	case errors.Is(err, errNotKept):
		err = r.refillInstead(ctx, options, summary, r.last.notKept)
	case errors.Is(err, baseline.ErrRejected):
		err = r.refillInstead(ctx, options, summary, causeOf(err).Error())
	}
	if err != nil {
		return nil, err
	}
	summary.Seconds = time.Since(started).Round(100 * time.Microsecond).Seconds()
	return summary, nil
}

// newJob reads no DDL, and suspends every trigger that it can, as the kept rows hold what those did.
func (r *Resetter) newJob(ctx context.Context, options Options) (*job, error) {
	j := &job{Options: options.withDefaults()}
	j.DDL, j.Triggers, j.Jobs = "", false, 1
	if err := j.findTarget(ctx); err != nil {
		return nil, err
	}
	if reusing, ok := j.target.Connector.(engine.ReusingConnector); ok && r.ReuseConnection {
		if r.connector == nil {
			r.connector = reusing.Reusing()
		}
		j.target.Connector = r.connector
	}
	return j, nil
}

func causeOf(err error) error {
	if failed, ok := errors.AsType[*AbortedError](err); ok {
		return failed.Cause
	}
	return err
}

// refillInstead is only for a seeding that a refill repeats, as any other has rows that seeder cannot make.
func (r *Resetter) refillInstead(ctx context.Context, options Options, summary *ResetSummary, why string) error {
	if !r.last.repeatable {
		return message.Refused("%s; a refill would not give the same rows, so nothing was reset. "+
			"Leave out the tables concerned with --exclude, or refill if any rows will do", why)
	}
	options.Mode = plan.Refill
	summary.Warnings = append(summary.Warnings, why+", so the tables were refilled")
	return r.seedAgain(ctx, options, summary)
}

// planAgain deletes only from tables in which seeder made every row. The others may hold an installer's or a migration's.
func (r *Resetter) planAgain(ctx context.Context, options Options, summary *ResetSummary) error {
	const changed = "the schema has changed since the last seeding, so "
	const stay = "; that deletes nothing, so rows written since the seeding stay, and later resets keep them"
	if options.Mode == plan.Prime {
		summary.Warnings = []string{changed + "the database was primed again" + stay}
		return r.seedAgain(ctx, options, summary)
	}
	options.Mode, options.replaceOnly = plan.Refill, r.last.generated
	err := r.seedAgain(ctx, options, summary)
	if errors.Is(err, message.ErrRefused) {
		options.Mode = plan.FillEmpty
		summary.Warnings = []string{changed + "the empty tables were planned and filled" + stay}
		return r.seedAgain(ctx, options, summary)
	}
	summary.Warnings = []string{changed + "the tables were planned and seeded again"}
	if err == nil && !r.last.repeatable {
		summary.Warnings[0] += "; those with rows that seeder did not make were left as they are, and later resets keep them so"
	}
	return err
}

func (r *Resetter) seedAgain(ctx context.Context, options Options, summary *ResetSummary) (err error) {
	summary.Seeded, err = r.execute(ctx, options, options.Tables)
	if err == nil {
		r.last = summary.Seeded.seeding
	}
	return err
}
