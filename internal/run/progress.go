package run

import (
	"sync"
	"time"

	"github.com/seeder/seeder/internal/plan"
)

// ProgressCounter is the part of an Observer that counts rows, for another goroutine to read. Its zero value is ready.
type ProgressCounter struct {
	mutex    sync.Mutex
	progress Progress
	started  time.Time
	written  map[*plan.Table]int64
}

// Progress is how far a load has come.
type Progress struct {
	Rows  int64 `json:"rows"`
	Total int64 `json:"total"`
	// Table is the last one written to.
	Table      string `json:"table"`
	TableRows  int64  `json:"table_rows"`
	TableTotal int64  `json:"table_total"`
	// Phase is empty while rows are being sent.
	Phase   string  `json:"phase"`
	Seconds float64 `json:"seconds"`
}

// Loading starts the count afresh.
func (c *ProgressCounter) Loading(p *plan.Plan) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.progress = Progress{Phase: "starting"}
	c.started = time.Now()
	c.written = map[*plan.Table]int64{}
	for _, table := range p.Tables {
		c.progress.Total += table.Rows
	}
}

// Wrote counts n more rows of a table.
func (c *ProgressCounter) Wrote(table *plan.Table, n int64) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	// A trial writes a table's rows again to find the rejected ones.
	n = min(n, table.Rows-c.written[table])
	c.written[table] += n
	c.progress.Rows += n
	c.progress.Table = table.Def.Label
	c.progress.TableRows = c.written[table]
	c.progress.TableTotal = table.Rows
	c.progress.Phase = ""
	if c.progress.Rows >= c.progress.Total {
		c.progress.Phase = "finishing"
	}
}

// Phase names work that is not counted in rows.
func (c *ProgressCounter) Phase(name string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.progress.Phase = name
}

// Read returns the count so far.
func (c *ProgressCounter) Read() Progress {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if !c.started.IsZero() {
		c.progress.Seconds = time.Since(c.started).Seconds()
	}
	return c.progress
}
