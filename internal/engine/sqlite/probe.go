package sqlite

import (
	"context"
	"encoding/hex"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// candidates is a real table, as nothing else applies affinity. A read-only connection may have one too.
const candidates = "temp.seeder_candidates"

// server implements portable.Server.
type server struct{ *session }

func (server) Table(table *schema.Table) string { return objectName(table.Name) }

// Read marks text, and quotes the rest: any column may hold any class of value.
func (server) Read(_ *schema.Type, expr string) string {
	return "CASE typeof(" + expr + ") WHEN 'null' THEN NULL WHEN 'text' THEN 'T' || " + expr + " ELSE quote(" + expr + ") END"
}

func (server) Parse(t *schema.Type, text string, key bool) value.Value {
	if blob, ok := strings.CutPrefix(text, "X'"); ok {
		data, _ := hex.DecodeString(strings.TrimSuffix(blob, "'")) // quote() writes valid hex
		return value.Value{Kind: value.Bytes, B: data}
	}
	text, isText := strings.CutPrefix(text, "T")
	if !isText {
		return parseNumber(t, text)
	}
	v := sqltext.ParseCell(t, text)
	changesClass := v.IsNumber() || v.Kind == value.Bool || v.Kind == value.Bytes
	if changesClass || key && v.String() != text {
		return value.OfText(text)
	}
	return v
}

func parseNumber(t *schema.Type, text string) value.Value {
	if _, err := strconv.ParseInt(text, 10, 64); err == nil {
		if t.Kind == schema.Any || t.Kind == schema.Bytes {
			t = &schema.Type{Kind: schema.Int}
		}
		return sqltext.ParseCell(t, text)
	}
	real, _ := strconv.ParseFloat(text, 64) // out of range gives the infinity that is meant
	if v, ok := value.ParseNumber(text); ok && t.Kind == schema.Decimal && v.Float() == real {
		return v
	}
	if t.Kind == schema.Any || t.Kind == schema.Bytes || t.Kind == schema.Float || t.Kind == schema.Decimal {
		return value.OfFloat(real)
	}
	return value.OfText(text)
}

func (server) Typed(t *schema.Type, expr string) string {
	if t.SQL != "" && t.Kind != schema.Any && liteschema.Affinity(t.SQL).Kind == schema.Text {
		expr = "CAST(" + expr + " AS TEXT)"
	}
	return expr + collate(t)
}

func collate(t *schema.Type) string {
	if t.Collation == "" {
		return ""
	}
	return " COLLATE " + liteschema.Dialect.Ident(t.Collation)
}

func (s server) QueryCandidates(ctx context.Context, rows plan.Candidates, query portable.CandidateQuery) (schema.Result, error) {
	definition := portable.Ordinal + " INTEGER"
	for _, column := range rows.Columns {
		definition += ", " + liteschema.Dialect.Ident(column.Name) + " " + affinity(column.Type) + collate(column.Type)
	}
	statements := []string{"DROP TABLE IF EXISTS " + candidates, "CREATE TABLE " + candidates + " (" + definition + ")"}
	if len(rows.Rows) > 0 {
		statements = append(statements, insertCandidates(rows))
	}
	// On a borrowed connection the table must not outlive the run.
	defer func() { _ = s.exec(context.WithoutCancel(ctx), statements[0]) }()
	if err := s.exec(ctx, statements...); err != nil {
		return schema.Result{}, err
	}
	result, err := s.conn.query(ctx, query.SQL(candidates))
	return result, s.explain(err)
}

func affinity(t *schema.Type) string {
	if t.SQL == "" || strings.EqualFold(t.SQL, "any") {
		return "BLOB"
	}
	switch liteschema.Affinity(t.SQL).Kind {
	case schema.Text:
		return "TEXT"
	case schema.Bytes:
		return "BLOB"
	case schema.Float:
		return "REAL"
	default:
		return "NUMERIC"
	}
}

func insertCandidates(rows plan.Candidates) string {
	b := []byte("INSERT INTO " + candidates + " VALUES ")
	for i, row := range rows.Rows {
		b = strconv.AppendInt(append(b, '('), int64(i), 10)
		for j, column := range rows.Columns {
			b = liteschema.Dialect.AppendLiteral(append(b, ','), column.Type, &row[j])
		}
		b = append(b, "),"...)
	}
	return string(b[:len(b)-1])
}

// Narrow is never needed: every unique key has an index that answers by equality.
func (server) Narrow(*schema.Unique, plan.Candidates) string { return "" }
