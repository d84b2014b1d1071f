package pgschema

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// partitioner implements ddl.Partitioner.
type partitioner struct {
	partitionsOf func(*ddl.Table) []*ddl.Table
	levels       map[*ddl.Table]*level
}

func newPartitioner(partitionsOf func(*ddl.Table) []*ddl.Table) ddl.Partitioner {
	return &partitioner{partitionsOf: partitionsOf, levels: map[*ddl.Table]*level{}}
}

func castBound(written string, t *schema.Type) string { return written + "::" + t.SQL }

// level is how one PostgreSQL table divides its rows among its own partitions.
type level struct {
	table  *ddl.Table
	keys   []ddl.PartitionKey
	bounds []partitionBound
}

// partitionBound is the bound of one partition. One that has none of them is the default partition.
type partitionBound struct {
	partition          *ddl.Table
	from, to, in       []string
	modulus, remainder int
}

func (s partitionBound) isDefault() bool { return s.from == nil && s.in == nil && s.modulus == 0 }

func (p *partitioner) level(scope sqlexpr.Scope, t *ddl.Table) *level {
	if known := p.levels[t]; known != nil {
		return known
	}
	l := &level{table: t}
	p.levels[t] = l
	c := sqltext.NewCursor(Dialect, t.PartitionBy)
	c.Next()
	for _, item := range c.Group().Items() {
		l.keys = append(l.keys, ddl.NewPartitionKey(scope, takePart(item), castBound))
	}
	for _, partition := range p.partitionsOf(t) {
		l.bounds = append(l.bounds, l.parseBound(partition))
	}
	return l
}

func (l *level) parseBound(partition *ddl.Table) partitionBound {
	s := partitionBound{partition: partition}
	c := sqltext.NewCursor(Dialect, partition.Bound)
	c.Take("for", "values")
	switch {
	case len(l.keys) == 0:
	case c.Take("in"):
		s.in = ddl.BoundLiterals(l.keys, c.Group())
	case c.Take("from"):
		s.from = ddl.BoundLiterals(l.keys, c.Group())
		c.Take("to")
		s.to = ddl.BoundLiterals(l.keys, c.Group())
	case c.Take("with"):
		for _, item := range c.Group().Items() {
			n, _ := strconv.Atoi(item.Ahead(1).Text)
			if item.At("modulus") {
				s.modulus = n
			} else {
				s.remainder = n
			}
		}
	}
	return s
}

// condition is true of the rows that go to a partition, and false, never NULL, of the others.
func (l *level) condition(s partitionBound) ddl.AnyOf {
	switch {
	case s.from != nil:
		return ddl.AnyOf{between(l.keys, s.from, s.to)}
	case s.in != nil:
		return ddl.ListCondition(l.keys[0], s.in)
	case s.modulus > 0:
		table := Dialect.Quote(Dialect.Qualified(l.table.Namespace, l.table.Name.Name))
		call := fmt.Sprintf("satisfies_hash_partition(%s::regclass, %d, %d", table, s.modulus, s.remainder)
		for _, k := range l.keys {
			call += ", " + k.SQL
		}
		return ddl.AnyOf{{call + ")"}}
	}
	var elsewhere ddl.AllOf
	for _, other := range mergeBounds(l.bounds) {
		if !other.isDefault() {
			elsewhere = append(elsewhere, "NOT ("+l.condition(other).SQL()+")")
		}
	}
	return ddl.AnyOf{elsewhere}
}

// mergeBounds joins lists, and ranges that meet, so that a hundred monthly partitions are one condition.
func mergeBounds(bounds []partitionBound) []partitionBound {
	var merged []partitionBound
	var listed []string
	key := func(values []string) string { return strings.Join(values, ",") }
	starts, ends := map[string]partitionBound{}, map[string]bool{}
	for _, s := range bounds {
		if s.from != nil {
			starts[key(s.from)] = s
			ends[key(s.to)] = true
		}
	}
	for _, s := range bounds {
		switch {
		case s.in != nil:
			listed = append(listed, s.in...)
		case s.from == nil:
			merged = append(merged, s)
		case !ends[key(s.from)]: // the first of a run of ranges
			for next := starts[key(s.to)]; next.from != nil; next = starts[key(s.to)] {
				delete(starts, key(s.to))
				s.to = next.to
			}
			merged = append(merged, s)
		}
	}
	if listed != nil {
		merged = append(merged, partitionBound{in: listed})
	}
	return merged
}

// exhaustive reports whether every row goes to some partition.
func (l *level) exhaustive() bool {
	hashed := new(big.Rat)
	for _, s := range l.bounds {
		if s.isDefault() {
			return true
		}
		if s.modulus > 0 {
			hashed.Add(hashed, big.NewRat(1, int64(s.modulus)))
		}
	}
	return hashed.Cmp(big.NewRat(1, 1)) >= 0
}

// Cover is true of the rows that reach a leaf below t.
func (p *partitioner) Cover(scope sqlexpr.Scope, t *ddl.Table) ddl.AnyOf {
	if t.PartitionBy == "" {
		return ddl.AnyOf{nil}
	}
	l := p.level(scope, t)
	// Partitions are grouped by the condition that their own partitions set.
	var order []string
	alike, below := map[string][]partitionBound{}, map[string]ddl.AnyOf{}
	for _, s := range l.bounds {
		inner := p.Cover(scope, s.partition)
		text := inner.SQL()
		if alike[text] == nil {
			order = append(order, text)
		}
		alike[text] = append(alike[text], s)
		below[text] = inner
	}
	if len(order) == 1 && l.exhaustive() {
		return below[order[0]]
	}
	var branches ddl.AnyOf
	for _, text := range order {
		for _, s := range mergeBounds(alike[text]) {
			for _, outer := range l.condition(s) {
				for _, inner := range below[text] {
					branches = append(branches, slices.Concat(outer, inner))
				}
			}
		}
	}
	return branches
}

// PathTo is true of the rows that go to a partition. Unless it is exact, it ignores hashing, and so is true of more.
func (p *partitioner) PathTo(scope sqlexpr.Scope, partition *ddl.Table, exact bool) ddl.AllOf {
	var terms ddl.AllOf
	for t := partition; t.PartitionOf != nil; t = t.PartitionOf {
		l := p.level(scope, t.PartitionOf)
		s := l.bounds[slices.IndexFunc(l.bounds, func(s partitionBound) bool { return s.partition == t })]
		if exact || s.modulus == 0 {
			terms = slices.Concat(l.condition(s).Terms(), terms)
		}
	}
	return terms
}

// between is a PostgreSQL range partition, which takes no NULL.
func between(keys []ddl.PartitionKey, from, to []string) ddl.AllOf {
	var terms ddl.AllOf
	for _, k := range keys {
		if k.Nullable {
			terms = append(terms, k.SQL+" IS NOT NULL")
		}
	}
	// A leading key whose two bounds agree can have only that value.
	for min(len(keys), len(from), len(to)) > 1 && from[0] == to[0] && ddl.Infinity(from[0]) == 0 {
		terms = append(terms, keys[0].SQL+" = "+from[0])
		keys, from, to = keys[1:], from[1:], to[1:]
	}
	return slices.Concat(terms, ddl.CompareKeys(keys, from, true).Terms(), ddl.CompareKeys(keys, to, false).Terms())
}
