package postgres

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/value"
)

const everyType = `(id int, flag bool, small int2, big int8, single float4, double float8, exact numeric, price numeric(30, 2),
	note text, short label, padded char(12), mood mood, doc json, docb jsonb, data bytea, key uuid, day date, clock time,
	plain timestamp(3), zoned timestamptz)`

const everyColumn = "id flag small big single double exact price note short padded mood doc docb data key day clock plain zoned"

func everyValue(i int64, row []value.Value) error {
	r := rand.New(rand.NewPCG(1, uint64(i)))
	wide := []int64{0, 1, -1, math.MaxInt64, math.MinInt64, 10000, r.Int64() >> r.IntN(63), -r.Int64() >> r.IntN(63)}[i%8]
	text := []string{"", `\N`, "a\tb\nc\rd", `\.`, "it's é😀", `back\slash`, "\x01\v"}[i%7]
	instant := value.Value{Kind: value.Timestamp, N: r.Int64N(4e15) - 1e15}
	doc := value.Value{Kind: value.JSON, B: []byte(`{"a": "\n\\"}`)}
	copy(row[1:], []value.Value{
		value.OfBool(i%2 == 0), value.OfInt(r.Int64N(1<<16) - 1<<15), value.OfInt(wide),
		{Kind: value.Decimal, N: r.Int64N(1e6), Scale: 3}, value.OfFloat(r.NormFloat64() * 1e25),
		{Kind: value.Decimal, N: wide, Scale: uint8(r.IntN(19))}, value.OfInt(wide),
		value.OfText(text), value.OfInt(i), value.OfText(text), value.OfText("ok"), doc, doc, {Kind: value.Bytes, B: []byte(text)},
		value.OfText("0a1b2c3d-4E5F-4000-8000-00000000ff01"), {Kind: value.Date, N: r.Int64N(60000) - 30000},
		{Kind: value.Time, N: r.Int64N(value.Day)}, instant, instant,
	})
	row[1+i%int64(len(row)-1)].SetNull()
	if i == 1900 {
		row[len(row)-1] = value.OfText("infinity")
	}
	return nil
}

func TestEveryWayOfSendingStoresTheSameRows(t *testing.T) {
	const rows = 2000
	db := newDB(t, "CREATE TYPE mood AS ENUM ('ok'); CREATE DOMAIN label AS varchar(9); CREATE TABLE by_binary "+everyType+`;
		CREATE TABLE by_text (LIKE by_binary, other inet); CREATE TABLE by_insert (LIKE by_binary);
		ALTER TABLE by_insert ENABLE ROW LEVEL SECURITY; CREATE POLICY everyone ON by_insert USING (true)`)
	fills := []fill{
		{table: "by_binary", rows: rows, columns: everyColumn, cells: everyValue},
		{table: "by_insert", rows: rows, columns: everyColumn, cells: everyValue},
		{table: "by_text", rows: rows, columns: everyColumn + " other", cells: func(i int64, row []value.Value) error {
			row[len(row)-1].SetNull()
			return everyValue(i, row[:len(row)-1])
		}},
	}
	read := readSchema(t, begin(t, db.DSN, engine.Options{ReadOnly: true}))
	if binaryEncoder(fills[0].plan(tableNamed(read, "by_binary"), nil, 1).Columns) == nil {
		t.Fatal("some type has no binary encoder")
	}
	if loaded := (seeding{dsn: writer(t, db), mode: plan.Fill, fills: fills}).run(t); !slices.Equal(loaded.Rows, []int64{rows, rows, rows}) {
		t.Errorf("loaded %v", loaded.Rows)
	}
	want(t, db, `SELECT count(*) FILTER (WHERE b::text = i::text AND left(b::text, -1) || ',)' = t::text), max(b.zoned)::text
		FROM by_binary b JOIN by_insert i USING (id) JOIN by_text t USING (id)`, "2000|infinity")
}

func TestNumberOutOfRangeIsNotWrapped(t *testing.T) {
	db := newDB(t, "CREATE TABLE narrow (n int2)")
	seeding{dsn: db.DSN, fills: []fill{{table: "narrow", rows: 40_000, columns: "n"}}}.fails(t, "loading narrow", "32768", "out of range")
}
