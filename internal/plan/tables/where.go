package tables

import (
	"reflect"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/schema"
)

// narrowParents applies each where to the references on its column. A guess that does not fit is passed over.
func (s *selection) narrowParents(t *Table) error {
	for _, c := range collection.Filter(t.Columns, func(c *Column) bool { return c.Rule.Where != nil }) {
		isGuess := reflect.DeepEqual(c.Rule.Where, c.Proposal.Where)
		if isGuess && s.remedies.DropWheres[t.Def] {
			t.note("lets %s refer to any parent, as too few meet its where", c.Def.Name)
			continue
		}
		references := collection.Filter(t.References, func(r *Reference) bool { return t.StandsFor(c.Def.Name, r) })
		if len(references) == 0 && !isGuess {
			return c.Rule.At.Errorf("%s refers to no one table, so where has no parents to narrow; give it a ref rule", c)
		}
		for _, r := range references {
			key, err := s.keyWhere(r.Key, &c.Rule)
			switch {
			case err == nil:
				r.Key, r.GuessedWhere = key, isGuess
			case !isGuess:
				return err
			}
		}
	}
	return nil
}

// keyWhere returns a key that refers only to the parents which meet a rule's where. Its values reach the server as literals.
func (s *selection) keyWhere(key *schema.ForeignKey, rule *config.Rule) (*schema.ForeignKey, error) {
	var terms []*schema.Expr
	var sql []string
	if key.ParentWhere != nil {
		terms, sql = append(terms, key.ParentWhere.Expr), append(sql, "("+key.ParentWhere.SQL+")")
	}
	for _, condition := range rule.Where {
		column := columnOf(key.Parent, condition.Column)
		if column == nil {
			return nil, constraints.NoSuchColumn(rule.At, key.Parent, condition.Column, key.Parent.Columns)
		}
		term, err := constraints.Comparison("in", column, condition.Values)
		switch {
		case err != nil:
			return nil, rule.At.Errorf("where does not fit %s.%s: %v; change it", key.Parent.Label, column.Name, err)
		case len(term.Args) <= len(condition.Values):
			return nil, rule.At.Errorf("where cannot ask for NULL in %s.%s; list the values that it may have", key.Parent.Label, column.Name)
		}
		literals := collection.Map(term.Args[1:], func(e *schema.Expr) string { return s.inputs.Grammar.Dialect.Literal(column.Type, &e.Value) })
		terms, sql = append(terms, term), append(sql, s.inputs.Schema.QuoteIdent(column.Name)+" IN ("+strings.Join(literals, ", ")+")")
	}
	narrowed := *key
	narrowed.ParentWhere = &schema.Check{Name: "where", Expr: terms[0], SQL: strings.Join(sql, " AND ")}
	if len(terms) > 1 {
		narrowed.ParentWhere.Expr = schema.NewCall("and", terms...)
	}
	return &narrowed, nil
}
