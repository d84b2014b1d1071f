package domains

import (
	"time"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// resolveStoredAs sets Store for each column whose rule gives its dates a form that it can hold.
// A guess or a rule across tables passes over the other columns.
func (t *Table) resolveStoredAs() error {
	for _, c := range t.Columns {
		if c.Rule.StoredAs == "" {
			continue
		}
		store, err := gen.InstantWriter(c.Rule.StoredAs)
		switch {
		case err != nil:
			return c.Rule.At.Errorf("stored_as of %s: %v", c, err)
		case c.canStore(store):
			c.Store = store
		case c.InTableSection && c.Rule.StoredAs != c.Proposal.StoredAs:
			return c.Rule.At.Errorf("%s cannot hold dates as %s, as its type is %s; remove stored_as, or for a number write unit beside gen",
				c, c.Rule.StoredAs, c.Def.Type.SQL)
		default:
			c.Rule.StoredAs = ""
		}
	}
	return nil
}

func (c *Column) canStore(store func(time.Time, *value.Value)) bool {
	of := c.Def.Type
	if of.AnyForm {
		return true
	}
	makesDates := c.Generator != nil && (c.Generator.Kind == value.Date || c.Generator.Kind == value.Timestamp)
	isAskedFor := c.InTableSection && c.Rule.StoredAs != c.Proposal.StoredAs
	var sample value.Value
	store(c.Table.inputs.Now, &sample)
	return (of.Kind == schema.Text || of.Kind == schema.Any) && (makesDates || isAskedFor) && convert.To(of, &sample) == nil
}
