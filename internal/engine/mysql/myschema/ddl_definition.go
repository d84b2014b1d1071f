package myschema

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pingcap/tidb/pkg/parser/ast"
	"github.com/pingcap/tidb/pkg/parser/mysql"
	_ "github.com/pingcap/tidb/pkg/parser/test_driver" // the parser needs some implementation of literals
	"github.com/pingcap/tidb/pkg/parser/types"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// parse has TiDB read one definition that has been rewritten for it.
func (r *ddlReader) parse(at sqltext.Token, what, rewritten string) (table *ast.CreateTableStmt, err error) {
	defer func() {
		if recover() != nil { // its literals panic on a number that is too long
			table, err = nil, ddl.Fail(at, "cannot read %s", what)
		}
	}()
	statement, err := r.parser.ParseOneStmt("CREATE TABLE t ("+rewritten+")", "", "")
	if table, ok := statement.(*ast.CreateTableStmt); ok && err == nil {
		return table, nil
	}
	if _, near, found := strings.Cut(fmt.Sprint(err), `near "`); found {
		if near = strings.TrimSuffix(strings.TrimRight(near, `" `), ")"); near != "" {
			return nil, ddl.Fail(at, "cannot read %s from %.40q on", what, near)
		}
		return nil, ddl.Fail(at, "%s ends too soon", what)
	}
	return nil, ddl.Fail(at, "cannot read %s: %v", what, err)
}

// definition is a column and the keys that are written on it.
type definition struct {
	columnExtras
	indexes []*ddl.Index
	key     *ddl.ForeignKey
}

func (r *ddlReader) takeColumn(t *ddl.Table, c *sqltext.Cursor) (*definition, error) {
	at := c.Peek()
	if !at.IsName() {
		return nil, ddl.Expected(c, "the name of a column")
	}
	x, rewritten := rewriteColumn(c)
	parsed, err := r.parse(at, "the column "+x.Name, rewritten)
	if err != nil || len(parsed.Cols) == 0 {
		return nil, cmp.Or(err, ddl.Expected(c, "a type"))
	}
	d := &definition{columnExtras: x}
	d.setType(parsed.Cols[0].Tp, r.state(t).collation)
	for _, option := range parsed.Cols[0].Options {
		switch option.Tp {
		case ast.ColumnOptionNotNull, ast.ColumnOptionNull:
			d.NotNull = option.Tp == ast.ColumnOptionNotNull
		case ast.ColumnOptionAutoIncrement:
			d.AutoIncrement, d.NotNull = true, true
		case ast.ColumnOptionPrimaryKey, ast.ColumnOptionUniqKey:
			primary := option.Tp == ast.ColumnOptionPrimaryKey
			d.indexes = append(d.indexes, &ddl.Index{Primary: primary, Unique: true, Parts: []ddl.Part{{Column: d.Name}}})
		case ast.ColumnOptionReference:
			d.key = foreignKey(t, d.keyLabel, []string{d.Name}, option.Refer)
		}
	}
	return d, nil
}

// setType spells the type as information_schema would.
func (d *definition) setType(parsed *types.FieldType, tableCollation string) {
	switch {
	case d.Collation != "":
	case d.charset != "":
		d.Collation = defaultCollation(d.charset)
	default:
		d.Collation = tableCollation
	}
	if charset, _, _ := strings.Cut(d.Collation, "_"); mysql.HasBinaryFlag(parsed.GetFlag()) && charset != "binary" {
		d.Collation = charset + "_bin"
	}
	if d.Type == "" {
		d.Type = sizeLargeObject(parsed, d.Collation)
	}
	if name := sqltext.NewCursor(Dialect, d.Type).Name(); d.Collation == "binary" && name != "enum" && name != "set" {
		d.Type = strings.NewReplacer("char", "binary", "text", "blob").Replace(d.Type)
	}
	if !hasCollation(&d.Column) {
		d.Collation = ""
	}
}

func hasCollation(column *ddl.Column) bool {
	kind := ParseType(column.Type, "").Kind
	return kind == schema.Text || kind == schema.Enum || kind == schema.Set
}

