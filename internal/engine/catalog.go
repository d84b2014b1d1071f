package engine

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// CatalogQuery is a query and what to do with each of its rows. Each may be nil.
type CatalogQuery struct {
	SQL  string
	Each func(*CatalogRow)
}

// QueryCatalog sends the steps together, and then hands out their rows in order.
func QueryCatalog(ctx context.Context, q schema.Querier, steps ...CatalogQuery) error {
	if len(steps) == 0 {
		return nil
	}
	statements := make([]string, len(steps))
	for i, step := range steps {
		statements[i] = step.SQL
	}
	results, err := q.Query(ctx, statements...)
	if err != nil {
		return fmt.Errorf("reading the schema: %w", err)
	}
	if len(results) != len(steps) {
		return fmt.Errorf("reading the schema: %d queries gave %d results", len(steps), len(results))
	}
	for i, step := range steps {
		for _, cells := range results[i].Rows {
			if step.Each != nil {
				step.Each(&CatalogRow{cells})
			}
		}
	}
	return nil
}

// CatalogRow gives up its cells from left to right.
type CatalogRow struct{ cells []*string }

// Null reports whether the next cell is NULL, without taking it.
func (r *CatalogRow) Null() bool { return len(r.cells) == 0 || r.cells[0] == nil }

// Text takes a cell. NULL is empty.
func (r *CatalogRow) Text() string {
	text := ""
	if !r.Null() {
		text = *r.cells[0]
	}
	r.cells = r.cells[min(1, len(r.cells)):]
	return text
}

// Int takes a cell. NULL is 0.
func (r *CatalogRow) Int() int64 {
	n, _ := strconv.ParseInt(r.Text(), 10, 64)
	return n
}

// Bool takes a cell. NULL is false.
func (r *CatalogRow) Bool() bool {
	text := r.Text()
	return text == "t" || text == "true" || text == "1"
}

// CheckNamespaces fails on the first of the wanted namespaces that is not known.
func CheckNamespaces(wanted, known []string) error {
	for _, name := range wanted {
		if slices.Contains(known, name) {
			continue
		}
		hint := message.Hint(name, known)
		if hint == "" && len(known) > 0 && len(known) <= 10 {
			hint = "; choose from " + strings.Join(known, ", ")
		}
		return message.Usage("there is no schema %q%s", name, hint)
	}
	return nil
}
