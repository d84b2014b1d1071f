package convert_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

// randomNumber favours the digits at which rounding carries and a type overflows.
func randomNumber(r *rand.Rand) string {
	digits := func(count int) string {
		var text strings.Builder
		for range count {
			text.WriteByte("04599999"[r.IntN(8)])
		}
		return text.String()
	}
	sign := []string{"", "-"}[r.IntN(2)]
	whole := []int{1, 2, 3, 5, 18, 19, 20}[r.IntN(7)]
	fraction := []int{1, 2, 3, 4, 19}[r.IntN(5)]
	return sign + digits(whole) + "." + digits(fraction)
}

func TestNumbersAreRoundedAndRefusedAsByPostgres(t *testing.T) {
	testdb.NeedsPostgres(t, 15)
	db := testdb.Postgres(t)
	r := rand.New(rand.NewPCG(1, 1))
	for _, name := range []string{"smallint", "bigint", "numeric(4,2)", "numeric(3)", "numeric(3,-2)", "numeric(22,3)", "numeric"} {
		typ := enginetest.ReadDDL(t, "postgres", "CREATE TABLE t (n "+name+");").Tables[0].Columns[0].Type
		db.Exec(t, `CREATE OR REPLACE FUNCTION stored(n numeric) RETURNS numeric LANGUAGE plpgsql AS $$
			BEGIN RETURN n::`+name+`; EXCEPTION WHEN numeric_value_out_of_range THEN RETURN NULL; END $$`)
		var tuples []string
		for range 300 {
			number := randomNumber(r)
			v := value.OfText(number)
			if err := convert.To(typ, &v); errors.Is(err, convert.ErrRange) {
				v.SetNull()
			} else if err != nil {
				t.Fatalf("%s is %v", number, err)
			}
			tuples = append(tuples, fmt.Sprintf("(%s, %s::numeric)", number, v))
		}
		const query = "SELECT n, ours, stored(n) FROM (VALUES %s) AS t (n, ours) WHERE ours IS DISTINCT FROM stored(n) LIMIT 3"
		if different := db.Strings(t, fmt.Sprintf(query, strings.Join(tuples, ", "))); different != nil {
			t.Errorf("%s: the number, ours and the server's are %s", name, different)
		}
	}
}

func TestIntervalsAreAddedAsByPostgres(t *testing.T) {
	units := []string{"years", "mons", "weeks", "days", "hours", "minutes", "seconds"}
	r := rand.New(rand.NewPCG(1, 1))
	var tuples []string
	for range 500 {
		var parts []string
		for _, i := range r.Perm(len(units))[:1+r.IntN(3)] {
			parts = append(parts, fmt.Sprintf("%d %s", r.IntN(60)-30, units[i]))
		}
		text := strings.Join(parts, " ")
		interval, ok := convert.ParseInterval(text)
		if !ok {
			t.Fatalf("%s is no interval", text)
		}
		nearEndOfMonth := time.Date(2024, time.Month(1+r.IntN(12)), 27+r.IntN(6), r.IntN(24), 0, 0, 0, time.UTC)
		from, to := value.OfTime(nearEndOfMonth), value.OfTime(interval.AddTo(nearEndOfMonth))
		length := convert.AppendInterval(nil, interval.Length())
		tuples = append(tuples, fmt.Sprintf("(timestamp '%s', interval '%s', timestamp '%s', interval '%s')", from, text, to, length))
	}
	const query = "SELECT * FROM (VALUES %s) AS t (start, step, sum, length) WHERE start + step <> sum OR step <> length LIMIT 3"
	if different := testdb.Postgres(t).Strings(t, fmt.Sprintf(query, strings.Join(tuples, ", "))); different != nil {
		t.Errorf("the instant, the interval, our sum and our length are %s", different)
	}
}
