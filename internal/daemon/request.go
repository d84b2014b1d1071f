package daemon

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
)

// request is all that a client may choose. It has no place for a DSN, a file or an expression.
type request struct {
	rows   *int64
	seed   *uint64
	tables []string
}

func readRequest(w http.ResponseWriter, r *http.Request) (request, error) {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBodyBytes))
	if err != nil {
		return request{}, message.Usage("the body must arrive within %s and hold at most %d bytes: %w", readTimeout, maxBodyBytes, err)
	}
	// Were they ignored, /v1/refill?tables=a would refill everything.
	if r.URL.RawQuery != "" {
		return request{}, message.Usage("this route takes no query parameters; send rows, seed and tables as JSON")
	}
	return parseRequest(body)
}

func parseRequest(body []byte) (request, error) {
	var parsed request
	var fields map[string]json.RawMessage
	if len(bytes.TrimSpace(body)) == 0 {
		return parsed, nil
	}
	if json.Unmarshal(body, &fields) != nil || fields == nil {
		return parsed, message.Usage(`the body must be one JSON object, such as {"rows": 5, "seed": 1, "tables": ["users"]}`)
	}
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		if err := parsed.set(name, fields[name]); err != nil {
			return request{}, err
		}
	}
	return parsed, nil
}

func (r *request) set(name string, field json.RawMessage) error {
	switch name {
	case "rows":
		err := json.Unmarshal(field, &r.rows)
		outOfRange := r.rows != nil && (*r.rows < 0 || *r.rows > maxRows)
		if err != nil || outOfRange {
			return message.Usage("rows must be a whole number from 0 to %s", message.Number(maxRows))
		}
	case "seed":
		if json.Unmarshal(field, &r.seed) != nil {
			return message.Usage("seed must be a whole number, 0 or more")
		}
	case "tables":
		isInvalid := func(pattern string) bool { return strings.TrimSpace(pattern) == "" || len(pattern) > maxPatternSize }
		err := json.Unmarshal(field, &r.tables)
		isEmptyList := r.tables != nil && len(r.tables) == 0
		if err != nil || isEmptyList || len(r.tables) > maxPatterns || slices.ContainsFunc(r.tables, isInvalid) {
			return message.Usage("tables must list 1 to %d names or globs of up to %d bytes; leave it out for all tables", maxPatterns, maxPatternSize)
		}
	default:
		return message.Usage("unknown field %.40q; a request may set only rows, seed and tables", name)
	}
	return nil
}
