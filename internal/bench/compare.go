package main

import (
	"context"
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// An engine is one database, reached through the stock client.
type engine struct {
	dsn string
	// client reads a script from its standard input.
	client []string
	// reset leaves the database with no tables.
	reset func(context.Context) error
	// dump writes the tables to files, and returns how to load them back: into
	// the live schema with every key enforced, and as fast as the client can.
	dump  func(context.Context, example) (live, restore load, err error)
	close func()
}

// A load is a script to time, and what must be run before it.
type load struct{ setup, script string }

// compare times seeder and the stock client on one engine, and prints one line.
func (b bench) compare(ctx context.Context, name string, start func(folder string) (*engine, error)) error {
	e, err := b.example(name)
	if err != nil {
		return err
	}
	db, err := start(b.folder)
	if err != nil {
		return err
	}
	defer db.close()

	var m measurements
	var live, restore load
	for run := range b.runs {
		seeder := command(ctx, b.seeder, "refill", "--dsn", db.dsn, "--rows", strconv.Itoa(b.rows), "--seed", "1", "--quiet")
		seederTime, err := b.measure(ctx, db, e, e.ddl, seeder)
		if err == nil && run == 0 {
			live, restore, err = db.dump(ctx, e)
		}
		if err != nil {
			return err
		}
		liveTime, err := b.measure(ctx, db, e, live.setup, db.script(ctx, live.script))
		if err != nil {
			return err
		}
		restoreTime, err := b.measure(ctx, db, e, restore.setup, db.script(ctx, restore.script))
		if err != nil {
			return err
		}
		m.seeder = append(m.seeder, seederTime)
		m.live = append(m.live, liveTime)
		m.restore = append(m.restore, restoreTime)
		m.peakBytes = max(m.peakBytes, peakBytes(seeder.ProcessState))
	}
	fmt.Printf("%-9s %d rows: %s\n", name, b.rows*len(e.tables), m)
	return nil
}

// measurements hold the time of each run, for each way to load the rows, and the most memory that seeder took.
type measurements struct {
	seeder, live, restore []time.Duration
	peakBytes             int64
}

func (m measurements) String() string {
	seeder, live, restore := median(m.seeder), median(m.live), median(m.restore)
	return fmt.Sprintf("seeder %.2f s, copy %.2f s, restore %.2f s; seeder/copy %.2f, seeder/restore %.2f; peak %d MiB",
		seeder, live, restore, seeder/live, seeder/restore, m.peakBytes>>20)
}

// measure times a command on a fresh database, and checks that it filled every table.
func (b bench) measure(ctx context.Context, db *engine, e example, setup string, cmd *exec.Cmd) (time.Duration, error) {
	if err := db.reset(ctx); err != nil {
		return 0, err
	}
	if _, err := output(db.script(ctx, setup)); err != nil {
		return 0, err
	}
	took, err := timed(cmd)
	if err != nil {
		return 0, err
	}
	counts, err := output(db.script(ctx, forEach(e.tables, "SELECT count(*) FROM {table};\n")))
	if err == nil && counts != strings.Repeat(strconv.Itoa(b.rows)+"\n", len(e.tables)) {
		err = fmt.Errorf("%s left %v rows in the tables, not %d in each", cmd.Args[0], strings.Fields(counts), b.rows)
	}
	return took, err
}

func (db *engine) script(ctx context.Context, script string) *exec.Cmd {
	cmd := command(ctx, db.client...)
	cmd.Stdin = strings.NewReader(script)
	return cmd
}

func forEach(tables []string, template string) string {
	var text strings.Builder
	for _, table := range tables {
		text.WriteString(strings.ReplaceAll(template, "{table}", table))
	}
	return text.String()
}
