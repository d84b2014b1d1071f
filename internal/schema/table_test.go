package schema

import (
	"slices"
	"testing"
)

func TestColumnNeedsTheExactName(t *testing.T) {
	lower, upper := &Column{Name: "id"}, &Column{Name: "ID"}
	table := &Table{Columns: []*Column{lower, upper}}
	for name, want := range map[string]*Column{"id": lower, "ID": upper, "Id": nil, "": nil} {
		if got := table.Column(name); got != want {
			t.Errorf("%q: got %v, want %v", name, got, want)
		}
	}
}

func TestPrimaryKey(t *testing.T) {
	primary, other := &Unique{Primary: true}, &Unique{}
	for name, c := range map[string]struct {
		keys []*Unique
		want *Unique
	}{
		"no keys":           {nil, nil},
		"only a unique key": {[]*Unique{other}, nil},
		"both":              {[]*Unique{primary, other}, primary},
	} {
		table := &Table{Uniques: c.keys}
		if got := table.PrimaryKey(); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestOnlyAKeysOwnColumnsAreInIt(t *testing.T) {
	id, tenant, parent := &Column{Name: "id"}, &Column{Name: "tenant"}, &Column{Name: "parent"}
	table := &Table{ForeignKeys: []*ForeignKey{{Columns: []*Column{tenant, parent}, ParentColumns: []*Column{tenant, id}}}}
	if !table.InForeignKey(parent) || table.InForeignKey(id) || table.InForeignKey(nil) {
		t.Error("want parent in a key, and neither id nor nil")
	}
	if got := ColumnNames(table.ForeignKeys[0].Columns); !slices.Equal(got, []string{"tenant", "parent"}) {
		t.Errorf("the names are %v", got)
	}
}
