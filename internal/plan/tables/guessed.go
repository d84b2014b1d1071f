package tables

import (
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// EachGuessedReference visits the ref rules that the config marks as guesses, which are for the Proposer to propose.
// Their names are spelled as the schema's labels. One that names nothing is a usage error.
func EachGuessedReference(s *schema.Schema, rules config.Rules, visit func(*schema.Table, *schema.Column, config.Rule)) error {
	named, err := resolveNames(&plan.Inputs{Schema: s, Options: plan.Options{Rules: rules}})
	if err != nil {
		return err
	}
	for _, def := range s.Tables {
		for _, column := range def.Columns {
			written := named.ruleOf(def, column)
			if written == nil || !written.Guess || written.Expr != "" {
				continue
			}
			rule, err := withLabels(s, written)
			if err != nil {
				return err
			}
			visit(def, column, rule)
		}
	}
	return nil
}

// ruleOf returns the user's rule with a source for a column, or nil.
func (n *namedTables) ruleOf(def *schema.Table, column *schema.Column) *config.Rule {
	if section := n.sections[def]; section != nil {
		for i, entry := range section.Columns {
			if entry.Rule.HasSource() && columnOf(def, entry.Name) == column {
				return &section.Columns[i].Rule
			}
		}
	}
	if shared := n.sharedRules[column]; shared != nil && shared.HasSource() {
		return shared
	}
	return nil
}

func withLabels(s *schema.Schema, written *config.Rule) (rule config.Rule, err error) {
	spell := func(ref string) string {
		target, failure := ColumnNamed(s, written.At, ref)
		if failure != nil {
			err = failure
			return ""
		}
		return target.Table.Label + "." + target.Column.Name
	}
	rule = config.Rule{Reason: written.At.String(), Where: written.Where}
	if written.RefBy == nil {
		rule.Ref = spell(written.Ref)
		return rule, err
	}
	rule.RefBy = &config.Polymorphic{Column: written.RefBy.Column}
	for _, target := range written.RefBy.Targets {
		rule.RefBy.Targets = append(rule.RefBy.Targets, config.Target{Type: target.Type, Ref: spell(target.Ref)})
	}
	return rule, err
}
