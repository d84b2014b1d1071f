package postgres

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/collection"
)

// briefWait lets short transactions ahead of us finish. It is well below the default
// deadlock_timeout, so we give way before the server would end another client to break a deadlock.
const briefWait = 100 * time.Millisecond

func lockTimeoutSQL(wait time.Duration) string {
	roundedUp := wait + time.Millisecond - 1
	return fmt.Sprintf("SET LOCAL lock_timeout = %d", max(min(roundedUp.Milliseconds(), math.MaxInt32), 0))
}

// giveWay cuts waits for locks short from here on, if the caller will try again.
func (s *session) giveWay(p *pipeline) {
	if s.options.Retry != nil {
		s.givesWay = true
		p.Exec(lockTimeoutSQL(min(briefWait, s.options.LockTimeout)))
	}
}

// stopGivingWay is for work that would cost too much to do again.
func (s *session) stopGivingWay(p *pipeline) error {
	if !s.givesWay {
		return nil
	}
	// What is queued must still fail as busy.
	if err := p.Wait(); err != nil {
		return err
	}
	s.givesWay = false
	p.Exec(lockTimeoutSQL(s.options.LockTimeout))
	return nil
}

// lock lets others go on reading. EXCLUSIVE mode also keeps them from adding
// rows that refer to these, as a foreign key's check locks the parent.
// A role that may only insert cannot take it, but cannot delete anything either.
func (s *session) lock(p *pipeline, roots []*relation) {
	lockable := collection.Filter(roots, func(r *relation) bool { return r.may.update || r.may.delete || r.may.truncate })
	if len(lockable) == 0 {
		return
	}
	s.awaitContended(p, lockable)
	names := collection.Map(lockable, (*relation).only)
	slices.Sort(names)
	p.Send(statement(lockingTables, "LOCK TABLE "+strings.Join(names, ", ")+" IN EXCLUSIVE MODE", roots...))
}

const lockingTables = "locking the tables"

// awaitContended waits its turn for the table that stopped the last attempt. That cannot deadlock while we
// hold no other. A long wait is also what makes autovacuum step aside.
func (s *session) awaitContended(p *pipeline, roots []*relation) {
	if !s.givesWay {
		return
	}
	retry := s.options.Retry
	contended := collection.Find(roots, func(r *relation) bool { return r.name == retry.Last.Table })
	if contended == nil || len(s.securityLifted) > 0 {
		return
	}
	mode := "EXCLUSIVE"
	if retry.Last.Readers {
		mode = "ACCESS EXCLUSIVE"
	}
	p.Exec(lockTimeoutSQL(max(s.options.LockTimeout-retry.Waited, time.Millisecond)))
	p.Send(statement(lockingTables, "LOCK TABLE "+contended.only()+" IN "+mode+" MODE", contended))
	s.giveWay(p)
}
