package schema

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/value"
)

// sample is b > a AND b <> 1.
func sample() *Expr {
	return NewCall("and",
		NewCall(">", NewRef("b"), NewRef("a")),
		NewCall("<>", NewRef("b"), NewLiteral(value.OfInt(1))),
	)
}

func nodeNames(e *Expr) []string {
	var names []string
	e.Walk(func(node *Expr) { names = append(names, node.Name) })
	return names
}

func TestWalkVisitsParentsFirst(t *testing.T) {
	want := []string{"and", ">", "b", "a", "<>", "b", ""}
	if got := nodeNames(sample()); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestIsMatchesOnlyCalls(t *testing.T) {
	for _, c := range []struct {
		e    *Expr
		want bool
	}{
		{NewCall("lower"), true},
		{NewCall("upper"), true},
		{NewCall("public.lower"), false},
		{NewRef("lower"), false},
		{&Expr{Op: Opaque, Name: "lower"}, false},
	} {
		if got := c.e.Is("lower", "upper"); got != c.want {
			t.Errorf("%+v: got %t", c.e, got)
		}
	}
}

func TestRefs(t *testing.T) {
	for name, c := range map[string]struct {
		e    *Expr
		want []string
	}{
		"once each, in order": {sample(), []string{"b", "a"}},
		"a constant":          {NewLiteral(value.OfText("a")), nil},
		"under opaque syntax": {&Expr{Op: Opaque, Name: "x", Args: []*Expr{NewRef("c")}}, []string{"c"}},
	} {
		if got := c.e.Refs(); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestSubstituteReplacesOnceAndInACopy(t *testing.T) {
	original := sample()
	replaced := original.Substitute(func(column string) *Expr {
		if column == "b" {
			return NewCall("abs", NewRef("b"))
		}
		return nil
	})
	want := []string{"and", ">", "abs", "b", "a", "<>", "abs", "b", ""}
	if got := nodeNames(replaced); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := nodeNames(original); !slices.Equal(got, nodeNames(sample())) {
		t.Errorf("the original became %q", got)
	}
}
