package pattern_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/gen/pattern"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/testdb"
)

// operator is one of a server's ways to match a pattern, and the parts from which to make patterns for it.
type operator struct {
	// condition is SQL with a place for the text and one for the pattern.
	condition string
	translate func(string) (string, error)
	parts     string
}

// compareWithServer asks the server about random patterns, with texts that are
// members of their translations and with texts one character away from those.
func compareWithServer(t *testing.T, db *testdb.DB, literal func(string) string, op operator) {
	t.Helper()
	const patterns, textsEach = 100, 8
	parts := strings.Fields(op.parts)
	var r random.Rand
	compared := 0
	for range patterns {
		var source string
		for range 1 + r.IntN(4) {
			source += parts[r.IntN(len(parts))]
		}
		expression, err := op.translate(source)
		if err != nil {
			t.Errorf("%s: %v", source, err)
			continue
		}
		language, err := pattern.Compile(pattern.Rules{Match: []string{expression}, ASCII: true, MaxLength: 12})
		if err != nil {
			continue // as for a$b
		}
		translation, err := pattern.NewMatcher(expression)
		if err != nil {
			t.Fatalf("%s: %v", source, err)
		}
		var texts, bits []string
		var want int64
		for i := range textsEach {
			text := string(language.Append(nil, &r))
			if i%2 == 1 {
				text = changeOneCharacter(text, &r)
			}
			if translation.Match([]byte(text)) {
				want |= 1 << i
			}
			texts = append(texts, text)
			condition := fmt.Sprintf(op.condition, literal(text), literal(source))
			bits = append(bits, fmt.Sprintf("CASE WHEN %s THEN %d ELSE 0 END", condition, 1<<i))
		}
		if got := db.Int(t, "SELECT "+strings.Join(bits, " + ")); got != want {
			t.Errorf("%s became %s. Of %q, from the last, it matches %08b and the server %08b", source, expression, texts, want, got)
		}
		compared++
	}
	if compared < patterns/2 {
		t.Errorf("only %d patterns had members", compared)
	}
}

func changeOneCharacter(text string, r *random.Rand) string {
	const characters = `abA1 .-_%]\`
	at := r.IntN(len(text) + 1)
	replaced := min(at+r.IntN(2), len(text))
	return text[:at] + string(characters[r.IntN(len(characters))]) + text[replaced:]
}

func standardLiteral(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

const regexParts = `a b . \. \d \w+ \s? [ab] [^a] []a] [a-c]{2} [[:upper:]] [[:alpha:]_]* (a|b1) (?:ab)? a{1,2} b{2,} ^ $ | \\
	(?=a) (?!b) (?<=a) (?<!b) (?=.*1) (?!.*a$) (?:[ab](?!a))+ (?<=a(?!b)) (?!(?<=a).)`

func TestTranslationsAgreeWithPostgres(t *testing.T) {
	db := testdb.Postgres(t)
	for name, op := range map[string]operator{
		"LIKE": {
			"%s LIKE %s",
			func(p string) (string, error) { return pattern.FromLike(p, `\`) },
			`a b % _ . * [a] \% \_ \\ \a`,
		},
		"LIKE with ESCAPE": {
			"%s LIKE %s ESCAPE '!'",
			func(p string) (string, error) { return pattern.FromLike(p, "!") },
			`a % _ \ !% !_ !!`,
		},
		"SIMILAR TO": {
			"%s SIMILAR TO %s",
			func(p string) (string, error) { return pattern.FromSimilar(p, `\`) },
			`a b % _ . ^ $ | (a|b) [ab]+ [^a] [%_] a{2} b? \% \d`,
		},
		"~": {
			"%s ~ %s",
			func(p string) (string, error) { return pattern.FromPOSIX(p, pattern.Postgres) },
			regexParts + ` \y \A \Z \u0041`,
		},
	} {
		t.Run(name, func(t *testing.T) { compareWithServer(t, db, standardLiteral, op) })
	}
}

func TestTranslationsAgreeWithMySQL(t *testing.T) {
	literal := func(text string) string { return standardLiteral(strings.ReplaceAll(text, `\`, `\\`)) }
	compareWithServer(t, testdb.MySQL(t), literal, operator{
		"CONVERT(%s USING utf8mb4) COLLATE utf8mb4_bin REGEXP %s",
		func(p string) (string, error) { return pattern.FromPOSIX(p, pattern.MySQL) },
		regexParts + ` \b \x41 \Q.+\E (?i:A)`,
	})
}

func TestTranslationsAgreeWithSQLite(t *testing.T) {
	compareWithServer(t, testdb.SQLite(t), standardLiteral, operator{
		"%s GLOB %s",
		pattern.FromGlob,
		`a A * ? . % \ [ab] [^a] [a-c] []a] [a-] [-a] [*]`,
	})
}
