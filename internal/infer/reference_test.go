package infer_test

import (
	"maps"
	"slices"
	"testing"
)

func TestReferencesAreGuessedFromNames(t *testing.T) {
	found := proposals(readSchema(t, "postgres", `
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
	for _, r := range tables["comments"] {
		if parents["Post"][r["post_id"]] == nil || parents[r["commentable_type"]][r["commentable_id"]] == nil {
			t.Fatalf("%v refers to no row", r)
		}
		if r["parent_id"] != null && r.number("parent_id") >= r.number("id") {
			t.Fatalf("%v is not in a tree", r)
		}
	}
	children := slices.Sorted(maps.Values(counts(tables["comments"], "post_id")))
	if roots, most := counts(tables["comments"], "parent_id")[null], children[len(children)-1]; roots == 0 || roots > 150 || most < 8 {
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
