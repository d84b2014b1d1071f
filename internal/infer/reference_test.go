package infer_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/schema"
)

func TestReferencesAreGuessedFromNames(t *testing.T) {
	found := proposals(enginetest.ReadDDL(t, "postgres", `
		CREATE TABLE books (id serial PRIMARY KEY, book_id int); CREATE TABLE people (id int PRIMARY KEY); CREATE TABLE users (id bigint PRIMARY KEY);
		CREATE TABLE categories (category_id int PRIMARY KEY, parent_id int); CREATE TABLE shelves (id uuid PRIMARY KEY);
		CREATE TABLE statuses (id int PRIMARY KEY); CREATE TABLE pairs (a int, b int, PRIMARY KEY (a, b));
		CREATE TABLE schema_migrations (version bigint PRIMARY KEY); CREATE TABLE user_profiles (user_id bigint PRIMARY KEY);
		CREATE TABLE wp_terms (id int PRIMARY KEY); CREATE TABLE wp_links (term_id int);
		CREATE TABLE loans (book_id int, "bookId" int, bookid int, "PERSON_ID" int, category_id int, shelf_id uuid, status_id int, favourite_book_id int, created_by int,
			old_shelf_id int, external_book_id int, pair_id int, unicorn_id int, schema_migration_id bigint, user_id int REFERENCES people, paid int)`))
	want := map[string]string{
		"loans.book_id": "books.id", "loans.bookId": "books.id", "loans.bookid": "books.id", "loans.PERSON_ID": "people.id",
		"loans.category_id": "categories.category_id", "loans.shelf_id": "shelves.id", "loans.status_id": "statuses.id", "loans.favourite_book_id": "books.id",
		"loans.created_by": "users.id", "categories.parent_id": "categories.category_id", "user_profiles.user_id": "users.id", "wp_links.term_id": "wp_terms.id",
	}
	for column, proposal := range found {
		if proposal.Rule.Ref != want[column] {
			t.Errorf("%s refers to %q, not %q", column, proposal.Rule.Ref, want[column])
		}
	}
}

const blog = `CREATE TABLE posts (id uuid PRIMARY KEY, title text); CREATE TABLE photos (id uuid PRIMARY KEY);

	CREATE TABLE comments (id int PRIMARY KEY, parent_id int, post_id uuid NOT NULL, commentable_type text NOT NULL, commentable_id uuid NOT NULL)`

func TestGuessedReferencesFindRealRows(t *testing.T) {
	tables := seed(t, 300, blog)
	parents := map[string]map[string]row{"Post": byID(tables["posts"]), "Photo": byID(tables["photos"])}
	comments := byID(tables["comments"])
	for _, r := range tables["comments"] {
		if parents["Post"][r["post_id"]] == nil || parents[r["commentable_type"]][r["commentable_id"]] == nil {
			t.Fatalf("%v refers to no row", r)
		}
		if parent := comments[r["parent_id"]]; parent != nil && (parent.number("id") >= r.number("id") || parent["post_id"] != r["post_id"]) {
			t.Fatalf("%v is not in a tree under its post", r)
		}
	}
	children := slices.Sorted(maps.Values(counts(tables["comments"], "post_id")))
	if roots, most := counts(tables["comments"], "parent_id")[null], children[len(children)-1]; roots == 0 || roots > 240 || most < 8 {
		t.Errorf("%d of 300 comments are roots, and the busiest post has %d", roots, most)
	}
	if types := counts(tables["comments"], "commentable_type"); len(types) != 2 {
		t.Errorf("the types are %v", types)
	}
}

func TestGuessesAreMarkedAndCanBeTurnedOff(t *testing.T) {
	for noGuess, want := range map[bool][]string{false: {"parent_id", "post_id", "commentable_id"}, true: nil} {
		var guessed []string
		for _, table := range (run{dialect: "postgres", rows: 5, noGuess: noGuess}).plan(t, blog).Tables {
			for _, column := range table.Columns {
				if column.Guess && column.Def.Name != "commentable_type" {
					guessed = append(guessed, column.Def.Name)
				}
			}
		}
		if !slices.Equal(guessed, want) {
			t.Errorf("with NoGuess %v the guesses are %q, not %q", noGuess, guessed, want)
		}
	}
}