// sizeLargeObject picks the smallest type that holds a TEXT(n) or BLOB(n).
func sizeLargeObject(parsed *types.FieldType, collation string) string {
	name, bytes := parsed.InfoSchemaStr(), parsed.GetFlen()
	if name == "text" && strings.HasPrefix(collation, "utf8mb4") {
		bytes *= 4
	} else if name == "text" && strings.HasPrefix(collation, "utf8") {
		bytes *= 3
	}
	switch {
	case name != "text" && name != "blob", bytes <= 0:
	case bytes < 1<<8:
		return "tiny" + name
	case bytes >= 1<<24:
		return "long" + name
	case bytes >= 1<<16:
		return "medium" + name
	}
	return name
}

// defaultCollation is not every server's, but all of theirs ignore case as this one does.
func defaultCollation(charset string) string {
	if charset == "binary" {
		return charset
	}
	return charset + "_general_ci"
}

func foreignKey(t *ddl.Table, name string, columns []string, to *ast.ReferenceDef) *ddl.ForeignKey {
	parent := ddl.Name{Namespace: cmp.Or(to.Table.Schema.O, t.Namespace), Name: to.Table.Name.O}
	key := &ddl.ForeignKey{Name: name, Columns: columns, Parent: parent}
	for _, part := range to.IndexPartSpecifications {
		if part.Column != nil {
			key.ParentColumns = append(key.ParentColumns, part.Column.Name.O)
		}
	}
	return key
}

func atConstraint(c *sqltext.Cursor) bool {
	if c.At("vector") { // which may name a column
		return c.Ahead(1).Is("key", "index")
	}
	return c.At("period", "for") || c.Peek().Is("constraint", "primary", "unique", "foreign", "key", "index", "check", "fulltext", "spatial")
}

func (r *ddlReader) addConstraint(t *ddl.Table, c *sqltext.Cursor) error {
	at, label := c.Peek(), ""
	if c.Take("constraint") {
		c.Take("if", "not", "exists")
		if !c.Peek().Is("primary", "unique", "foreign", "check") {
			label = c.Next().Text
		}
	}
	switch {
	case c.At("check", "("):
		c.Next()
		r.addCheck(t, &ddl.Check{Name: label, SQL: c.Group().Text()})
		return nil
	case c.Take("period", "for"):
		r.addPeriod(t, c)
		return nil
	}
	rewritten, expressions := rewriteKey(c)
	parsed, err := r.parse(at, "a key of "+t.Name.Name, rewritten)
	if err != nil || len(parsed.Constraints) == 0 {
		return cmp.Or(err, ddl.Fail(at, "expected a key or a CHECK"))
	}
	constraint := parsed.Constraints[0]
	index := indexOf(constraint, expressions)
	if err := r.RequireColumns(t, at, ddl.PlainColumns(index)...); err != nil {
		return err
	}
	if constraint.Tp == ast.ConstraintForeignKey {
		r.addForeignKey(t, foreignKey(t, cmp.Or(label, constraint.Name), ddl.PlainColumns(index), constraint.Refer))
	} else if len(index.Parts) > 0 {
		index.Name = cmp.Or(constraint.Name, label)
		r.addIndex(t, index)
	}
	return nil
}

func indexOf(constraint *ast.Constraint, expressions []string) *ddl.Index {
	index := &ddl.Index{Primary: constraint.Tp == ast.ConstraintPrimaryKey}
	switch constraint.Tp {
	case ast.ConstraintPrimaryKey, ast.ConstraintUniq, ast.ConstraintUniqKey, ast.ConstraintUniqIndex:
		index.Unique = true
	}
	for _, part := range constraint.Keys {
		if part.Column != nil {
			index.Parts = append(index.Parts, ddl.Part{Column: part.Column.Name.O, Prefix: max(part.Length, 0)})
		} else if len(expressions) > 0 {
			index.Parts = append(index.Parts, ddl.Part{SQL: "(" + expressions[0] + ")"})
			expressions = expressions[1:]
		}
	}
	return index
}
