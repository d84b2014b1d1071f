// Bench times the seeder binary on the example schemas, beside each engine's
// stock client loading the very same rows from files. It starts its own servers.
//
//	go run ./internal/bench [-rows N] [-runs N] [-seeder PATH] [postgres] [mysql] [sqlite] [generate]
//
// Start at compare (compare.go). engines.go says how each stock client dumps and loads.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

type bench struct {
	seeder, examples string
	rows, runs       int
	// folder holds the data files.
	folder string
}

func main() {
	var b bench
	flag.StringVar(&b.seeder, "seeder", "bin/seeder", "the binary to time")
	flag.StringVar(&b.examples, "examples", "migrations/examples", "the folder with a schema for each engine")
	flag.IntVar(&b.rows, "rows", 100_000, "rows in each table")
	flag.IntVar(&b.runs, "runs", 3, "how many runs to take the median of")
	flag.Parse()
	if err := b.run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b bench) run(names []string) (err error) {
	if b.rows < 1 || b.runs < 1 {
		return fmt.Errorf("-rows and -runs must be at least 1")
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if b.folder, err = os.MkdirTemp("", "seeder-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.folder)
	choices := append(engineNames(), "generate")
	if len(names) == 0 {
		names = choices
	}
	for _, name := range names {
		switch at := slices.Index(choices, name); {
		case at >= 0 && at < len(starters):
			err = b.compare(ctx, name, starters[at].start)
		case name == "generate":
			err = b.generate(ctx)
		default:
			err = fmt.Errorf("choose among %s", strings.Join(choices, ", "))
		}
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

// An example is a schema, and its tables with parents first.
type example struct {
	ddl    string
	tables []string
}

func (b bench) example(engine string) (example, error) {
	var e example
	files, _ := filepath.Glob(filepath.Join(b.examples, engine, "*.sql"))
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			return e, err
		}
		e.ddl += string(text)
	}
	for _, match := range regexp.MustCompile(`CREATE TABLE (\w+)`).FindAllStringSubmatch(e.ddl, -1) {
		e.tables = append(e.tables, match[1])
	}
	if len(e.tables) == 0 {
		return e, fmt.Errorf("no tables in %s: run this from the repository's root", filepath.Join(b.examples, engine))
	}
	return e, nil
}

// generate measures rows made and encoded on one core, and then thrown away.
func (b bench) generate(ctx context.Context) error {
	e, err := b.example("postgres")
	if err != nil {
		return err
	}
	var times []time.Duration
	var peak int64
	for range b.runs {
		cmd := command(ctx, b.seeder, "export", "--ddl", filepath.Join(b.examples, "postgres"), "--dialect", "postgres",
			"--rows", strconv.Itoa(10*b.rows), "--seed", "1", "--workers", "1", "--quiet")
		cmd.Env = append(os.Environ(), "GOMAXPROCS=1")
		took, err := timed(cmd)
		if err != nil {
			return err
		}
		times = append(times, took)
		peak = max(peak, peakBytes(cmd.ProcessState))
	}
	rows := 10 * b.rows * len(e.tables)
	fmt.Printf("generate  %d rows on one core: %.2f s, %.2f million rows/s; peak %d MiB\n",
		rows, median(times), float64(rows)/median(times)/1e6, peak>>20)
	return nil
}

func median(times []time.Duration) float64 {
	slices.Sort(times)
	return (times[(len(times)-1)/2] + times[len(times)/2]).Seconds() / 2
}
