package seeder_test

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder"
	"github.com/seeder/seeder/internal/testdb"
)

func expectAll(t *testing.T, db *testdb.DB, query, pattern string) {
	t.Helper()
	rows, want := db.Strings(t, query), regexp.MustCompile("^(?:"+pattern+")$")
	if len(rows) == 0 {
		t.Errorf("%s gave no rows", query)
	}
	for _, row := range rows {
		if !want.MatchString(row) {
			t.Errorf("%s gave %q, which is not %s", query, row, pattern)
			return
		}
	}
}

func expectBetween(t *testing.T, db *testdb.DB, query string, low, high int64) {
	t.Helper()
	if n := db.Int(t, query); n < low || n > high {
		t.Errorf("%s gave %d, want %d to %d", query, n, low, high)
	}
}

func TestTheManualsExampleFile(t *testing.T) {
	s := mustNew(t, seeder.Config{File: "testdata/staff/seeder.yaml", DDL: "testdata/staff/schema.sql", Seed: 1})
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		if _, err := s.Refill(t.Context(), db.DSN); err != nil {
			t.Fatal(err)
		}
		expectRows(t, db, "SELECT (SELECT count(*) FROM staff), (SELECT count(*) FROM notes), (SELECT count(*) FROM audit_log)", "1000|30|0")
		expectRows(t, db, "SELECT id, name FROM roles WHERE description <> '' ORDER BY id", "10|admin", "20|editor", "30|viewer")
		expectRows(t, db, "SELECT tenant_id FROM staff UNION SELECT tenant_id FROM orders", "1")
		expectRows(t, db, "SELECT login, shift FROM staff ORDER BY id LIMIT 3", "user_100|early", "user_101|late", "user_102|early")
		expectRows(t, db, "SELECT DISTINCT pet_name FROM staff ORDER BY 1", "cat", "dog")
		expectRows(t, db, "SELECT role FROM staff GROUP BY role ORDER BY count(*) DESC", "10", "20", "30")
		expectRows(t, db, "SELECT count(*), count(phone) - count(DISTINCT phone) FROM staff WHERE active AND created_at = '2001-02-03'", "1000|0")
		expectBetween(t, db, "SELECT count(phone) FROM staff", 750, 850)
		expectBetween(t, db, "SELECT count(car) FROM staff", 640, 760)
		expectAll(t, db, "SELECT phone FROM staff WHERE phone IS NOT NULL", `(\+44|0).*`)
		expectAll(t, db, "SELECT car FROM staff WHERE car IS NOT NULL", `\{"make": ?"[^"]+", ?"year": ?(199\d|20[01]\d|2020)\}`)
		expectAll(t, db, "SELECT greeting FROM staff", `Hi \S+|Dear \S+ .+`)
		expectAll(t, db, "SELECT ticket FROM orders", `(BUG|TASK)-\d{4}`)
		expectRows(t, db, "SELECT min(n), max(n) FROM (SELECT count(orders.id) n FROM staff LEFT JOIN orders ON staff_id = staff.id GROUP BY staff.id) c", "0|5")

		_, now := s.Origin()
		for _, row := range db.Strings(t, "SELECT born, hired FROM staff") {
			first, second, _ := strings.Cut(row, "|")
			born, _ := time.Parse(time.DateOnly, first[:10])
			hired, _ := time.Parse(time.DateOnly, second[:10])
			if born.Before(now.AddDate(-50, 0, 0)) || hired.Before(born.AddDate(20, 0, -1)) || hired.After(now) {
				t.Fatalf("born|hired = %s", row)
			}
		}
	})
}

// refillWith runs a seeder.yaml, with a data.csv beside it.
func refillWith(t *testing.T, db *testdb.DB, yaml, csv string) error {
	t.Helper()
	dir := t.TempDir()
	path := filepath.Join(dir, "seeder.yaml")
	if err := errors.Join(os.WriteFile(path, []byte(yaml), 0o600), os.WriteFile(filepath.Join(dir, "data.csv"), []byte(csv), 0o600)); err != nil {
		t.Fatal(err)
	}
	s, err := seeder.New(seeder.Config{File: path, Seed: 1, Yes: true})
	if err == nil {
		_, err = s.RefillDB(t.Context(), db.SQL)
	}
	return err
}

