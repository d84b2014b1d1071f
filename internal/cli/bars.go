package cli

import (
	"fmt"
	"time"

	"github.com/mattn/go-runewidth"
	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

const (
	// barInterval is also the wait before the first frame, so that a quick run draws nothing.
	barInterval   = 150 * time.Millisecond
	barLabelWidth = 22
	barScale      = 1000
)

// showBars draws two bars, however many tables there are: the table in hand, and the whole run.
func (p *progress) showBars() {
	ticker := time.NewTicker(barInterval)
	defer ticker.Stop()
	select {
	case <-p.done:
		return
	case <-ticker.C:
	}
	bars := mpb.New(mpb.WithOutput(p.app.err), mpb.WithWidth(40), mpb.WithRefreshRate(barInterval))
	table := p.addBar(bars, activity, tableCount)
	whole := p.addBar(bars, func(run.Progress) string { return "all tables" }, rateAndTimeLeft)
	for {
		r := p.Read()
		table.SetCurrent(barScale * r.TableRows / max(r.TableTotal, 1))
		whole.SetCurrent(barScale * r.Rows / max(r.Total, 1))
		select {
		case <-ticker.C:
		case <-p.done:
			table.Abort(true)
			whole.Abort(true)
			bars.Wait()
			return
		}
	}
}

func tableCount(r run.Progress) string {
	return message.Number(r.TableRows) + " / " + message.Number(r.TableTotal)
}

func (p *progress) addBar(bars *mpb.Progress, label, detail func(run.Progress) string) *mpb.Bar {
	left := decor.Any(func(decor.Statistics) string {
		text := runewidth.Truncate(label(p.Read()), barLabelWidth, "…")
		return runewidth.FillRight(text, barLabelWidth)
	})
	right := decor.Any(func(s decor.Statistics) string {
		return fmt.Sprintf("%3d%%  %-26s", 100*s.Current/barScale, detail(p.Read()))
	})
	look := mpb.BarStyle().Lbound("").Filler("█").Tip("█").Padding("░").Rbound("")
	// A bar made with no total never completes by itself, as the table's must not.
	bar := bars.New(0, look, mpb.PrependDecorators(left), mpb.AppendDecorators(right))
	bar.SetTotal(barScale, false)
	return bar
}
