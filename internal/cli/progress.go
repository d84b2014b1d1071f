package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
)

// plainInterval is the time between lines of progress in a log.
const plainInterval = 2 * time.Second

// progress shows a run on standard error: as bars on a terminal, and otherwise as a line now and then.
type progress struct {
	run.ProgressCounter
	app   *app
	quiet bool
	// warned are the warnings already printed.
	warned  []string
	waiting sync.Once
	// shown keeps a run that starts again from being drawn twice.
	shown   sync.Once
	done    chan struct{}
	display sync.WaitGroup
}

func newProgress(a *app, quiet bool) *progress {
	return &progress{app: a, quiet: quiet, done: make(chan struct{})}
}

func (p *progress) Waiting(cause error) {
	if !p.quiet {
		p.waiting.Do(func() { p.app.notef("Waiting for the database: %v", cause) })
	}
}

func (p *progress) Warn(message string) {
	p.warned = append(p.warned, message)
	p.app.warnf("%s", message)
}

func (p *progress) Loading(planned *plan.Plan) {
	p.ProgressCounter.Loading(planned)
	p.shown.Do(func() { p.show(planned) })
}

func (p *progress) show(planned *plan.Plan) {
	switch {
	case p.quiet:
	case p.app.errIsTerminal && os.Getenv("TERM") != "dumb":
		p.display.Go(p.showBars)
	default:
		p.app.notef("Loading %s into %s", message.Count(p.Read().Total, "row"), message.Count(len(planned.Tables), "table"))
		p.display.Go(func() { p.showLines(p.app.err, plainInterval) })
	}
}

// stop returns once nothing more will be drawn.
func (p *progress) stop() {
	close(p.done)
	p.display.Wait()
}

func (p *progress) showLines(w io.Writer, interval time.Duration) {
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for {
		select {
		case <-p.done:
			return
		case <-ticker.C:
			r := p.Read()
			_, _ = fmt.Fprintf(w, "%3d%%  %s of %s rows, %s: %s\n",
				100*r.Rows/max(r.Total, 1), message.Number(r.Rows), message.Number(r.Total), rateAndTimeLeft(r), activity(r))
		}
	}
}

// rateAndTimeLeft gives the rate and the time left.
func rateAndTimeLeft(r run.Progress) string {
	rate := float64(r.Rows) / max(r.Seconds, 0.001)
	text := fmt.Sprintf("%.0f rows/s", rate)
	if rate >= 1e4 {
		text = fmt.Sprintf("%.0fk rows/s", rate/1e3)
	}
	if r.Rows == 0 || r.Rows >= r.Total {
		return text
	}
	const maxSeconds = 1e9 // well within a Duration
	seconds := min(float64(r.Total-r.Rows)/rate, maxSeconds)
	left := time.Duration(seconds+1) * time.Second
	return text + ", " + left.String() + " left"
}

func activity(r run.Progress) string {
	if r.Phase != "" {
		return printable(r.Phase)
	}
	return printable(r.Table)
}
