package ddl

import (
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// A rowIndex finds the rows that may hold given values in some columns, so that a file
// with a statement for each row is read in linear time. It may give too many, and never too few.
type rowIndex struct {
	columns []*Column
	byKey   map[string][]int
	// unkeyed are the rows with a value that could equal one of another spelling.
	unkeyed []int
	// covered is how many of the rows have been added.
	covered int
}

// indexOn returns an index that is up to date.
func (r *rows) indexOn(columns []*Column) *rowIndex {
	at := slices.IndexFunc(r.indexes, func(index *rowIndex) bool { return slices.Equal(index.columns, columns) })
	if at < 0 {
		at = len(r.indexes)
		r.indexes = append(r.indexes, &rowIndex{columns: columns, byKey: map[string][]int{}})
	}
	index := r.indexes[at]
	for ; index.covered < r.count; index.covered++ {
		r.addTo(index, index.covered)
	}
	return index
}

func (r *rows) valuesOf(columns []*Column, row int) []value.Value {
	values := make([]value.Value, len(columns))
	for i, column := range columns {
		values[i] = r.cells[column][row]
	}
	return values
}

func (r *rows) addTo(index *rowIndex, row int) {
	if key, ok := looseKey(r.valuesOf(index.columns, row)); ok {
		index.byKey[key] = append(index.byKey[key], row)
	} else {
		index.unkeyed = append(index.unkeyed, row)
	}
}

// set changes a cell. The row's old entries stay, as whoever looks one up tests it anyway.
func (r *rows) set(column *Column, row int, v value.Value) {
	r.cells[column][row] = v
	for _, index := range r.indexes {
		if row < index.covered && slices.Contains(index.columns, column) {
			r.addTo(index, row)
		}
	}
}

// looseKey is the same for values that some engine or collation takes for equal: 1, 1.0 and '1', or 'a' and 'A '.
func looseKey(values []value.Value) (key string, ok bool) {
	for _, v := range values {
		text := strings.ToLower(strings.TrimSpace(v.String()))
		if number, isNumber := value.ParseNumber(text); isNumber {
			text = strconv.FormatFloat(number.Float(), 'g', -1, 64)
		} else if truth, isBool := ParseBool(text); isBool {
			text = map[bool]string{false: "0", true: "1"}[truth]
		} else if v.Kind == value.Bytes {
			text = strings.ToLower(strings.TrimSpace(string(v.B)))
		} else if v.IsInstant() {
			return "", false
		}
		key += text + "\x00"
	}
	return key, true
}

// candidates lists, in order, the live rows that may hold these values in these columns. With no columns, that is all of them.
func (r *rows) candidates(columns []*Column, values []value.Value) []int {
	if key, ok := looseKey(values); ok && len(columns) > 0 {
		index := r.indexOn(columns)
		index.byKey[key] = r.tidy(index.byKey[key])
		return r.tidy(slices.Concat(index.byKey[key], index.unkeyed))
	}
	all := make([]int, r.count)
	for row := range all {
		all[row] = row
	}
	return r.tidy(all)
}

// tidy sorts a list of rows, and drops those that repeat or are deleted.
func (r *rows) tidy(list []int) []int {
	slices.Sort(list)
	return slices.DeleteFunc(slices.Compact(list), func(row int) bool { return r.deleted[row] })
}

// mayMatch lists the rows for which a condition may be true, going by what it sets equal to constants.
func (s *Script) mayMatch(t *Table, condition *schema.Expr) []int {
	r := s.rows[t]
	if condition.Is("or") || condition.Is("in") && len(condition.Args) > 1 {
		var found []int
		for _, alternative := range alternatives(condition) {
			found = append(found, s.mayMatch(t, alternative)...)
		}
		return r.tidy(found)
	}
	var columns []*Column
	var values []value.Value
	for _, term := range conjuncts(condition) {
		if term.Is("in") && len(term.Args) > 1 {
			return s.mayMatch(t, term)
		}
		name, constant, ok := equalsConstant(term)
		// A cell that only a server can work out might be equal to anything.
		if column := s.Column(t, name); ok && column != nil && r.computed[column] == "" {
			columns, values = append(columns, column), append(values, constant)
		}
	}
	return r.candidates(columns, values)
}

func alternatives(e *schema.Expr) []*schema.Expr {
	if e.Is("or") {
		return e.Args
	}
	return collection.Map(e.Args[1:], func(item *schema.Expr) *schema.Expr { return schema.NewCall("=", e.Args[0], item) })
}

func conjuncts(e *schema.Expr) []*schema.Expr {
	if !e.Is("and") {
		return []*schema.Expr{e}
	}
	return slices.Concat(collection.Map(e.Args, conjuncts)...)
}

func equalsConstant(e *schema.Expr) (column string, constant value.Value, ok bool) {
	if !e.Is("=") || len(e.Args) != 2 {
		return "", constant, false
	}
	ref, literal := e.Args[0], e.Args[1]
	if ref.Op == schema.Literal {
		ref, literal = literal, ref
	}
	return ref.Name, literal.Value, ref.Op == schema.Ref && literal.Op == schema.Literal
}