func TestWhatDecidesAGuess(t *testing.T) {
	const users = "; users(id int PRIMARY KEY)"
	for _, c := range []struct{ tables, want string }{
		{"posts(author_id int)" + users, "users.id"},
		{"posts(author_id int); authors(id int PRIMARY KEY)" + users, "authors.id"},
		{"posts(approved_by text); users(id text PRIMARY KEY)", ""},
		{"posts(sort_by int)" + users, ""},
		{"posts(stripe_user_id int)" + users, ""},
		{"posts(user_id int[])" + users, ""},
		{"posts(user_id serial)" + users, ""},
		{"posts(user_id int PRIMARY KEY)" + users, ""},
		{"posts(user_id uuid)" + users, ""},
		{"posts(user_uuid uuid); users(id int PRIMARY KEY, uuid uuid UNIQUE)", "users.uuid"},
		{"posts(user_id text); users(id int PRIMARY KEY, email text UNIQUE)", ""},
		{"posts(user_id varchar(20)); users(id varchar(20) PRIMARY KEY)", "users.id"},
		{"posts(user_id varchar(10)); users(id varchar(20) PRIMARY KEY)", ""},
		{"mysql posts(user_id tinyint)" + users, ""},
		{"sqlite posts(user_id)" + users, "users.id"},
		{"employees(manager_id int, id int PRIMARY KEY)", "employees.id"},
		{"employees(reports_to int, id int PRIMARY KEY)", "employees.id"},
		{"folders(parent_folder_id int, id int PRIMARY KEY)", "folders.id"},
		{"stores(manager_id int, id int PRIMARY KEY)", ""},
		{"folders(parent_id int)", ""},
	} {
		if got := proposeFirst(t, c.tables, schema.Limits{}).Ref; got != c.want {
			t.Errorf("%s refers to %q, want %q", c.tables, got, c.want)
		}
	}
}

func TestAGuessPrefersItsOwnNamespace(t *testing.T) {
	s := enginetest.ReadDDL(t, "postgres", `CREATE SCHEMA a; CREATE SCHEMA b; CREATE SCHEMA c;
		CREATE TABLE a.users (id int PRIMARY KEY); CREATE TABLE b.users (id int PRIMARY KEY); CREATE TABLE a.books (id int PRIMARY KEY);
		CREATE TABLE b.loans (user_id int, book_id int); CREATE TABLE c.fines (user_id int)`)
	found := proposals(s)
	for column, want := range map[string]string{"loans.user_id": "b.users.id", "loans.book_id": "a.books.id", "fines.user_id": ""} {
		if got := found[column].Rule.Ref; got != want {
			t.Errorf("%s refers to %q, want %q", column, got, want)
		}
	}
}

func TestReferencesAreGuessedFromLessDirectNames(t *testing.T) {
	const parents = "; users(id int PRIMARY KEY); ticket_statuses(id int PRIMARY KEY); ports(id int PRIMARY KEY); zorks(id int PRIMARY KEY)"
	for _, c := range []struct {
		name         string
		sources      infer.Sources
		tables, want string
	}{
		{"a table named after both", filling, "tickets(status_id int)", "ticket_statuses.id"},
		{"but not for another table", filling, "orders(status_id int)", ""},
		{"a direction at the end", filling, "trips(port_from_id int)", "ports.id"},
		{"an assignee", filling, "tickets(assigned_to_id int)", "users.id"},
		{"a table's bare name, in a cautious run", priming, "trips(zork int)", "zorks.id"},
		{"but not in a fill", filling, "trips(zork int)", ""},
		{"nor in the plural", priming, "trips(zorks int)", ""},
		{"a required parent with a default", filling, "pages(parent_id int! DEFAULT 0, id int PRIMARY KEY)", "pages.id"},
		{"which a cautious run leaves at none", priming, "pages(parent_id int! DEFAULT 0, id int PRIMARY KEY)", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			if rule := install(t, c.sources, c.tables+parents).rule(); rule.Ref != c.want || c.want != "" && *rule.Nulls == 1 {
				t.Errorf("got %q with a share of %v NULL, want %q", rule.Ref, *rule.Nulls, c.want)
			}
		})
	}
}
