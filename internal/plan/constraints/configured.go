package constraints

import (
	"time"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

// Configured are the constraints that a table's section of the config adds to the declared ones.
type Configured struct {
	checks []*Check
	keys   []*Key
	// models has the Format and the Default of each column's Limits.
	models map[*schema.Column]schema.Limits
}

// ReadConfigured reads a section's checks and unique. A mistake is a usage error at its line.
func ReadConfigured(s *schema.Schema, def *schema.Table, section *config.Table, grammar *sqlexpr.Grammar) (configured Configured, err error) {
	for _, written := range section.Checks {
		check, err := readCheck(def, written, grammar)
		if err != nil {
			return configured, err
		}
		configured.checks = append(configured.checks, check)
	}
	for _, written := range section.Unique {
		key, err := readKey(s, def, written)
		if err != nil {
			return configured, err
		}
		configured.keys = append(configured.keys, key)
	}
	return configured, nil
}

// readCheck gives the check no SQL for the server. A file must not be able to run statements there, as that would get past the guards.
func readCheck(def *schema.Table, written config.Check, grammar *sqlexpr.Grammar) (*Check, error) {
	scope := sqlexpr.Scope{Grammar: grammar, Columns: def.Columns}
	if anyNames := sqlexpr.Parse(grammar, written.SQL); anyNames.Op != schema.Opaque {
		for _, name := range anyNames.Refs() {
			if scope.Column(name) == nil {
				return nil, NoSuchColumn(written.At, def, name, def.Columns)
			}
		}
	}
	e := scope.Parse(written.SQL)
	typeOf := func(name string) (int, *schema.Type) { return 0, def.Column(name).Type }
	switch unsupported := eval.FirstUnsupported(AtTime(e, time.Time{}), typeOf); {
	case unsupported != nil:
		return nil, written.At.Errorf("seeder cannot evaluate %q in the check %q; write one condition on the row's own columns, "+
			"with operators and common functions, or declare it as a CHECK in the database", unsupported.Name, written.SQL)
	case len(e.Refs()) == 0:
		return nil, written.At.Errorf("the check %q names no column of %s; write a condition such as \"low <= high\"", written.SQL, def.Label)
	}
	return &Check{Name: "the check (" + written.SQL + ")", Expr: ExpandGenerated(def, e), Reads: e.Refs(), At: written.At}, nil
}

func readKey(s *schema.Schema, def *schema.Table, written config.Names) (*Key, error) {
	unique := &schema.Unique{}
	for _, name := range written.Names {
		column := def.Column(name)
		if column == nil {
			return nil, NoSuchColumn(written.At, def, name, def.Columns)
		}
		unique.Parts = append(unique.Parts, schema.KeyPart{Column: column, Expr: schema.NewRef(name), SQL: s.QuoteIdent(name)})
	}
	key := newKey(def, unique)
	key.At = written.At
	return key, nil
}

// NoSuchColumn is the error for a rule that names a column which is not among the known ones.
func NoSuchColumn(at config.Position, def *schema.Table, name string, known []*schema.Column) error {
	names := collection.Map(known, func(c *schema.Column) string { return c.Name })
	return at.Errorf("table %s has no column %q%s", def.Label, name, message.Hint(name, names))
}
