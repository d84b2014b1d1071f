package solve

import (
	"maps"
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func (d *Domain) hstoreMember(key string) *Domain {
	return d.field(key, &schema.Type{Kind: schema.Text, Name: "text"})
}

// solveHstore solves the tests of an hstore's keys and members.
func (d *Domain) solveHstore(e *schema.Expr, g goal) {
	operator, v, ok := againstConstant(e)
	if !ok {
		return
	}
	switch operator {
	case "?", "exist", "defined":
		if member := d.hstoreMember(v.String()); g.negated {
			member.Empty = true
		} else {
			member.NotNull = true
		}
	case "@>":
		members, _ := convert.ParseHstore(v.String())
		d.requireMembers(members, g)
	}
}

func (d *Domain) requireMembers(members convert.Hstore, g goal) {
	for _, key := range slices.Sorted(maps.Keys(members)) {
		switch wanted, member := members[key], d.hstoreMember(key); {
		case g.negated:
			member.Avoid = append(member.Avoid, wanted)
			member.normalize()
			return // one that differs is enough
		case wanted.IsNull():
			member.Choices = []value.Value{wanted}
		default:
			member.NotNull = true
			member.restrict([]value.Value{wanted})
		}
	}
}

// expandKeyList turns a test of several of an hstore's keys into one test for each.
func (x *expander) expandKeyList(e *schema.Expr, g goal) *formula {
	_, v, ok := againstConstant(e)
	keys, _ := value.ParseArray(v.B)
	columns := e.Refs()
	if !ok || len(keys) == 0 || !convert.IsHstore(x.domains[columns[0]].Type) {
		return nil
	}
	var tests []*schema.Expr
	for _, key := range keys {
		tests = append(tests, schema.NewCall("?", e.Args[0], schema.NewLiteral(key)))
	}
	return x.join(tests, e.Is("?|", "exists_any") != g.negated, g)
}
