package document

import (
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"
)

type jsonReader struct {
	file, text string
	decoder    *json.Decoder
	// line is the line at the offset counted.
	line, counted int
}

func newJSONReader(file, text string) *jsonReader {
	r := &jsonReader{file: file, text: text, decoder: json.NewDecoder(strings.NewReader(text)), line: 1}
	r.decoder.UseNumber()
	return r
}

func (r *jsonReader) more() bool { return !isBlank(r.text[r.decoder.InputOffset():]) }

func (r *jsonReader) token() (json.Token, error) {
	token, err := r.decoder.Token()
	offset := int(r.decoder.InputOffset())
	if err != nil {
		offset = len(r.text) - len(strings.TrimLeft(r.text[offset:], " \t\r\n"))
	}
	r.line += strings.Count(r.text[r.counted:offset], "\n")
	r.counted = offset
	if err != nil {
		return nil, errorAt(r.file, r.line, "this is not valid JSON: %s", r.explain(err))
	}
	return token, nil
}

func (r *jsonReader) explain(err error) string {
	before, rest := strings.TrimSpace(r.text[:r.counted]), r.text[r.counted:]
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return "the file ends before every bracket and quote is closed"
	case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "/*"), strings.HasPrefix(rest, "#"):
		return "it can have no comments; remove this one"
	case strings.HasSuffix(before, ",") && strings.IndexAny(rest, "]}") == 0:
		return "remove the trailing comma before this bracket"
	case strings.HasPrefix(rest, "NaN"), strings.HasPrefix(strings.TrimPrefix(rest, "-"), "Infinity"):
		return "it has no NaN or Infinity; write null"
	}
	return err.Error()
}

func (r *jsonReader) value(depth int) (*Node, error) {
	token, err := r.token()
	if err != nil {
		return nil, err
	}
	node := &Node{Line: r.line}
	if depth > MaxDepth {
		return nil, tooDeep(r.file, r.line)
	}
	switch token := token.(type) {
	case bool:
		node.Kind, node.Text = Bool, strconv.FormatBool(token)
	case json.Number:
		node.Kind, node.Text = Number, string(token)
	case string:
		node.Kind, node.Text = String, token
	case json.Delim:
		node.Kind = List
		if token == '{' {
			node.Kind = Map
		}
		return node, r.members(node, depth)
	}
	return node, nil
}

func (r *jsonReader) members(node *Node, depth int) error {
	for r.decoder.More() {
		first, err := r.value(depth + 1)
		if err != nil {
			return err
		}
		if node.Kind == List {
			node.Items = append(node.Items, first)
			continue
		}
		value, err := r.value(depth + 1)
		if err != nil {
			return err
		}
		node.Entries = append(node.Entries, Entry{Key: first.Text, Line: first.Line, Value: value})
	}
	if _, err := r.token(); err != nil {
		return err
	}
	return checkKeys(r.file, node.Entries)
}
