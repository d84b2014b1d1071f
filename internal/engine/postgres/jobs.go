package postgres

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
)

// whyOneJob returns the reason that the load cannot be shared out, if there is one.
func (s *session) whyOneJob(l *load) string {
	switch {
	case l.triggersFire:
		return "triggers fire, and what they write depends on the order of the rows"
	case s.connectionLimit > 0 && s.connectionLimit <= s.options.Jobs:
		return fmt.Sprintf("the pool allows only %d connections", s.connectionLimit)
	default:
		return ""
	}
}

// runJobs commits the emptying, and then each task on its own. Every
// transaction restores what it sets aside, so no ending leaves the schema changed.
// It returns with the session in a new transaction, for Commit to end.
func (s *session) runJobs(ctx context.Context, l *load) (err error) {
	// Connections that the server refuses are better found while nothing is committed.
	connections, err := s.openConnections(ctx)
	defer func() {
		for _, connection := range connections {
			err = errors.Join(err, connection.Close())
		}
	}()
	if err != nil {
		return err
	}
	// The first keeps other runs waiting from before this session's lock ends until its last transaction has begun.
	lockHolder := connections[0]
	jobs := append([]*session{s}, connections[1:]...)
	if err := lockHolder.beginJob(ctx); err != nil {
		return err
	}
	refills := l.plan.Mode == plan.Refill
	emptying := &transaction{load: l, session: s, empties: refills, rebuilds: true, finalizes: l.targets, partial: true}
	if err := emptying.run(ctx); err != nil {
		return err
	}
	if err := s.Commit(ctx); err != nil {
		return err
	}
	if err := l.runTasks(ctx, jobs, s.tasks(l)); err != nil {
		return err
	}
	if err := s.beginJob(ctx); err != nil {
		return err
	}
	finishing := &transaction{load: l, session: s, finalizes: l.targets}
	return finishing.run(ctx)
}

func (s *session) openConnections(ctx context.Context) ([]*session, error) {
	var connections []*session
	for range s.options.Jobs {
		connection, err := s.connect(ctx)
		if err != nil {
			return connections, fmt.Errorf("--jobs %d needs %d connections, and the server gave %d; ask for fewer jobs: %w",
				s.options.Jobs, s.options.Jobs+1, len(connections)+1, err)
		}
		connection.options, connection.catalog = s.options, s.catalog
		connections = append(connections, connection)
	}
	return connections, nil
}

func (s *session) beginJob(ctx context.Context) error {
	return s.withPipeline(ctx, func(p *pipeline) error {
		s.begin(p)
		// While lockHolder has the lock, only the next run can be waiting for it, and nothing must queue behind that.
		p.Exec("SELECT pg_catalog.pg_try_advisory_xact_lock_shared(" + jobsLock + ")")
		return nil
	})
}

// runTasks starts each task as soon as a job is free and no earlier task stands in its way.
func (l *load) runTasks(ctx context.Context, idle []*session, unfinished []*task) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	type outcome struct {
		task *task
		job  *session
		err  error
	}
	outcomes := make(chan outcome)
	var failure error
	for running := 0; ; running-- {
		for i := 0; i < len(unfinished) && len(idle) > 0 && failure == nil; i++ {
			t, job := unfinished[i], idle[0]
			if !t.started && !slices.ContainsFunc(unfinished[:i], t.waitsFor) {
				t.started = true
				idle = idle[1:]
				running++
				go func() {
					err := message.CatchPanic(func() error { return l.runTask(ctx, job, t) })
					outcomes <- outcome{t, job, err}
				}()
			}
		}
		if running == 0 {
			return failure
		}
		ended := <-outcomes
		idle = append(idle, ended.job)
		unfinished = slices.DeleteFunc(unfinished, func(t *task) bool { return t == ended.task })
		if ended.err != nil && failure == nil {
			failure = ended.err
			stop()
		}
	}
}

func (l *load) runTask(ctx context.Context, job *session, t *task) error {
	if err := job.beginJob(ctx); err != nil {
		return err
	}
	tx := &transaction{load: l, session: job, groups: t.groups, rebuilds: t.rebuilds, partial: true, shared: true}
	tx.finalizes = targetsOf(tx.parts())
	if err := tx.run(ctx); err != nil {
		return err
	}
	return job.Commit(ctx)
}
