package config

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config/document"
)

const maxMistakes = 10

// reader fills a File from a document, and goes on after a mistake so as to report several at once.
type reader struct {
	file     *File
	mistakes []error
}

// field is one key that a map may have.
type field struct {
	key  string
	read func(document.Entry)
}

func (r *reader) at(line int) Position { return Position{File: r.file.Path, Line: line} }

func (r *reader) fail(line int, format string, args ...any) {
	r.report(r.at(line).Errorf(format, args...))
}

func (r *reader) report(err error) {
	repeated := slices.ContainsFunc(r.mistakes, func(seen error) bool { return seen.Error() == err.Error() })
	if !repeated && len(r.mistakes) < maxMistakes {
		r.mistakes = append(r.mistakes, err)
	}
}

// expect reports that an entry's value is not of the form that its key takes.
func (r *reader) expect(e document.Entry, form string) {
	var found string
	switch e.Value.Kind {
	case document.Null:
		found = "empty"
	case document.List:
		found = "a list"
	case document.Map:
		found = "a map"
	default:
		found = fmt.Sprintf("%.60q", e.Value.Text)
	}
	r.fail(e.Line, "%s is %s, but must be %s", e.Key, found, form)
}

func keysOf(fields []field) []string {
	keys := make([]string, len(fields))
	for i, field := range fields {
		keys[i] = field.key
	}
	return keys
}

// known reads the entries that are among the fields, in the order of the fields, and returns the others.
func known(entries []document.Entry, fields []field) []document.Entry {
	rest := slices.Clone(entries)
	for _, field := range fields {
		if at := slices.IndexFunc(rest, func(e document.Entry) bool { return e.Key == field.key }); at >= 0 {
			field.read(rest[at])
			rest = slices.Delete(rest, at, at+1)
		}
	}
	return rest
}

// only is known for a map that may have no other keys.
func (r *reader) only(entries []document.Entry, where string, fields []field) {
	for _, e := range known(entries, fields) {
		r.unknownKey(e, where, fields)
	}
}

func (r *reader) unknownKey(e document.Entry, where string, fields []field) {
	if len(r.mistakes) == maxMistakes || r.refuseWaiver(e) {
		return
	}
	if strings.Contains(e.Key, ":") && e.Value.Kind == document.Null {
		r.fail(e.Line, "unknown key %.60q %s; put a space after the key's colon", e.Key, where)
		return
	}
	r.fail(e.Line, "unknown key %.60q %s%s", e.Key, where, hintOrList(e.Key, keysOf(fields)))
}

// entries takes a map, which may be left empty.
func (r *reader) entries(e document.Entry, form string) []document.Entry {
	if e.Value.Kind != document.Map && e.Value.Kind != document.Null {
		r.expect(e, form)
	}
	return e.Value.Entries
}

func (r *reader) text(e document.Entry, form string) string {
	if !e.Value.IsScalar() || e.Value.Text == "" {
		r.expect(e, form)
		return ""
	}
	return e.Value.Text
}

// texts takes a list, or a single item without its brackets.
func (r *reader) texts(e document.Entry, form string) []string {
	if e.Value.Kind != document.List {
		return []string{r.text(e, form)}
	}
	var texts []string
	for _, item := range e.Value.Items {
		if item.Kind == document.List || item.Kind == document.Map {
			r.fail(item.Line, "each item of %s must be plain text; put one that has braces, brackets or a colon in quotes", e.Key)
		}
		texts = append(texts, item.Text)
	}
	return texts
}

func (r *reader) choice(e document.Entry, choices []string) string {
	text := r.text(e, "one of "+strings.Join(choices, ", "))
	if text != "" && !slices.Contains(choices, strings.ToLower(text)) {
		r.fail(e.Line, "%s cannot be %.60q%s", e.Key, text, hintOrList(text, choices))
	}
	return strings.ToLower(text)
}

func (r *reader) truth(e document.Entry) bool {
	switch strings.ToLower(e.Value.Text) {
	case "true", "yes", "on":
		return true
	case "false", "no", "off":
	default:
		r.expect(e, "true or false")
	}
	return false
}

func (r *reader) count(e document.Entry, limit int64) int64 {
	text := r.text(e, "a count such as 30, 50k or 1e6")
	if text == "" {
		return 0
	}
	count, err := ParseCount(text)
	if err != nil {
		r.fail(e.Line, "%s: %w", e.Key, err)
	} else if count > limit {
		r.fail(e.Line, "%s is %d, but the limit is %d", e.Key, count, limit)
	}
	return count
}

// path resolves a name against the file's own folder. Either slash will do, so that one file serves Windows and Unix.
func (r *reader) path(name string) string {
	if _, err := os.Stat(filepath.Join(r.file.Dir, name)); err != nil {
		name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	}
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(r.file.Dir, name)
}
