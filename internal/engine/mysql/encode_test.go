package mysql_test

import (
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/export"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

// Every pair of troublesome characters, so that no escape can swallow or alter its neighbour.
func TestEveryEscapeSurvivesByEitherMethodAndInAScript(t *testing.T) {
	pieces := []string{"", `\`, "\t", "\n", "\r", "\x00", "\x1a", "'", `"`, "N", "NULL", ",", "%", " ", "😀"}
	var texts []string
	for _, first := range pieces {
		for _, second := range pieces {
			texts = append(texts, first+second)
		}
	}
	db := et.DB{DB: testdb.MySQL(t)}
	db.Exec(t, "CREATE TABLE t (id INT PRIMARY KEY, b BLOB, as_bytes BLOB, s TEXT)")
	plans := func(run *et.Run, from, to int) *plan.Table {
		return run.Rows("t id b as_bytes s", int64(to-from), func(i int64) []any {
			text := texts[from+int(i)]
			return []any{from + int(i), value.Value{Kind: value.Bytes, B: []byte(text)}, text, text}
		})
	}
	loads := func(method string, from, to int) {
		run := db.Begin(t, engine.Options{})
		et.Equal(t, run.Must(plan.Fill, plans(run, from, to)).Method, method)
	}
	for name, load := range map[string]func(){
		"LOAD DATA": func() { loads("LOAD DATA", 0, len(texts)) },
		"INSERT": func() {
			loads("INSERT", 0, 100)
			loads("INSERT", 100, len(texts))
		},
		"script": func() {
			run := db.Begin(t, engine.Options{ReadOnly: true})
			db.Exec(t, run.Script(export.Options{}, plans(run, 0, len(texts))))
		},
	} {
		db.Exec(t, "DELETE FROM t")
		load()
		stored := db.Strings(t, "SELECT HEX(b), HEX(as_bytes), HEX(s) FROM t ORDER BY id")
		if len(stored) != len(texts) {
			t.Fatalf("%s stored %d of %d rows", name, len(stored), len(texts))
		}
		for i, text := range texts {
			if stored[i] != fmt.Sprintf("%X|%[1]X|%[1]X", text) {
				t.Errorf("%s stored %q as %s", name, text, stored[i])
			}
		}
	}
}

func TestEveryTypeArrivesExactlyByEitherMethod(t *testing.T) {
	const text = "a\\b\t\n\r\x00\x1a'\"\\N😀"
	et.Both(t, "mysql", func(t *testing.T, db et.DB) {
		db.Exec(t, `CREATE TABLE t (id INT AUTO_INCREMENT PRIMARY KEY, s VARCHAR(40) CHARACTER SET utf8mb4, l VARCHAR(9) CHARACTER SET latin1, b VARBINARY(9),
			bits BIT(9), g POINT, e ENUM('2', '1'), ok BOOLEAN, ts TIMESTAMP(3) NULL, d DECIMAL(5,2), f DOUBLE, j JSON, none VARBINARY(9))`)
		for rows, method := range map[int64]string{2: "INSERT", 300: "LOAD DATA"} {
			run := db.Begin(t, engine.Options{})
			loaded := run.Must(plan.Refill, run.Rows("t id s l b bits g e ok ts d f j none", rows, func(i int64) []any {
				return []any{
					i, text, "é", value.Value{Kind: value.Bytes, B: []byte{0, '\\', 255}}, "100000001", "POINT(120 45)", "1", value.OfBool(true),
					value.Value{Kind: value.Timestamp, N: value.Day + 1000}, value.Value{Kind: value.Decimal, N: -150, Scale: 2}, value.OfFloat(0.1),
					value.Value{Kind: value.JSON, B: []byte(`{"a": "\""}`)}, nil,
				}
			}))
			et.Equal(t, loaded.Method, method)
			et.Equal(t, db.Strings(t, `SELECT HEX(s), HEX(l), HEX(b), bits + 0, ST_AsText(g), e + 0, ok, UNIX_TIMESTAMP(ts), d, f, JSON_VALUE(j, '$.a'), none
				FROM t WHERE id = 0`), fmt.Sprintf(`[%X|E9|005CFF|257|POINT(120 45)|2|1|86400.001|-1.50|0.1|"|NULL]`, text))
		}
	})
}
