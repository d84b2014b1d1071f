package postgres

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
)

// Write makes all the changes in one statement. Foreign keys are checked at its end, so no order can break them.
func (r *restorer) Write(ctx context.Context, changes []engine.TableChange) ([]*engine.StoredTable, error) {
	sql := r.changesSQL(changes)
	if sql == "" {
		return nil, nil
	}
	reached := r.reachOf(changes)
	inScope := collection.Filter(reached, r.isInScope)
	mayFire := slices.ContainsFunc(reached, r.fires)
	labels := collection.Map(changes, func(c engine.TableChange) string { return c.Label })

	err := r.sendRows(ctx, func(p *pipeline) {
		var undo []request
		for _, part := range trees(inScope) {
			if chosen := slices.Concat(part.triggersAndRules, part.vectorTriggers); part.owned && len(chosen) > 0 {
				off, on := triggerSwitch(part, chosen)
				p.Send(off)
				undo = append(undo, on)
			}
		}
		var watch *changeWatch
		if mayFire || len(inScope) < len(reached) {
			watch = r.catalog.watchOutside(p, r.isInScope)
		}
		// A check that was still pending would keep the triggers from being enabled again.
		p.Exec(checkDeferred)
		step := statement("restoring "+message.List(labels, namesShown), sql, inScope...)
		p.Send(withoutAdvice(step))
		if watch != nil {
			watch.report(p, func(outside *relation, _ int64) error { return guard.RefuseResetCascade(outside.root.label) })
		}
		for _, step := range undo {
			p.Send(step)
		}
	})
	if mayFire {
		return r.tables, err
	}
	return collection.Map(inScope, func(root *relation) *engine.StoredTable { return r.byRoot[root] }), err
}

// fires reports whether a write to a table may run a trigger or a rule. Those outside the scope are never suspended.
func (r *restorer) fires(root *relation) bool {
	return root.anyPart(func(part *relation) bool {
		return len(part.triggersAndRules) > 0 && (!part.owned || !r.isInScope(root))
	})
}

// reachOf returns the changed tables, and those that the actions of foreign keys may write to.
//
// A row that is only deleted has no kept children, so its cascade finds no row, and goes no further.
// A key that is deleted and written again, or updated, can take kept rows with it at any depth.
func (r *restorer) reachOf(changes []engine.TableChange) []*relation {
	var reached []*relation
	followed := map[*relation]bool{}
	var follow func(root *relation, deletes, deep bool)
	follow = func(root *relation, deletes, deep bool) {
		for _, key := range root.referrers {
			child := key.on.root
			if acts := key.actsOnUpdate || deletes && key.actsOnDelete; !acts || followed[child] {
				continue
			}
			if !slices.Contains(reached, child) {
				reached = append(reached, child)
			}
			if deep {
				followed[child] = true
				follow(child, deletes, deep)
			}
		}
	}
	for _, change := range changes {
		reached = append(reached, r.roots[change.StoredTable])
	}
	for _, change := range changes {
		if change.Deletes() {
			keysMayReturn := change.DeleteAll || len(change.Insert)+len(change.Update) > 0
			follow(r.roots[change.StoredTable], true, keysMayReturn)
		}
	}
	for _, change := range changes {
		if len(change.Update) > 0 {
			follow(r.roots[change.StoredTable], false, true)
		}
	}
	return reached
}

// changesSQL is empty if there is nothing to write. Unique keys are checked row by row,
// so each of a table's writes reads the result of the one before it, which makes that one run first.
func (r *restorer) changesSQL(changes []engine.TableChange) string {
	var writes []string
	for _, change := range changes {
		table, after := r.roots[change.StoredTable].only(), "true"
		for _, write := range []func(engine.TableChange, string) string{deleteSQL, updateSQL, insertSQL} {
			if sql := write(change, table); sql != "" {
				name := fmt.Sprintf("seeder_%d", len(writes))
				writes = append(writes, fmt.Sprintf("%s AS (%s AND %s RETURNING 1)", name, sql, after))
				after += " AND (SELECT pg_catalog.count(*) FROM " + name + ") IS NOT NULL"
			}
		}
	}
	if len(writes) == 0 {
		return ""
	}
	return "WITH " + strings.Join(writes, ",\n") + " SELECT"
}

// deleteSQL, like updateSQL and insertSQL, is empty or ends in a condition.
func deleteSQL(change engine.TableChange, table string) string {
	switch {
	case change.DeleteAll:
		return "DELETE FROM " + table + " WHERE true"
	case len(change.Delete) == 0:
		return ""
	}
	keyColumns := change.KeyColumns()
	return "DELETE FROM " + table + " AS t USING " + valuesSQL(change.Name, keyColumns, change.Delete) + " WHERE " + matchSQL(keyColumns, keyColumns)
}

func updateSQL(change engine.TableChange, table string) string {
	var assignments []string
	for i, column := range change.Def.StoredColumns() {
		if !slices.Contains(change.Key, i) && !column.AlwaysIdentity {
			assignments = append(assignments, change.Columns[i]+" = "+valuesColumn(i))
		}
	}
	if len(change.Update) == 0 || len(assignments) == 0 {
		return ""
	}
	return "UPDATE " + table + " AS t SET " + strings.Join(assignments, ", ") + " FROM " + valuesSQL(change.Name, change.Columns, change.Update) +
		" WHERE " + matchSQL(change.KeyColumns(), change.Columns)
}

func insertSQL(change engine.TableChange, _ string) string {
	if len(change.Insert) == 0 {
		return ""
	}
	cells := make([]string, len(change.Columns))
	for i := range cells {
		cells[i] = valuesColumn(i)
	}
	into := change.Name
	if len(cells) > 0 {
		into += " (" + strings.Join(change.Columns, ", ") + ")" + overrideIdentity
	}
	return "INSERT INTO " + into + " SELECT " + strings.Join(cells, ", ") + " FROM " + valuesSQL(change.Name, change.Columns, change.Insert) + " WHERE " + isKeptRow
}

// isKeptRow is false of the first row of valuesSQL.
const isKeptRow = "v.column1"

func valuesColumn(i int) string { return fmt.Sprintf("v.column%d", i+2) }

func matchSQL(keyColumns, columns []string) string {
	terms := []string{isKeptRow}
	for _, column := range keyColumns {
		terms = append(terms, "t."+column+" = "+valuesColumn(slices.Index(columns, column)))
	}
	return strings.Join(terms, " AND ")
}

// valuesSQL is the rows as the relation v. Its first row only gives each column the type that it has in the table.
func valuesSQL(table string, columns []string, rows []engine.StoredRow) string {
	var b strings.Builder
	b.WriteString("(VALUES (false")
	for _, column := range columns {
		b.WriteString(", (NULL::" + table + ")." + column)
	}
	for _, row := range rows {
		b.WriteString("), (true")
		for _, cell := range row.Cells()[:len(columns)] {
			b.WriteString(", " + copyCellLiteral(cell))
		}
	}
	return b.String() + ")) AS v"
}

// copyCellLiteral relies on an escape string having all the escapes that COPY writes, but for the vertical tab's.
func copyCellLiteral(cell string) string {
	if cell == `\N` {
		return "NULL"
	}
	return "E'" + copyToEscapeString.Replace(cell) + "'"
}

var copyToEscapeString = strings.NewReplacer(`\\`, `\\`, `\v`, `\013`, `'`, `''`)
