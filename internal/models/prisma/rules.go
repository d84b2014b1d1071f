package prisma

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/value"
)

// adapterLayout is how the driver adapters store a DateTime in SQLite, unless their timestampFormat says otherwise.
const adapterLayout = "2006-01-02T15:04:05.000-07:00"

// section is one table's part of the config.
type section struct {
	notes   []string
	columns []config.Column
}

func (s *schema) config() (string, error) {
	sections := map[string]*section{}
	for _, model := range s.withKeyword("model") {
		sections[model.tableName()] = s.describeModel(model)
		if !s.declaresKeys() {
			maps.Copy(sections, s.describeJoinTables(model))
		}
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%s prisma\n# What the models know and the database does not. A comment stands for what seeder cannot express.\n", config.ModelsMark)
	if s.isSQLite() {
		fmt.Fprintf(&b, "# In SQLite, Prisma's own engine stores dates as %s, and its driver adapters as %q.\n", gen.UnixMillis, adapterLayout)
	}
	fmt.Fprintf(&b, "version: %d\ntables:\n", config.Version)
	for _, table := range slices.Sorted(maps.Keys(sections)) {
		if err := sections[table].write(&b, table); err != nil {
			return "", err
		}
	}
	return b.String(), nil
}

func (s *section) write(b *strings.Builder, table string) error {
	if len(s.notes)+len(s.columns) > 0 {
		fmt.Fprintf(b, "\n  %s:\n", config.Quote(table))
	}
	for _, note := range s.notes {
		fmt.Fprintf(b, "    # %s\n", note)
	}
	if len(s.columns) > 0 {
		b.WriteString("    columns:\n")
	}
	for _, column := range s.columns {
		rule, err := column.Rule.YAML()
		if err != nil {
			return err
		}
		fmt.Fprintf(b, "      %s: %s\n", config.Quote(column.Name), rule)
	}
	return nil
}

func (s *schema) isSQLite() bool { return s.hasSetting("datasource", "provider", "sqlite") }

// declaresKeys is false where the client keeps relations, and the database has no foreign keys.
func (s *schema) declaresKeys() bool {
	return !s.hasSetting("datasource", "relationMode", "prisma") && !s.hasSetting("datasource", "referentialIntegrity", "prisma")
}

// dateForm goes by signs of a driver adapter. A datasource with no url is of Prisma 7, which has nothing else.
func (s *schema) dateForm() string {
	hasURL := slices.ContainsFunc(s.withKeyword("datasource"), func(b *block) bool { return b.settings["url"] != nil })
	if !hasURL || s.hasSetting("generator", "engineType", "client") || s.hasSetting("generator", "previewFeatures", "driverAdapters", "queryCompiler") {
		return adapterLayout
	}
	return gen.UnixMillis
}

// mapped returns the name in a @map or a @@map, or else the one that the schema uses.
func mapped(list attributes, name string) string {
	if to := list.find("map").argument("name", true); to != nil {
		return to.text
	}
	return name
}

func (f *field) columnName() string { return mapped(f.attributes, f.name) }

func (b *block) tableName() string { return b.qualify(mapped(b.attributes, b.name)) }

// qualify puts a table in the model's @@schema, if it has one.
func (b *block) qualify(table string) string {
	if namespace := b.attributes.find("schema").argument("name", true); namespace != nil {
		return namespace.text + "." + table
	}
	return table
}

func (s *schema) describeModel(model *block) *section {
	described := &section{}
	parents := s.parentsOf(model, described)
	for _, f := range model.fields {
		rule := s.ruleOf(f, described)
		if ref, refers := parents[f.name]; refers {
			rule.Gen, rule.Ref = "", ref // a key has its parent's values, whatever its own default
		}
		if rule.HasSource() || rule.Limits != nil || rule.StoredAs != "" {
			described.columns = append(described.columns, config.Column{Name: f.columnName(), Rule: rule})
		}
	}
	return described
}

// parentsOf gives each field that is in a relation the table.column that it refers to, or "" if the database knows.
func (s *schema) parentsOf(model *block, described *section) map[string]string {
	parents := map[string]string{}
	for _, f := range model.fields {
		relation, parent := f.attributes.find("relation"), s.types[f.typeName]
		own, keys := relation.argument("fields", false).texts(), relation.argument("references", false).texts()
		for _, name := range own {
			parents[name] += ""
		}
		switch {
		case s.declaresKeys() || len(own) == 0 || parent == nil || parent.keyword != "model":
		case len(own) > 1:
			described.notes = append(described.notes, fmt.Sprintf("%s together refer to %s, with no foreign key", strings.Join(own, " and "), parent.name))
		default:
			parents[own[0]] = parent.tableName() + "." + parent.field(keys[0]).columnName()
		}
	}
	return parents
}

func (s *schema) ruleOf(f *field, described *section) (rule config.Rule) {
	usual := f.attributes.find("default").argument("value", true)
	switch of := s.types[f.typeName]; {
	case f.list:
	case of != nil && of.keyword == "enum" && s.isSQLite() && len(of.fields) > 0:
		rule.Limits = &config.Limits{Values: collection.Map(of.fields, func(label *field) value.Value { return value.OfText(label.columnName()) })}
	case f.typeName == "DateTime" && s.isSQLite():
		rule.StoredAs = s.dateForm()
	case f.typeName == "Unsupported":
		described.notes = append(described.notes, f.name+" has a type that Prisma does not know")
	case f.typeName == "String" && usual != nil && usual.isCall:
		rule.Gen = idSpec(usual)
	}
	return rule
}

// idSpec is the generator for a default that the client works out, or "" for any other.
func idSpec(call *expression) string {
	argument := ""
	if len(call.items) > 0 {
		argument = call.items[0].text
	}
	switch call.text {
	case "uuid":
		return cmp.Or(map[string]string{"7": "uuidv7"}[argument], "uuid")
	case "cuid":
		return cmp.Or(map[string]string{"2": "cuid2"}[argument], "cuid")
	case "nanoid":
		return strings.TrimSuffix("nanoid:"+argument, ":")
	case "ulid":
		return "ulid"
	}
	return ""
}

// describeJoinTables gives the tables of a model's implicit many-to-many relations their references. A is the model whose name sorts first.
func (s *schema) describeJoinTables(model *block) map[string]*section {
	sections := map[string]*section{}
	for _, f := range model.fields {
		other := s.types[f.typeName]
		if !f.list || other == nil || other.keyword != "model" || other.name < model.name {
			continue
		}
		isBack := func(back *field) bool {
			return back != f && back.list && back.typeName == model.name && back.relationName() == f.relationName()
		}
		if !slices.ContainsFunc(other.fields, isBack) || model.idColumn() == "" || other.idColumn() == "" {
			continue
		}
		sections[model.qualify("_"+cmp.Or(f.relationName(), model.name+"To"+other.name))] = &section{columns: []config.Column{
			{Name: "A", Rule: config.Rule{Ref: model.idColumn()}}, {Name: "B", Rule: config.Rule{Ref: other.idColumn()}},
		}}
	}
	return sections
}

func (f *field) relationName() string {
	return strings.Join(f.attributes.find("relation").argument("name", true).texts(), "")
}

// idColumn returns the table.column of a model's @id, or "".
func (b *block) idColumn() string {
	if id := collection.Find(b.fields, func(f *field) bool { return f.attributes.find("id") != nil }); id != nil {
		return b.tableName() + "." + id.columnName()
	}
	return ""
}
