package daemon

import (
	"slices"
	"sync"

	"github.com/seeder/seeder/internal/run"
)

// state is where the daemon stands with its database.
type state string

const (
	waitingForDatabase   state = "waiting-for-database"
	waitingForMigrations state = "waiting-for-migrations"
	seeding              state = "seeding"
	ready                state = "ready"
	// failed is a --watch daemon whose run failed, waiting for the change that mends it.
	failed state = "failed"
)

// report is the body of GET /v1/status.
type report struct {
	State state `json:"state"`
	// Problem is the latest error of the daemon's own work, until that work succeeds.
	Problem   string `json:"problem"`
	CanDelete bool   `json:"can_delete"`
	// Runs counts the commits, so that a client can tell when to ask for the plan again.
	Runs     int64         `json:"runs"`
	Progress *run.Progress `json:"progress"`
	// Login is that of the latest run to make one, while its row is there.
	Login *run.Login `json:"login"`
}

type status struct {
	mutex  sync.Mutex
	report report
	// started is true from the end of the first attempt to seed.
	started bool
	counter *run.ProgressCounter
}

func (s *status) update(change func()) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	change()
}

// enter reports whether the state is new.
func (s *status) enter(next state) (changed bool) {
	s.update(func() {
		changed = s.report.State != next
		s.report.State = next
		s.started = s.started || next == ready || next == failed
	})
	return changed
}

// setProblem reports whether the problem is new.
func (s *status) setProblem(problem string) (changed bool) {
	s.update(func() {
		changed = s.report.Problem != problem
		s.report.Problem = problem
	})
	return changed
}

func (s *status) recordCommit(summary *run.Summary) {
	s.update(func() {
		s.report.Runs++
		old := s.report.Login
		deletedOld := func(table run.TableSummary) bool { return old != nil && table.Name == old.Table && table.Deleted > 0 }
		if summary.Login != nil || slices.ContainsFunc(summary.Tables, deletedOld) {
			s.report.Login = summary.Login
		}
	})
}

func (s *status) hasStarted() (started bool) {
	s.update(func() { started = s.started })
	return started
}

func (s *status) read() (r report) {
	s.update(func() {
		r = s.report
		if s.counter != nil {
			r.Progress = new(s.counter.Read())
		}
	})
	return r
}
