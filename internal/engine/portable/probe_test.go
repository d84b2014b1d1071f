package portable_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

var readOnly = engine.Options{ReadOnly: true}

func TestExistingRowsAreCountedAndSampled(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		db.Exec(t, `CREATE TABLE p (id INT PRIMARY KEY, at DATETIME, price DECIMAL(5,2), ok BOOLEAN, data BLOB, note TEXT);
			CREATE TABLE c (p INT UNIQUE, FOREIGN KEY (p) REFERENCES p (id));
			INSERT INTO p (id) VALUES (3), (1);
			INSERT INTO p VALUES (2, '2024-01-31 09:30:00', 1.25, 1, X'00ff', 'é''');
			INSERT INTO c VALUES (1), (NULL)`)
		run := db.Begin(t, readOnly)
		p, c := run.Table("p"), run.Table("c")

		counts, err := run.Count(t.Context(), []*schema.Table{p, c}, 0)
		et.Check(t, err)
		few, err := run.Count(t.Context(), []*schema.Table{p}, 2)
		et.Check(t, err)
		referring, err := run.Referring(t.Context(), c.ForeignKeys)
		et.Check(t, err)
		et.Equal(t, []any{counts, few, referring}, "[[3 2] [2] [1]]")

		greatest, err := run.Greatest(t.Context(), []plan.TableColumn{{Table: p, Column: p.Columns[0]}, {Table: p, Column: p.Columns[1]}})
		et.Check(t, err)
		et.Equal(t, greatest, "[3 2024-01-31 09:30:00]")

		rows, err := run.Sample(t.Context(), plan.Sample{Key: c.ForeignKeys[0], Extra: p.Columns[1:], Unused: true, Limit: 9})
		et.Check(t, err)
		et.Equal(t, rows, "[[2 2024-01-31 09:30:00 1.25 true 00ff é'] [3 NULL NULL NULL NULL NULL]]")
		for i, kind := range []value.Kind{value.Int, value.Timestamp, value.Decimal, value.Bool, value.Bytes, value.Text} {
			if rows[0][i].Kind != kind {
				t.Errorf("%s came back as kind %d, want %d", p.Columns[i].Name, rows[0][i].Kind, kind)
			}
		}
	})
}
