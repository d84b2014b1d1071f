package infer_test

import (
	"regexp"
	"testing"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/planner"
	"github.com/seeder/seeder/internal/schema"
)

func TestNewIDsHaveTheFormOfTheExistingOnes(t *testing.T) {
	registry, err := gen.NewRegistry(gen.Settings{Now: now()})
	if err != nil {
		t.Fatal(err)
	}
	for id, pattern := range map[string]string{
		"018f3c2a-7b1d-7e4f-8a2b-3c4d5e6f7a8b":     `[0-9a-f-]{14}7[0-9a-f-]{21}`,
		"9B1DEB4D-3B7D-4BAD-9BDD-2B0D7B3DCB6D":     `[0-9A-F-]{36}`,
		"01HZX3K9QW5T7V2B8N4M6P0RSD":               `0[0-9A-HJKMNP-TV-Z]{25}`,
		"65a1f0c2e4b0d93a7c18be42":                 `[4-9][0-9a-f]{23}`,
		"clx3k9qw50000t7v2b8n4m6pz":                `c[0-9a-z]{24}`,
		"V3kq_8ZpLw-2mXr7TnB4y":                    `[\w-]{21}`,
		"812345678901234567":                       `[1-9]\d{17}`,
		"cus_Nf7kQ2xLp9RtZw":                       `cus_[0-9A-Za-z]{14}`,
		"key_live_9f3ac07be412d865":                `key_live_[0-9a-f]{16}`,
		"org_01HZX3K9QW5T7V2B8N4M6P0RSD":           `org_0[0-9A-Z]{25}`,
		"usr_9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d": `usr_[0-9a-f-]{36}`,
	} {
		t.Run(id, func(t *testing.T) {
			in := install(t, filling, "orders(id text PRIMARY KEY) VALUES ('"+id+"')")
			p, err := planner.Build(t.Context(), in.schema, nil, registry, plan.Options{Now: now(), Rows: 50, Proposer: in})
			if err != nil {
				t.Fatal(err)
			}
			reader, form := p.Tables[0].Open(), regexp.MustCompile("^"+pattern+"$")
			for i := range int64(50) {
				if cells, err := reader.Row(i); err != nil || !form.MatchString(cells[0].String()) || cells[0].String() == id {
					t.Fatalf("row %d is %v, with the error %v", i, cells, err)
				}
			}
		})
	}
}

func TestOnlyRandomIDsThatAgreeSetAForm(t *testing.T) {
	const ulid = "users(id text PRIMARY KEY) VALUES ('01HZX3K9QW5T7V2B8N4M6P0RSD')"
	byName := proposeFirst(t, "orders(id text PRIMARY KEY)", schema.Limits{}).Gen
	checkSources(t, []sourceCase{
		{"an empty table takes the form of the others", filling, "orders(id text PRIMARY KEY); " + ulid, "ulid"},
		{"as does one with an installer's own id", filling, "orders(id text PRIMARY KEY) VALUES ('1'); " + ulid, "ulid"},
		{"but not another table's prefix", filling, "orders(id text PRIMARY KEY); users(id text PRIMARY KEY) VALUES ('usr_Nf7kQ2xLp9RtZw')", byName},
		{"words", filling, "orders(id text PRIMARY KEY) VALUES ('administrators'), ('recommendation')", byName},
		{"words with a prefix", filling, "orders(id text PRIMARY KEY) VALUES ('can_manage'), ('can_delete')", byName},
		{"a tail that is too short to tell from a word", filling, "orders(id text PRIMARY KEY) VALUES ('cus_AbC123')", byName},
		{"ids of two lengths", filling, "orders(id text PRIMARY KEY) VALUES ('Nf7kQ2xLp9RtZw'), ('Nf7kQ2xLp9RtZwQ')", byName},
	})
}

func TestExistingRowsShowWhatAnUndeclaredKeyRefersTo(t *testing.T) {
	const people = "people(id int PRIMARY KEY) VALUES (70), (71)"
	for _, c := range []struct {
		name         string
		sources      infer.Sources
		tables, want string
	}{
		{"the only table with those keys", filling, "t(zork_id int) VALUES (70), (71); " + people, "people.id"},
		{"not if two have them", filling, "t(zork_id int) VALUES (70), (71); pets(id int PRIMARY KEY) VALUES (70), (71); " + people, ""},
		{"not by one small number", filling, "t(zork_id int) VALUES (1); " + twoStates, ""},
		{"not for a plain number", filling, "t(weight int) VALUES (70), (71); " + people, ""},
		{"not in a refill", infer.Sources{}, "t(zork_id int) VALUES (70), (71); " + people, ""},
		{"not with guesses off", infer.Sources{FollowRows: true, NoGuess: true}, "t(zork_id int) VALUES (70), (71); " + people, ""},
		{"a random id under any name", filling, "t(zork text) VALUES ('Nf7kQ2xLp9RtZw'); pets(id text PRIMARY KEY) VALUES ('Nf7kQ2xLp9RtZw')", "pets.id"},
		{"rows overrule a name", filling, "t(status_id int) VALUES (70), (71); " + twoStates + "; " + people, "people.id"},
		{"zero overrules nothing", filling, "t(status_id int) VALUES (0); " + twoStates, "statuses.id"},
		{"an author who is given by key", filling, "t(author text) VALUES ('u1'); users(id text PRIMARY KEY, email text) VALUES ('u1', 'a@example.com')", "users.id"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := install(t, c.sources, c.tables).rule().Ref; got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestAKeyNamedAfterASubclassRefersOnlyToItsRows(t *testing.T) {
	rule := install(t, filling, "parcels(size_id int); choices(id int PRIMARY KEY, type text) VALUES (1, 'BoxColour'), (2, 'ParcelSize')").rule()
	if rule.Ref != "choices.id" || len(rule.Where) != 1 || rule.Where[0].Column != "type" || rule.Where[0].Values[0].String() != "ParcelSize" {
		t.Errorf("got %q where %v", rule.Ref, rule.Where)
	}
}