const libraryDDL = `
	CREATE TABLE authors (id int PRIMARY KEY, name varchar(20) NOT NULL, fee decimal(8,2), since date);
	CREATE TABLE books (
		id int PRIMARY KEY, author_id int NOT NULL, title varchar(60) NOT NULL, code varchar(12) UNIQUE,
		pages int NOT NULL CHECK (pages > 0), tags json, FOREIGN KEY (author_id) REFERENCES authors (id));
	CREATE TABLE reviews (id int PRIMARY KEY, book_id int NOT NULL, about_type varchar(10) NOT NULL, about_id int NOT NULL)`

func TestEachKindOfSettingReachesTheDatabase(t *testing.T) {
	const csv = "Our authors\r\n\r\nFull Name;Fee;SINCE;Notes\r\nAnn;1.250,50;31.01.2024;x\r\nBob;;01.02.2024;y\r\n"
	const data = "data: {file: data.csv, map: {Full Name: name}, drop: [notes]}"
	cases := []struct{ yaml, query, want string }{
		{"tables: {authors: {" + data + "}}", "SELECT id, name FROM authors WHERE fee = 1250.5 OR fee IS NULL AND since = '2024-02-01' ORDER BY id", "1|Ann 2|Bob"},
		{"tables: {authors: {rows: 1, " + data + "}}", "SELECT name FROM authors", "Ann"},
		{"tables: {authors: {rows: 3, " + data + "}}", "SELECT name FROM authors ORDER BY id", "Ann Bob Ann"},
		{"tables: {authors: {data: [{id: 7, name: Ann}, {id: 9}]}}", "SELECT DISTINCT author_id FROM books ORDER BY 1", "7 9"},
		{"tables: {authors: {data: {columns: [id, name], rows: [[1, 007]]}}}", "SELECT name FROM authors", "007"},
		{"tables: {authors: {rows: all, columns: {name: {each: [a, b, c]}, fee: {each: [1]}}}}", "SELECT name FROM authors ORDER BY id", "a b c"},
		{"rows: 1k\ninclude: [authors]", "SELECT (SELECT count(*) FROM authors), (SELECT count(*) FROM books)", "1000|0"},
		{"generators: {word: {template: same}}\ncolumns: {'books.title': word}", "SELECT DISTINCT title FROM books", "same"},
		{"tables: {books: {columns: {title: {expr: author_id.name}}}}", "SELECT count(*) FROM books JOIN authors a ON a.id = author_id AND a.name = title", "30"},
		{"tables: {books: {rows: 2, columns: {title: {expr: string(pages)}, pages: {expr: 'row * 10 + int(1, 1)'}}}}", "SELECT title FROM books ORDER BY id", "11 21"},
		{"tables: {books: {rows: 1, columns: {tags: {array: {value: a}, min: 2, max: 2}}}}", "SELECT tags FROM books", `["a","a"]`},
		{"tables: {authors: {columns: {fee: {nulls: 1}, since: {nulls: 0}}}}", "SELECT count(fee), count(since) FROM authors", "0|30"},
		{"tables: {books: {data: [{id: 5000}]}}", "SELECT DISTINCT book_id FROM reviews", "5000"},
		{"guess: false\ntables: {books: {data: [{id: -5}]}}", "SELECT count(*) FROM reviews WHERE book_id = -5", "0"},
		{
			"tables: {authors: {data: [{id: 1}]}, books: {data: [{id: 2}]}, reviews: {columns: {about_id: {ref: {by: about_type, to: {A: authors.id, B: books.id}}}}}}",
			"SELECT DISTINCT about_type, about_id FROM reviews ORDER BY 1", "A|1 B|2",
		},
	}
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, libraryDDL)
		for _, c := range cases {
			db.Exec(t, "DELETE FROM reviews; DELETE FROM books")
			if err := refillWith(t, db, c.yaml, csv); err != nil {
				t.Errorf("%s\n%v", c.yaml, err)
			} else if got := strings.Join(db.Strings(t, c.query), " "); strings.ReplaceAll(got, `", "`, `","`) != c.want { // MySQL spaces JSON out
				t.Errorf("%s\n got %s\nwant %s", c.yaml, got, c.want)
			}
		}
	})
}

