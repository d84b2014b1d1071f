package postgres

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/value"
)

func TestJobsShareTheLoad(t *testing.T) {
	db := newDB(t, family+"; ALTER TABLE children ADD pid int DEFAULT pg_backend_pid();"+cycles+";"+ornate)
	defer keepsStructure(t, db)()
	fills := slices.Concat(familyFills(10_000), cycleFills(20), ornateFills(taskRows))
	for _, jobs := range []int{2, splitJobs} {
		loaded := seeding{dsn: db.DSN, options: engine.Options{Jobs: jobs}, fills: fills}.run(t)
		if loaded.Rows[1] != 10_000 || len(loaded.Warnings) > 0 {
			t.Errorf("%d jobs loaded %+v", jobs, loaded)
		}
		want(t, db, "SELECT count(*), count(DISTINCT parent), nextval('children_id_seq') FROM children", "10000|10000|10001")
		want(t, db, "SELECT (SELECT count(*) FROM eggs), count(*) FROM p", fmt.Sprint("20|", taskRows))
	}
	want(t, db, "SELECT count(DISTINCT pid) > 1 FROM children", "true")
}

func TestStoppedJobsLeaveTheSchemaWhole(t *testing.T) {
	db := newDB(t, family)
	defer keepsStructure(t, db)()
	for _, jobs := range []int{2, splitJobs} {
		ctx, cancel := context.WithCancel(t.Context())
		fills := familyFills(10_000)
		stop := sync.OnceFunc(func() {
			defer cancel()
			other, err := tryBegin(t, db.DSN, engine.Options{LockTimeout: 50 * time.Millisecond})
			if err == nil || other == nil || other.Close() != nil {
				t.Errorf("another run among the jobs gave %v", err)
			}
		})
		fills[1].cells = func(int64, []value.Value) error { stop(); return nil }
		_, err := seeding{dsn: db.DSN, options: engine.Options{Jobs: jobs}, fills: fills}.try(ctx, t)
		wantError(t, err, context.Canceled.Error())
		want(t, db, "SELECT count(*), nextval('parents_id_seq'), (SELECT count(*) FROM children) FROM parents", "10000|10001|0")
	}
}

// The user's setval fits the call better than the built-in one does. It holds each
// job up between its look at the sequence and its move, the longer the lower its ids.
func TestJobsNeverSetASequenceBack(t *testing.T) {
	db := newDB(t, family+`; CREATE FUNCTION setval(sequence int, id int) RETURNS bigint LANGUAGE sql AS $$
		SELECT pg_sleep((12000 - id) / 40000.0); SELECT pg_catalog.setval(sequence::oid, id::bigint) $$`)
	ctx, cancel := context.WithCancel(t.Context())
	fills := familyFills(10_000)
	// Stopping keeps the last transaction from putting the sequence right.
	fills[1].cells = func(int64, []value.Value) error { cancel(); return nil }
	_, err := seeding{dsn: db.DSN, options: engine.Options{Jobs: splitJobs}, fills: fills}.try(ctx, t)
	wantError(t, err, context.Canceled.Error())
	want(t, db, "SELECT count(*), nextval('parents_id_seq') FROM parents", "10000|10001")
}
