package rule

import "testing"

func TestFunctions(t *testing.T) {
	expectResults(t, map[string]string{
		`[round(2.5), round(-2.5), round(price, 3)]`:   "[3,-3,19.900]",
		`[floor(-0.5), ceil(-1.5), int(2.9), abs(4)]`:  "[-1,-1,2,4]",
		`[min([2, nil, 1]), max(["a", "b"]), sum([])]`: `[1,"b",0]`,
		`mean([])`:                     "NULL",
		`max(1, nothing)`:              "NULL",
		`join([1, nil, price])`:        "119.90",
		`values({b: 1, a: 2})`:         "[2,1]",
		`toPairs({b: 1, a: 2})`:        `[["a",2],["b",1]]`,
		`toJSON(nothing)`:              "null",
		`string(_born)`:                "2000-02-29",
		`median([1, price, 2])`:        "2",
		`{"<a>": [_born, {}], 1: nil}`: `{"1":null,"<a>":["2000-02-29",{}]}`,
	})
	expectErrors(t, map[string]string{
		`round(price, -1)`: "round cannot take 19.90 and -1",
		`floor("x")`:       `floor cannot take the text "x"`,
		`min(1, "a")`:      "min cannot compare",
		`keys([1])`:        "keys needs an object, not a list",
		`map(count, #)`:    "expected a list, not 3",
		`fromJSON("{")`:    "bad JSON",
		`gen(count)`:       "gen takes a spec in quotes",
		`colour_of(1)`:     `unknown function "colour_of"`,
		`shipped`:          "put quotes around text",
	})
}