func TestAMistakeGivesItsLineBeforeAnyWrite(t *testing.T) {
	const books = "tables:\n  books:\n    columns:\n      "
	cases := []struct{ yaml, csv, place, cause string }{
		{"rows: 1\ntables:\n  boks: {rows: 1}", "", "seeder.yaml:3", `did you mean "books"`},
		{"rows: 1\nlocale: en_UK", "", "seeder.yaml:2", "en_"},
		{"rows: 1\nexclude: [reveiws]", "", "seeder.yaml:2", `did you mean "reviews"`},
		{"columns:\n  '*.titel': word", "", "seeder.yaml:2", "titel"},
		{"generators:\n  g: {template: '{emial}'}", "", "seeder.yaml:2", `did you mean "email"`},
		{books + "titel: word", "", "seeder.yaml:4", `did you mean "title"`},
		{books + "title: emial", "", "seeder.yaml:4", `did you mean "email"`},
		{books + "pages: {gen: int, mni: 1}", "", "seeder.yaml:4", `did you mean "min"`},
		{books + "pages: {expr: pgaes + 1}", "", "seeder.yaml:4", "pgaes"},
		{books + "pages: {ref: authors.idd}", "", "seeder.yaml:4", "idd"},
		{books + "title: {expr: code}\n      code: {expr: title}", "", "seeder.yaml:", "title"},
		{books + "pages: email", "", "seeder.yaml:4", "pages"},
		{books + "pages: {value: 0}", "", "seeder.yaml:4", "pages"},
		{books + "pages: int:-9,-1", "", "seeder.yaml:4", "pages"},
		{books + "title: {nulls: 0.5}", "", "seeder.yaml:4", "title"},
		{books + "title: default", "", "seeder.yaml:4", "title"},
		{books + "code: {value: same}", "", "seeder.yaml:4", "code"},
		{books + "code: {each: [far too long for the column]}\n    rows: 1", "", "seeder.yaml:4", "code"},
		{books + "author_id: {value: 999}", "", "seeder.yaml:4", "author_id"},
		{"tables:\n  books:\n    rows: {per: reviews, max: 2}", "", "seeder.yaml:3", "reviews"},
		{"tables:\n  books:\n    rows: all", "", "seeder.yaml:3", "all"},
		{"tables: {books: {data: data.csv}}", "title,pages\nA,1\nB,0", "data.csv:3", "pages"},
		{"tables: {books: {data: data.csv}}", "title,pages\nA,1\n,2", "data.csv:3", "title"},
		{"tables: {books: {data: data.csv}}", "id\n1\n2\n1", "data.csv:4", "id"},
		{"tables: {books: {data: data.csv}}", "author_id\n1\n999", "data.csv:3", "author_id"},
		{"tables: {books: {data: data.csv}}", "titel\nA", "data.csv:1", `did you mean "title"`},
	}
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, libraryDDL+"; INSERT INTO authors (id, name) VALUES (1, 'mine')")
		for _, c := range cases {
			err := refillWith(t, db, c.yaml, c.csv)
			if !errors.Is(err, seeder.ErrConfig) || !strings.Contains(err.Error(), c.place) || !strings.Contains(err.Error(), c.cause) {
				t.Errorf("%q %q\n gave %v\n want %s and %s", c.yaml, c.csv, err, c.place, c.cause)
			}
		}
		expectRows(t, db, "SELECT name FROM authors", "mine")
	})
}
