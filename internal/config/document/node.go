// Package document reads YAML and JSON into one tree that keeps lines, key
// order and the spelling of scalars. Its errors are message.Usage and name file and line.
//
// Node is the tree, and YAML and JSONRecords build it. Both bound its depth, and YAML
// also the size that aliases expand to, so that no file can exhaust memory.
package document

import (
	"encoding/json"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// MaxDepth is how deeply lists and maps may nest.
const MaxDepth = 32

// Kind is the type of a node.
type Kind uint8

// A Number is spelled as JSON would spell it, so 007 and 0x1F are Strings.
const (
	Null Kind = iota
	Bool
	Number
	String
	List
	Map
)

// Node is one value. Nodes may be shared, through YAML aliases.
type Node struct {
	Kind Kind
	Line int
	// Text is a scalar as it was written.
	Text    string
	Items   []*Node
	Entries []Entry
}

// Entry is one key of a map.
type Entry struct {
	Key   string
	Line  int
	Value *Node
}

// IsScalar is true of all but lists, maps and null.
func (n *Node) IsScalar() bool { return n.Kind >= Bool && n.Kind <= String }

// Get returns the value of a map's key, or nil.
func (n *Node) Get(key string) *Node {
	for _, entry := range n.Entries {
		if entry.Key == key {
			return entry.Value
		}
	}
	return nil
}

// AppendJSON appends the node as compact JSON.
func (n *Node) AppendJSON(b []byte) []byte {
	switch n.Kind {
	case Null:
		return append(b, "null"...)
	case Bool, Number:
		return append(b, strings.ToLower(n.Text)...)
	case List:
		b = append(b, '[')
		for _, item := range n.Items {
			b = item.AppendJSON(value.AppendJSONComma(b))
		}
		return append(b, ']')
	case Map:
		b = append(b, '{')
		for _, entry := range n.Entries {
			b = AppendString(value.AppendJSONComma(b), entry.Key)
			b = entry.Value.AppendJSON(append(b, ':'))
		}
		return append(b, '}')
	default:
		return AppendString(b, n.Text)
	}
}

// AppendString appends text as AppendJSON would a String.
func AppendString(b []byte, text string) []byte {
	return value.EscapeSeparators.AppendString(b, []byte(text))
}

// IsNumber reports whether text is a number by JSON's grammar.
func IsNumber(text string) bool {
	return text != "" && strings.Trim(text, "0123456789+-.eE") == "" && json.Valid([]byte(text))
}

func errorAt(file string, line int, format string, args ...any) error {
	return message.Usage("%s:%d: "+format, append([]any{file, line}, args...)...)
}

func tooDeep(file string, line int) error {
	return errorAt(file, line, "the nesting is too deep: the limit is %d levels", MaxDepth)
}

func checkKeys(file string, entries []Entry) error {
	seen := make(map[string]int, len(entries))
	for _, entry := range entries {
		if first, repeated := seen[entry.Key]; repeated {
			return errorAt(file, entry.Line, "the key %q is a duplicate of the one on line %d; keep one, or merge them", entry.Key, first)
		}
		seen[entry.Key] = entry.Line
	}
	return nil
}
