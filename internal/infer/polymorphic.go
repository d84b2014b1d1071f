package infer

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

// typeColumn returns the x_type that goes with an x_id, or nil.
func typeColumn(columns []*column, stem []string) *column {
	for _, c := range columns {
		if c.last() == "type" && len(c.words) > 1 && strings.Join(c.words[:len(c.words)-1], "") == strings.Join(stem, "") {
			return c
		}
	}
	return nil
}

func (c *column) mayNameTables() bool {
	return (c.typ.Kind == schema.Text || c.typ.Kind == schema.Enum || c.typ.Kind == schema.Any) && !c.listed && c.def.Generated == nil && !c.inForeignKey()
}

func (c *column) guessPolymorphic(kind *column, stem []string) {
	targets := c.targets(kind, stem)
	if len(targets) == 0 {
		return
	}
	types := make([]string, len(targets))
	for i, target := range targets {
		types[i] = target.Type
	}
	c.rule.RefBy, c.why, c.nulls = &config.Polymorphic{Column: kind.def.Name, Targets: targets}, "the row that "+kind.def.Name+" names", neverNull
	kind.draft = draft{spec: enumSpec(types, nil), why: "the table that " + c.def.Name + " refers to"}
}

// targets are the tables that the type column allows, or else a few likely ones.
func (c *column) targets(kind *column, stem []string) []config.Target {
	const most = 3
	var found []config.Target
	add := func(text string, t *schema.Table, key *schema.Column) {
		if key == nil || t == c.table.def || !kind.fits(len(text), len(text)) {
			return
		}
		if ref := t.Label + "." + key.Name; !slices.ContainsFunc(found, func(other config.Target) bool { return other.Ref == ref }) {
			found = append(found, config.Target{Type: text, Ref: ref})
		}
	}
	allowed := slices.Clone(kind.typ.Labels)
	if len(kind.limits.Choices) > 0 {
		allowed = nil
		for _, choice := range kind.limits.Choices {
			allowed = append(allowed, choice.String())
		}
	}
	if len(allowed) == 0 && kind.usableDefault() {
		allowed = []string{kind.usual.String()}
	}
	for _, text := range allowed {
		t, key := c.tableCalled(c.in.split(text[strings.LastIndexAny(text, `\:.`)+1:]).noun())
		add(text, t, key)
	}
	if len(allowed) > 0 {
		return found
	}
	likely := "post article product photo video issue ticket task order project document topic comment user"
	if anyAmong(stem, actorWords+" user member notifiable tokenable causer") {
		likely = "user organization team group customer account"
	}
	for noun := range strings.FieldsSeq(likely) {
		if t, key := c.tableCalled(noun); t != nil && len(found) < most {
			add(c.in.className(t), t, key)
		}
	}
	if len(found) > 0 {
		return found
	}
	for _, t := range c.in.schema.Tables {
		if len(found) < most && t.Namespace == c.table.def.Namespace {
			add(c.in.className(t), t, c.keyIn(t))
		}
	}
	return found
}

// className spells a table as object-relational mappers name its class: blog_posts is BlogPost.
func (in *Inferrer) className(t *schema.Table) string {
	words := tokens(t.Name)
	for i, word := range words {
		if i == len(words)-1 {
			word = singular(word)
		}
		letters := []rune(word)
		words[i] = strings.ToUpper(string(letters[:1])) + string(letters[1:])
	}
	return strings.Join(words, "")
}
