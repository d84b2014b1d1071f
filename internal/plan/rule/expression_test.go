package rule

import (
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

func expressionCases() map[string]string {
	return map[string]string{
		`price * count`:               "59.70",
		`price * 1.1 + 0.1 + 0.2`:     "22.19",
		`round(price * 0.075, 2)`:     "1.49",
		`price / 3 * 3`:               "19.90",
		`1 / 3`:                       "0.333333333333",
		`-price % 2`:                  "-1.90",
		`9223372036854775807 + count`: "9223372036854775810",
		`2 ** 10 + 9 ^ 0.5`:           "1027",
		`price * ratio`:               "9.95",
		`[floor(price), ceil(price), int(-price), abs(-price), int("4"), float(price)]`:                 "[19,20,-19,19.90,4,19.9]",
		`[sum([price, _pet.cost]), sum(1..3, # * price), max(price, 2), min([2, price]), mean([1, 2])]`: "[20.00,119.40,19.90,2,1.5]",
		`price > 19.5 && price == 19.9 && price in [19.9] && count not in 4..6`:                         "true",
		`_pet`:                             `{"name":"cat","cost":0.10,"tags":["b","a"]}`,
		`upper(_pet.name) + _pet.tags[-1]`: "CATa",
		`_pet?.owner ?? "none"`:            "none",
		`join(sort(_pet.tags), "-")`:       "a-b",
		`keys(_pet)`:                       `["cost","name","tags"]`,
		`groupBy(1..3, # % 2)`:             `{"0":[2],"1":[1,3]}`,
		`sortBy([price, 1.5], #)`:          `[1.5,19.90]`,
		`customer_id.city | lower()`:       "lyon",
		`$env["first name"][1:] + row`:     "oë1",
		`split("a b", " ")[0] + len("ab") + trim(" c ") + repeat("d", 2) + replace("e", "e", "f")`: "a2cddf",
		`let price = 2; {total: price * count}`:                                                    `{"total":6}`,
		`fromJSON(toJSON({a: price})).a`:                                                           "19.90",
		`"abc" matches "^a" and "abc" endsWith "c"`:                                                "true",
		`nothing * 2`:                        "NULL",
		`upper(nothing) + "x"`:               "NULL",
		`nothing.a.b`:                        "NULL",
		`nothing.Year()`:                     "NULL",
		`int(nothing, 5)`:                    "NULL",
		`_born + days(nothing)`:              "NULL",
		`nothing > 1 ? "a" : "b"`:            "b",
		`if nothing == nil { 1 } else { 2 }`: "1",
		`filter(nothing, # > 1)`:             "[]",
		`_born + years(21)`:                  "2021-02-28",
		`_born - months(1) + days(2)`:        "2000-01-31",
		`_born + hours(1.5)`:                 "2000-02-29 01:30:00",
		`_born + duration("1h")`:             "2000-02-29 01:00:00",
		`_born + opens`:                      "2000-02-29 23:00:00",
		`opens + hours(2)`:                   "01:00:00",
		`now - weeks(1)`:                     "2025-06-08 12:00:00",
		`date(now()) - date("2025-06-13")`:   "2 days",
		`(now - _born) / days(1) > 9000`:     "true",
		`(now - date("2025-06-15")).Hours()`: "12",
		`now.Year() - _born.Year()`:          "25",
		`_born.Format("02.01.06")`:           "29.02.00",
		`date("31.01.2020", "02.01.2006")`:   "2020-01-31 00:00:00",
		`_born < "2001-01-01"`:               "true",
		`[int(4, 4), int(count, count), int({min: 7, max: 7}), gen("value:x"), enum(["y"]), date(_born, _born)]`: `[4,3,7,"x","y","2000-02-29"]`,
		`len(uniq(map(1..5, uuid())))`: "5",
		`len(string(3, 3))`:            "3",
	}
}

func TestExpressionsWorkOut(t *testing.T) { expectResults(t, expressionCases()) }

func FuzzExpression(f *testing.F) {
	for text := range expressionCases() {
		f.Add(text)
	}
	row := newFixture(f)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := row.rows(config.Rule{Expr: text}, 1); err != nil && !errors.Is(err, message.ErrUsage) {
			t.Fatal(err)
		}
	})
}

// expectResults evaluates expressions on the fixture's row.
func expectResults(t *testing.T, want map[string]string) {
	t.Helper()
	f := newFixture(t)
	for text, wanted := range want {
		if got, err := f.rows(config.Rule{Expr: text}, 1); err != nil || got[0].String() != wanted {
			t.Errorf("%s gave %v, %v; want %s", text, got, err, wanted)
		}
	}
}

// expectErrors wants each expression refused in words that include some text.
func expectErrors(t *testing.T, want map[string]string) {
	t.Helper()
	f := newFixture(t)
	for text, wanted := range want {
		if got, err := f.rows(config.Rule{Expr: text}, 1); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), wanted) {
			t.Errorf("%s gave %v, %v; want an error with %s", text, got, err, wanted)
		}
	}
}

func TestInputsAreTheColumnsThatAreRead(t *testing.T) {
	f := newFixture(t)
	for text, want := range map[string][]int{"1 + row": nil, "count * price + count": {1, 0}, "let price = 1; price + _pet.cost": {6}} {
		source, err := Compile(config.Rule{Expr: text}, f.env)
		if err != nil || !slices.Equal(source.Inputs, want) {
			t.Errorf("%s: got %+v, %v, want the inputs %v", text, source, err, want)
		}
	}
}

func TestOneSourceServesManyGoroutines(t *testing.T) {
	f := newFixture(t)
	source, err := Compile(config.Rule{Expr: `(_pet.name matches "^c" ? row : 0) * count`}, f.env)
	if err != nil {
		t.Fatal(err)
	}
	var workers sync.WaitGroup
	for range 4 {
		workers.Go(func() {
			var r random.Rand
			var v value.Value
			for row := range int64(200) {
				r.Reset(1, row)
				if err := source.Eval(&r, func(slot int) *value.Value { return &f.inputs[slot] }, &v); err != nil || v.N != 3*(row+1) {
					t.Errorf("row %d: got %s, %v", row+1, v, err)
					return
				}
			}
		})
	}
	workers.Wait()
}
