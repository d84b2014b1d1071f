package rule

import "testing"

func TestFieldsItemsAndSlices(t *testing.T) {
	expectResults(t, map[string]string{
		`_pet["na" + "me"]`:             "cat",
		`[_pet.tags[2], _pet.tags[-3]]`: "[null,null]",
		`_pet.tags[nothing]`:            "NULL",
		`(1..5)[1:-1]`:                  "[2,3,4]",
		`(1..5)[3:1]`:                   "[]",
		`"Zoë"[-1:] + "Zoë"[:99]`:       "ëZoë",
		`price[:2]`:                     "19",
		`nothing[1:]`:                   "NULL",
	})
	expectErrors(t, map[string]string{
		`_pet.owner`:       "write ?. for one that may be missing",
		`count.digits`:     `3 has no field "digits"`,
		`_pet.tags["a"]`:   `a list has no field "a"`,
		`"abc"["a":]`:      "a slice needs whole numbers",
		`_born.Yaer()`:     `did you mean "Year"`,
		`_born.Local()`:    `has no method "Local"`,
		`_born.Format(1)`:  "Format cannot take (1)",
		`_born.Year(1, 2)`: "Year cannot take (1 and 2)",
	})
}
