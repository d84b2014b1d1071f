package infer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

// findTypeColumn returns the x_type that goes with an x_id, or nil.
func findTypeColumn(columns []*column, stem []string) *column {
	want := strings.Join(stem, "")
	for _, c := range columns {
		before := c.words[:len(c.words)-1]
		if c.last() == "type" && len(before) > 0 && strings.Join(before, "") == want {
			return c
		}
	}
	return nil
}

func (c *column) mayNameTables() bool {
	if c.isElement || c.def.Generated != nil || c.inForeignKey() || c.table.isSetByProfile(c.def) {
		return false
	}
	return c.isKind(schema.Text, schema.Enum, schema.Any)
}

// guessPolymorphic makes the column refer to a row of whichever table its type column names.
func (c *column) guessPolymorphic(typeColumn *column, stem []string) {
	targets := c.polymorphicTargets(typeColumn, stem)
	if len(targets) == 0 {
		return
	}
	c.rule.RefBy = &config.Polymorphic{Column: typeColumn.def.Name, Targets: targets}
	c.reason = "the row that " + typeColumn.def.Name + " names"
	c.settleNulls(neverNull)

	types := make([]string, len(targets))
	for i, target := range targets {
		types[i] = target.Type
	}
	typeColumn.proposal = proposal{spec: enumSpec(types, nil), reason: "the table that " + c.def.Name + " refers to"}
}

// polymorphicTargets are the tables that the type column allows, or else a few likely ones, or else any few.
func (c *column) polymorphicTargets(typeColumn *column, stem []string) []config.Target {
	const mostGuessed = 3
	var found []config.Target
	add := func(typeName string, t *schema.Table, key *schema.Column) {
		if key == nil || t == c.table.def || !typeColumn.allowsLength(len(typeName)) {
			return
		}
		ref := t.Label + "." + key.Name
		if !slices.ContainsFunc(found, func(other config.Target) bool { return other.Ref == ref }) {
			found, c.targets = append(found, config.Target{Type: typeName, Ref: ref}), append(c.targets, t)
		}
	}

	if allowed := typeColumn.allowedTexts(); len(allowed) > 0 {
		for _, typeName := range allowed {
			class := typeName[strings.LastIndexAny(typeName, `\:.`)+1:] // without a namespace such as App\Models\
			t, key := c.findParent(c.in.split(class).noun())
			add(typeName, t, key)
		}
		return found
	}
	for noun := range strings.FieldsSeq(likelyTargets(stem)) {
		if t, key := c.findParent(noun); t != nil && len(found) < mostGuessed {
			add(c.in.className(t), t, key)
		}
	}
	if len(found) > 0 {
		return found
	}
	for _, t := range c.in.schema.Tables {
		if len(found) < mostGuessed && t.Namespace == c.table.def.Namespace {
			add(c.in.className(t), t, c.referableKey(t))
		}
	}
	return found
}

// allowedTexts returns the values that the constraints or the type list, or else those of the existing rows, or the default, or nil.
func (c *column) allowedTexts() []string {
	switch {
	case len(c.limits.Choices) > 0:
		texts := make([]string, len(c.limits.Choices))
		for i, choice := range c.limits.Choices {
			texts[i] = choice.String()
		}
		return texts
	case len(c.typ.Labels) > 0:
		return c.typ.Labels
	case len(c.seenIDs()) > 0:
		return c.seenIDs()
	case c.hasUsableDefault():
		return []string{c.defaultValue.String()}
	}
	return nil
}

// likelyTargets lists the tables that an owner_id, or else a commentable_id, most often refers to.
func likelyTargets(stem []string) string {
	if anyInList(stem, actorWords+" user member notifiable tokenable causer") {
		return "user organization team group customer account"
	}
	return "post article product photo video issue ticket task order project document topic comment user"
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
	return cmp.Or(in.sources.ClassPrefix, in.sources.Profiles.ClassPrefix) + strings.Join(words, "")
}
