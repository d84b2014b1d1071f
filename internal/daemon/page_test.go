package daemon

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/seeder/seeder/internal/testdb"
)

type tab struct {
	t   *testing.T
	ctx context.Context
}

func openPage(t *testing.T, s *served) tab {
	t.Helper()
	if !slices.ContainsFunc([]string{"chromium", "chromium-browser", "google-chrome"}, isInstalled) {
		if os.Getenv("CI") != "" {
			t.Fatal("the page's tests need Chromium")
		}
		t.Skip("the page is NOT tested: install Chromium")
	}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(cancel)
	// Chromium's sandbox does not start as root, which CI often is. The browser can resolve no name.
	ctx, cancel = chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:], chromedp.NoSandbox, chromedp.WindowSize(1400, 900),
		chromedp.WSURLReadTimeout(time.Minute), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	page := tab{t, ctx}
	page.do(chromedp.Navigate("http://" + s.Address()))
	return page
}

func isInstalled(program string) bool {
	_, err := exec.LookPath(program)
	return err == nil
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.t.Fatal(err)
	}
}

func (p tab) await(condition string) {
	p.t.Helper()
	testdb.Eventually(p.t, condition, func() bool {
		holds, _ := chromedp.Run(p.ctx, chromedp.Evaluate[bool](condition))
		return holds
	})
}

func (p tab) awaitText(selector, text string) {
	p.t.Helper()
	p.await(fmt.Sprintf("document.querySelector(%q).textContent.includes(%q)", selector, text))
}

func (p tab) awaitCount(selector string, want int) {
	p.t.Helper()
	p.await(fmt.Sprintf("document.querySelectorAll(%q).length === %d", selector, want))
}

func (p tab) click(selector string) {
	p.t.Helper()
	p.do(chromedp.WaitEnabled(chromedp.CSS(selector)), chromedp.Click(chromedp.CSS(selector)))
}

func (p tab) write(selector, text string) {
	p.t.Helper()
	p.do(chromedp.SendKeys(chromedp.CSS(selector), text))
}

func TestThePageAsksForItsTokenAndBeforeDeleting(t *testing.T) {
	const markup = "<img src=x onerror=alert(1)>"
	db := testdb.SQLite(t)
	db.Exec(t, users+orders+mine+fmt.Sprintf(`CREATE TABLE "%s" ("%[1]s" text NOT NULL CHECK ("%[1]s" = '%[1]s'))`, markup))
	page := openPage(t, startReady(t, agreed(db), Config{Token: "sesame"}))
	page.write("#token", "sesame\n")
	page.awaitText("#totals", "3 tables · 11 rows")
	page.awaitCount(".node", 3)
	page.awaitCount(".edge", 1)

	page.click("#tables button")
	page.awaitText("#detail h2", markup)
	page.awaitText("#detail td", markup)
	page.awaitCount("img", 0)

	page.click("#refill")
	page.awaitText("#confirm-text", "deletes 11 rows in 3 tables")
	page.click("#cancel")
	page.click("#refill")
	page.write("#rows", "7")
	wantRows(t, db, "users WHERE name = 'mine'", 1)
	page.click("#agree")
	page.awaitText("#totals", "21 rows")
	wantRows(t, db, "users WHERE name = 'mine'", 0)
	page.await("performance.getEntriesByType('resource').every((entry) => entry.name.startsWith(location.origin + '/v1/'))")
}

func TestThePageNarrowsEightHundredTables(t *testing.T) {
	var ddl strings.Builder
	for i := range 800 {
		fmt.Fprintf(&ddl, "CREATE TABLE t%03d (id integer PRIMARY KEY, up integer REFERENCES t%03d);", i, i/10)
	}
	db := testdb.SQLite(t)
	db.Exec(t, "BEGIN;"+ddl.String()+"COMMIT")
	page := openPage(t, startReady(t, agreed(db), Config{}))
	page.awaitCount("#tables button", 800)
	page.write("#filter", "t042\n")
	page.awaitCount("#tables button", 1)
	page.awaitText("#detail h2", "t042")
	page.awaitCount(".node", 12)
	page.click("#scope-all")
	page.awaitCount(".node", 800)
	page.awaitCount(".edge", 11)
}
