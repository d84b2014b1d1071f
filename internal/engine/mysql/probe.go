package mysql

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// server implements portable.Server. Candidates are a derived table, as a temporary
// one needs a privilege and cannot be made in a read-only transaction.
type server struct{ *connection }

func (server) Table(table *schema.Table) string { return quoted(table) }

func (server) Read(t *schema.Type, expr string) string {
	switch {
	case t.Kind == schema.Bytes, t.Name == "vector":
		return expr
	case t.Kind == schema.Bit:
		return fmt.Sprintf("LPAD(BIN(%s + 0), %d, '0')", expr, max(t.Length, 1))
	case t.Kind == schema.Geometry:
		return "ST_AsText(" + expr + " /*!80003 , 'axis-order=long-lat' */)"
	default:
		return "CAST(" + expr + " AS CHAR)" // whatever the driver is set to make of dates and booleans
	}
}

func (server) Parse(t *schema.Type, text string, _ bool) value.Value {
	if t.Name == "vector" {
		return value.Value{Kind: value.Bytes, B: []byte(text)}
	}
	return sqltext.ParseCell(t, text)
}

func (server) Typed(t *schema.Type, expr string) string {
	if t.Collation != "" && t.Collation != "binary" {
		charset, _, _ := strings.Cut(t.Collation, "_")
		return "CONVERT(" + expr + " USING " + ident(charset) + ") COLLATE " + ident(t.Collation)
	}
	if target := castTarget(t); target != "" {
		return "CAST(" + expr + " AS " + target + ")"
	}
	return expr
}

func castTarget(t *schema.Type) string {
	switch {
	case t.Kind == schema.Int && t.Unsigned:
		return "UNSIGNED"
	case t.Kind == schema.Int, t.Kind == schema.Bool:
		return "SIGNED"
	case t.Kind == schema.Decimal && t.Precision > 0:
		return fmt.Sprintf("DECIMAL(%d, %d)", t.Precision, t.Scale)
	case t.Kind == schema.Float && t.Single:
		return "FLOAT"
	case t.Kind == schema.Float:
		return "DOUBLE"
	case t.Kind == schema.Bytes && t.Fixed:
		return fmt.Sprintf("BINARY(%d)", t.Length)
	case t.Kind == schema.Date:
		return "DATE"
	case t.Kind == schema.Time:
		return fmt.Sprintf("TIME(%d)", t.Scale)
	case t.Kind == schema.Timestamp:
		return fmt.Sprintf("DATETIME(%d)", t.Scale)
	case t.Name == "uuid", t.Name == "inet4", t.Name == "inet6":
		return t.Name
	}
	return ""
}

func (s server) QueryCandidates(ctx context.Context, rows plan.Candidates, query portable.CandidateQuery) (schema.Result, error) {
	statements := []string{query.SQL(s.relation(rows))}
	if len(statements[0]) > s.maxStatement {
		return schema.Result{}, fmt.Errorf("a query of %d bytes exceeds max_allowed_packet", len(statements[0]))
	}
	if query.Strict {
		statements = append(statements, showWarnings)
	}
	results, err := s.Query(ctx, statements...)
	if err != nil {
		return schema.Result{}, err
	}
	if query.Strict {
		err = firstWarning(results[1])
	}
	return results[0], err
}

// relation is cut off by a LIMIT, so that it is materialized and its columns have implicit collations, as a table's do.
func (s server) relation(rows plan.Candidates) string {
	names, typed := "0 AS n", "n AS "+portable.Ordinal
	for i, column := range rows.Columns {
		name := "c" + strconv.Itoa(i)
		names += ", NULL AS " + name
		if column.Type.Kind == schema.JSON && column.Type.Name == "json" {
			name = "/*!80003 CAST(*/ " + name + " /*!80003 AS JSON)*/" // MariaDB's JSON is text
		}
		typed += ", " + s.Typed(column.Type, name) + " AS " + ident(column.Name)
	}
	b := []byte("(SELECT " + typed + " FROM (SELECT " + names + " FROM DUAL WHERE FALSE")
	for i, row := range rows.Rows {
		b = strconv.AppendInt(append(b, " UNION ALL SELECT "...), int64(i), 10)
		for j, column := range rows.Columns {
			b = appendOperand(append(b, ','), column.Type, &row[j])
		}
	}
	return string(b) + ") AS literals" + portable.NoLimit + ")"
}

// appendOperand is a literal that means the same outside an INSERT, where bits would be taken for bytes.
func appendOperand(b []byte, t *schema.Type, v *value.Value) []byte {
	if t.Kind == schema.Bit && v.Kind == value.Text {
		if n, err := strconv.ParseUint(string(v.B), 2, 64); err == nil {
			return strconv.AppendUint(b, n, 10)
		}
	}
	if t.Kind == schema.Text || t.Kind == schema.Enum || t.Kind == schema.Set || t.Kind == schema.JSON {
		// A union cannot mix the collations of strings with and without an introducer.
		return append(myschema.Dialect.AppendLiteral(append(b, "CONVERT("...), t, v), " USING utf8mb4)"...)
	}
	return myschema.Dialect.AppendLiteral(b, t, v)
}

// longestIndexed is the most characters that a B-tree entry is sure to hold. MariaDB hashes a longer unique key.
const longestIndexed = 768

// Narrow serves keys over prefixes, whose index answers only to constant ranges, and hashed keys, whose index answers to nothing.
func (server) Narrow(key *schema.Unique, rows plan.Candidates) string {
	prefixedOrHashed := func(p schema.KeyPart) bool { return p.Prefix > 0 || p.Column != nil && isLong(p.Column.Type) }
	if !slices.ContainsFunc(key.Parts, prefixedOrHashed) {
		return ""
	}
	alternatives := []string{"FALSE"}
	for _, row := range rows.Rows {
		terms := []string{"TRUE"}
		for _, part := range key.Parts {
			if at := slices.Index(rows.Columns, part.Column); at >= 0 {
				terms = append(terms, prefixCondition(part, &row[at]))
			}
		}
		alternatives = append(alternatives, strings.Join(terms, " AND "))
	}
	return strings.Join(alternatives, " OR ")
}

func isLong(t *schema.Type) bool {
	return (t.Kind == schema.Text || t.Kind == schema.Bytes) && (t.Length == 0 || t.Length > longestIndexed)
}

func prefixCondition(part schema.KeyPart, v *value.Value) string {
	name, t := ident(part.Column.Name), part.Column.Type
	if part.Prefix == 0 || !v.Buffered() {
		return name + " = " + myschema.Dialect.Literal(t, v)
	}
	start := v.B[:min(part.Prefix, len(v.B))]
	if t.Kind != schema.Bytes {
		length := 0
		for n := 0; n < part.Prefix && length < len(v.B); n++ {
			_, size := utf8.DecodeRune(v.B[length:])
			length += size
		}
		start = bytes.TrimRight(v.B[:length], " ") // most collations ignore trailing spaces
	}
	escaped := strings.NewReplacer("|", "||", "%", "|%", "_", "|_").Replace(string(start))
	pattern := value.Value{Kind: v.Kind, B: []byte(escaped + "%")}
	return name + " LIKE " + myschema.Dialect.Literal(t, &pattern) + " ESCAPE '|'"
}
