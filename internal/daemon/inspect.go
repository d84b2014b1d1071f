package daemon

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/schema"
)

// awaitSchema returns once the tables exist and nothing about them has changed for Settle.
func (l *lifecycle) awaitSchema(ctx context.Context) error {
	var last string
	var since time.Time
	for ; ctx.Err() == nil; pause(ctx, max(waitingInterval, l.inspectTime)) {
		inspectedAt := time.Now()
		seen, err := l.inspect(ctx, true)
		if errors.Is(err, run.ErrUnreachable) && !l.connectDeadline.IsZero() && inspectedAt.After(l.connectDeadline) {
			return fmt.Errorf("--wait has passed: %w", err)
		}
		if err != nil {
			last = ""
			if ctx.Err() == nil {
				l.enter(waitingForDatabase, err)
			}
			continue
		}
		l.connectDeadline = time.Time{}
		hash := seen.Schema.Fingerprint()
		if now := fmt.Sprint(hash, seen.History); now != last {
			last, since = now, time.Now()
		}
		missing := l.missingTable(seen.Schema)
		l.enter(waitingForMigrations, missing)
		// With no tables at all, they are to come from the DDL, and there is no migration to wait for.
		settled := l.config.Settle == 0 || len(seen.Schema.Tables) == 0 || inspectedAt.Sub(since) >= l.config.Settle
		if seen.Seedable && missing == nil && settled {
			l.schemaHash = hash
			return nil
		}
	}
	return ctx.Err()
}

func (l *lifecycle) missingTable(s *schema.Schema) error {
	for _, name := range l.config.WaitFor {
		if !slices.ContainsFunc(s.Tables, func(t *schema.Table) bool { return isNamed(t, name) }) {
			return fmt.Errorf("there is no table %s yet", name)
		}
	}
	return nil
}

func (l *lifecycle) inspect(ctx context.Context, countHistory bool) (*run.Inspection, error) {
	return withDatabaseLock(ctx, l.Daemon, func() (*run.Inspection, error) {
		ctx, cancel := context.WithTimeout(ctx, inspectTimeout)
		defer cancel()
		started := time.Now()
		seen, err := run.Inspect(ctx, l.runOptions(nil), countHistory)
		l.inspectTime = 0
		if err == nil {
			l.inspectTime = min(time.Since(started), monitorInterval)
		}
		return seen, err
	})
}

// inspectIfChanged spares a reset the wait for a large schema to be read again.
func (l *lifecycle) inspectIfChanged(ctx context.Context) (*run.Inspection, error) {
	version, err := withDatabaseLock(ctx, l.Daemon, func() (string, error) {
		ctx, cancel := context.WithTimeout(ctx, inspectTimeout)
		defer cancel()
		return run.SchemaVersion(ctx, l.runOptions(nil))
	})
	if err != nil {
		return nil, err
	}
	if version == "" || version != l.seenVersion {
		seen, err := l.inspect(ctx, false)
		if err != nil {
			return nil, err
		}
		l.lastSeen, l.seenVersion = seen, version
	}
	return l.lastSeen, nil
}

func hasTables(s *schema.Schema) bool {
	return slices.ContainsFunc(s.Tables, func(t *schema.Table) bool { return !t.Unlisted && t.Protected == "" })
}

func isNamed(table *schema.Table, name string) bool {
	return strings.EqualFold(table.Label, name) || strings.EqualFold(table.Name, name) || strings.EqualFold(table.Namespace+"."+table.Name, name)
}
