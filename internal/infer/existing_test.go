package infer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/infer"
)

// numbered spells rows of one column for install, with a format that takes the row's number.
func numbered(count int, format string) string {
	rows := make([]string, count)
	for i := range rows {
		rows[i] = fmt.Sprintf("('"+format+"')", i)
	}
	return " VALUES " + strings.Join(rows, ", ")
}

func TestCategoriesAndDocumentsAreCopiedFromExistingRows(t *testing.T) {
	checkSources(t, []sourceCase{
		{"a status, by its frequency", filling, "orders(status text) VALUES ('b'), ('a'), ('b')", "enum:b,a;possibility=67,33"},
		{"with the default", filling, "orders(status text DEFAULT 'c') VALUES ('b'), ('b')", "enum:b,c;possibility=67,33"},
		{"the type of the accounts that log in", filling, "users(type text, email text, password text) VALUES ('Team', NULL, ''), ('Member', 'a@example.com', 'x')", "value:Member"},
		{"a word of unknown meaning that rows share", priming, "t(zork text) VALUES ('up'), ('up')", "value:up"},
		{"an unused limit", priming, "t(max_days int DEFAULT 0) VALUES (0), (0)", "value:0"},
		{"JSON in text", filling, "t(zork text) VALUES ('{}'), ('[1]'), ('{}')", "enum:{},[1]"},
		{"YAML", filling, "t(description text) VALUES ('--- []')", "value:--- []"},
		{"a document from a column of the same name", filling, "t(zork text!); u(zork text) VALUES ('--- []')", "value:--- []"},
	})
}

func TestOtherValuesOfExistingRowsAreNotCopied(t *testing.T) {
	for _, c := range []struct {
		name    string
		sources infer.Sources
		tables  string
		value   string
	}{
		{"names", priming, "customers(name text!) VALUES ('Quillon'), ('Quillon')", "Quillon"},
		{"addresses", priming, "customers(email text!) VALUES ('q@corp.test'), ('q@corp.test')", "corp.test"},
		{"names under an unknown word", priming, "t(zork text!) VALUES ('Quillon Ray'), ('Quillon Fay')", "Quillon"},
		{"addresses under an unknown word", priming, "t(zork text!) VALUES ('q@corp.test'), ('r@corp.test')", "corp.test"},
		{"an address that several rows have", priming, "t(zork text!) VALUES ('q@corp.test'), ('q@corp.test')", "corp.test"},
		{"words that each one row has", priming, "t(zork text!)" + numbered(6, "quill%d"), "quill"},
		{"tokens", priming, "t(api_token text!) VALUES ('quill'), ('quill')", "quill"},
		{"serialized secrets", priming, `t(secret text!) VALUES ('["quill"]')`, "quill"},
		{"an unknown word in a fill", filling, "t(zork text!) VALUES ('quill'), ('quill')", "quill"},
		{"too many statuses for a fill", filling, "t(status text!)" + numbered(13, "quill%d"), "quill"},
		{"a unique status", priming, "t(status text! UNIQUE) VALUES ('quill')", "quill"},
		{"text that only begins like a document", priming, "posts(body text!) VALUES ('--- quill'), ('Hello'), ('Goodbye')", "quill"},
		{"a document that was cut short", priming, "t(settings text!) VALUES ('--- " + strings.Repeat("quill", infer.LongestSeen/5) + "')", "quill"},
		{"only such documents in a JSON column", filling, "t(settings json!) VALUES ('[\"" + strings.Repeat("quill", infer.LongestSeen/5) + "\"]')", "quill"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if spec := install(t, c.sources, c.tables).rule().Gen; spec == "" || strings.Contains(spec, c.value) {
				t.Errorf("got %.80q", spec)
			}
		})
	}
}
