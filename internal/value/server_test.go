package value_test

import (
	"encoding/json"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

// PostgreSQL reads the literals that we write, and we read those that it prints.
func TestArrayLiteralsAgreeWithPostgres(t *testing.T) {
	pieces := []string{"a", " ", ",", `"`, `\`, "{", "}", "(", ";", "NULL", "null", "é", "\n", "\t"}
	r := rand.New(rand.NewPCG(1, 1))
	var literals []string
	var written [][]*string
	for range 500 {
		texts := make([]*string, r.IntN(4))
		elements := make([]value.Value, len(texts))
		for i := range texts {
			if r.IntN(6) == 0 {
				continue
			}
			texts[i] = new("")
			for range r.IntN(4) {
				*texts[i] += pieces[r.IntN(len(pieces))]
			}
			elements[i] = value.OfText(*texts[i])
		}
		literals = append(literals, string(value.AppendArray(nil, elements)))
		written = append(written, texts)
	}
	const query = "SELECT literal::text[]::text, to_json(literal::text[])::text FROM unnest($1::text[]) WITH ORDINALITY AS t (literal, n) ORDER BY n"
	rows, err := testdb.Postgres(t).SQL.Query(query, literals)
	if err != nil {
		t.Fatal(err)
	}
	defer rows.Close()
	count := 0
	for ; rows.Next(); count++ {
		var printed, theirJSON []byte
		if err := rows.Scan(&printed, &theirJSON); err != nil {
			t.Fatal(err)
		}
		ourJSON := value.AppendJSONArray(nil, printed, value.AppendJSONString)
		for _, document := range [][]byte{theirJSON, ourJSON} {
			var read []*string
			if err := json.Unmarshal(document, &read); err != nil || !reflect.DeepEqual(read, written[count]) {
				t.Errorf("%s, which the server prints as %s, was read as %s", literals[count], printed, document)
			}
		}
		if parsed, _ := value.ParseArray(printed); string(value.AppendArray(nil, parsed)) != literals[count] {
			t.Errorf("%s, which the server prints as %s, was parsed as %q", literals[count], printed, parsed)
		}
	}
	if rows.Err() != nil || count != len(literals) {
		t.Fatalf("got %d rows, %v", count, rows.Err())
	}
}
