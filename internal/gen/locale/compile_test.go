package locale

import (
	"regexp"
	"testing"
)

func localeOf(text string) *Locale {
	loc := &Locale{lists: map[string]func() *list{}}
	indexLists(text, loc.lists)
	return loc
}

const sample = `# A comment.
@fruit name | color=green
Apple | red
Élan Pear

@name ...
Jürgen, Фёдор, 佐藤~Sato

@loop
{loop}
`

func TestPhrases(t *testing.T) {
	for text, want := range map[string]string{
		"{fruit} is {fruit.color}":    `Apple is red|Élan Pear is green`,
		"{fruit:ascii:upper}":         `APPLE|ELAN PEAR`,
		"{fruit:handle}":              `apple|elanpear`,
		"{fruit.color:a:cap}":         `A red|A green`,
		"{fruit:initial}.":            `[AÉ]\.`,
		"{name} {name:ascii}":         `Jürgen Juergen|Фёдор Fedor|佐藤 Sato`,
		"{01-12}/{###}{AA}-{XX}":      `(0[1-9]|1[0-2])/\d{3}[A-Z]{2}-[0-9a-f]{2}`,
		`{"n": {1-3}, "none": {}} #1`: `\{"n": [123], "none": \{\}\} #1`,
		Quote("{fruit} ~ x"):          `\{fruit\} ~ x`,
	} {
		phrase, err := localeOf(sample).Compile(text)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		for subject := range uint64(30) {
			if got := phrase.Append(nil, subject, 0); !regexp.MustCompile("^(" + want + ")$").Match(got) {
				t.Errorf("%s gave %q, not %s", text, got, want)
			}
		}
	}
}

func TestASaltGivesAnotherPick(t *testing.T) {
	phrase, err := localeOf(sample).Compile("{fruit:initial}{fruit#2:initial}")
	if err != nil {
		t.Fatal(err)
	}
	seen := map[string]bool{}
	for subject := range uint64(50) {
		seen[string(phrase.Append(nil, subject, 0))] = true
	}
	if len(seen) != 4 {
		t.Errorf("two fruits came as %v, not in all four ways", seen)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"{friut}":      `there is no list "friut"; did you mean "fruit"?`,
		"{fruit:loud}": `there is no modifier "loud"`,
		"{9-1}":        `{9-1} is not a range such as {1-99}`,
		"{loop}":       `the list "loop" refers to itself`,
	} {
		if _, err := localeOf(sample).Compile(text); err == nil || err.Error() != want {
			t.Errorf("%s gave %v, not %s", text, err, want)
		}
	}
}
