package pgschema

import (
	"slices"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (r *ddlReader) createDomain(c *sqltext.Cursor) (err error) {
	t := &ddl.Type{Name: r.Qualify(ddl.TakeName(c))}
	c.Take("as")
	if t.Base.Type, err = r.takeType(c); err != nil {
		return err
	}
	r.addType(t)
	return r.constrainDomain(t, c)
}

func (r *ddlReader) constrainDomain(t *ddl.Type, c *sqltext.Cursor) error {
	constraints, err := r.takeAttributes(nil, &t.Base, c)
	for _, constraint := range constraints {
		taken := func(name string) bool { return checkIndex(t, name) >= 0 }
		check := &ddl.Check{Name: unusedName(t.Name.Name, nil, "check", taken)}
		if constraint.Take("constraint") {
			check.Name = constraint.Name()
		}
		if constraint.Take("check") {
			check.SQL = constraint.Group().Text()
			t.Checks = append(t.Checks, check)
		}
	}
	return err
}

func (r *ddlReader) alterDomain(t *ddl.Type, c *sqltext.Cursor) error {
	switch {
	case c.TakeAny("add", "set") && c.Peek().Is(attributeWords()...):
		if c.Has("not", "valid") {
			c = c.Until("not")
		}
		return r.constrainDomain(t, c)
	case c.Take("drop", "default"):
		t.Base.Default = ""
	case c.Take("drop", "not", "null"):
		t.Base.NotNull = false
	case c.Take("drop", "constraint"), c.Take("rename", "constraint"):
		c.Take("if", "exists")
		i := checkIndex(t, c.Name())
		if i >= 0 && c.Take("to") {
			t.Checks[i].Name = c.Name()
		} else if i >= 0 {
			t.Checks = slices.Delete(t.Checks, i, i+1)
		}
	}
	return nil
}

// checkIndex finds a domain's CHECK by its name, or returns -1.
func checkIndex(t *ddl.Type, name string) int {
	return slices.IndexFunc(t.Checks, func(check *ddl.Check) bool { return check.Name == name })
}
