package postgres

import (
	"context"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func (s *session) Greatest(ctx context.Context, columns []plan.TableColumn) ([]value.Value, error) {
	tables := make([]*schema.Table, len(columns))
	for i, column := range columns {
		tables[i] = column.Table
	}
	relations, err := s.resolve(ctx, tables...)
	if err != nil {
		return nil, err
	}
	greatest := make([]value.Value, len(columns))
	err = s.withPipeline(ctx, func(p *pipeline) error {
		steps := make([]request, len(columns))
		for i, r := range relations {
			s.liftRowSecurity(p, r)
			column := columns[i].Column
			// Unlike max, this works for every type that sorts.
			sql := fmt.Sprintf("SELECT %s FROM %s t WHERE t.%s IS NOT NULL ORDER BY t.%[3]s DESC LIMIT 1",
				selected(column), r.only(), quoteName(column.Name))
			seq := column.Sequence
			countsUp := seq != nil && seq.Increment > 0 && column.Type.Kind == schema.Int
			if countsUp && s.policiesHideRows(r) {
				// The sequence knows of the ids in rows that policies hide.
				sql = fmt.Sprintf("SELECT greatest((%s), CASE WHEN pg_catalog.has_sequence_privilege(%s, 'SELECT, USAGE') THEN pg_catalog.pg_sequence_last_value(%[2]s) END)",
					sql, quoteText(quoteName(seq.Namespace)+"."+quoteName(seq.Name)))
			}
			steps[i] = onEachRow(statement("reading "+r.label, sql, r), func(r *row) { greatest[i] = decode(column.Type, r.next()) })
		}
		runAndUndo(p, steps...)
		return nil
	})
	return greatest, err
}

func (s *session) Sample(ctx context.Context, sample plan.Sample) ([][]value.Value, error) {
	relations, err := s.resolve(ctx, sample.Key.Parent, sample.Key.Table)
	if err != nil {
		return nil, err
	}
	parent, child := relations[0], relations[1]
	columns := append(append([]*schema.Column{}, sample.Key.ParentColumns...), sample.Extra...)
	found, err := sampleQuery(sample, columns, parent, child).Read(sample, func(sql string) (rows [][]*string, err error) {
		err = s.withPipeline(ctx, func(p *pipeline) error {
			s.liftRowSecurity(p, parent)
			if sample.Unused {
				s.liftRowSecurity(p, child)
			}
			runAndUndo(p, onEachRow(statement("reading parent rows from "+parent.label, sql, parent, child), func(r *row) {
				rows = append(rows, collection.Map(r.cells, textOrNil))
			}))
			return nil
		})
		return rows, err
	})
	return collection.Map(found, func(cells []*string) []value.Value {
		values := make([]value.Value, len(cells))
		for i, cell := range cells {
			if cell != nil {
				values[i] = decode(columns[i].Type, []byte(*cell))
			}
		}
		return values
	}), err
}

func textOrNil(cell []byte) *string {
	if cell == nil {
		return nil
	}
	return new(string(cell))
}

func sampleQuery(sample plan.Sample, columns []*schema.Column, parent, child *relation) portable.SampleQuery {
	key := sample.Key
	var outputs, order, matches []string
	for _, column := range columns {
		outputs = append(outputs, selected(column))
	}
	for i, column := range key.ParentColumns {
		order = append(order, "t."+quoteName(column.Name))
		operator := " = "
		if key.Period && i == len(key.Columns)-1 {
			operator = " && "
		}
		matches = append(matches, "child."+quoteName(key.Columns[i].Name)+operator+order[i])
	}
	where := allSet(key.ParentColumns)
	if key.ParentWhere != nil {
		where += " AND (" + key.ParentWhere.SQL + ")"
	}
	if sample.Unused {
		where += " AND NOT EXISTS (SELECT FROM " + child.only() + " child WHERE " + strings.Join(matches, " AND ") + ")"
	}
	if sample.Among != nil {
		where += " AND " + portable.AmongSQL(pgschema.Dialect, sample, order)
	}
	return portable.SampleQuery{Outputs: outputs, Order: order, From: parent.only() + " t WHERE " + where}
}

func selected(column *schema.Column) string {
	if column.Type.Name == "money" {
		return "t." + quoteName(column.Name) + "::numeric"
	}
	return "t." + quoteName(column.Name)
}

// decode reads a cell as the kind that its column has, or as Text if that would lose something.
func decode(t *schema.Type, cell []byte) value.Value {
	if cell == nil {
		return value.Value{}
	}
	text := string(cell)
	if v, ok := decodeAs(t, text); ok {
		return v
	}
	return value.OfText(text)
}

func decodeAs(t *schema.Type, text string) (value.Value, bool) {
	switch t.Kind {
	case schema.Bool:
		return value.OfBool(text == "t"), true
	case schema.Int, schema.Decimal:
		return value.ParseNumber(text)
	case schema.Float:
		f, err := strconv.ParseFloat(text, 64)
		return value.OfFloat(f), err == nil && !strings.ContainsAny(text, "NI")
	case schema.Date, schema.Timestamp:
		return value.ParseInstant(text)
	case schema.Time:
		v, ok := value.ParseClock(text)
		return v, ok && (!t.Zoned || strings.HasSuffix(text, "+00"))
	case schema.Bytes:
		data, err := hex.DecodeString(strings.TrimPrefix(text, `\x`))
		return value.Value{Kind: value.Bytes, B: data}, err == nil
	case schema.JSON:
		return value.Value{Kind: value.JSON, B: []byte(text)}, true
	case schema.Array:
		return value.Value{Kind: value.Array, B: []byte(text)}, true
	default:
		return value.Value{}, false
	}
}
