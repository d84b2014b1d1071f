package eval_test

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

func TestMayOverlap(t *testing.T) {
	for _, c := range []struct {
		typ, a, b string
		want      bool
	}{
		{"cidr", "10.0.0.0/8", "10.1.0.0/16", true},
		{"cidr", "10.0.0.0/16", "10.1.0.0/16", false},
		{"inet", "10.0.0.1", "10.0.0.0/24", true},
		{"inet", "::1", "0.0.0.0/0", false},
		{"box", "((0,0),(2,2))", "((2,2),(3,3))", true},
		{"box", "((0,0),(2,2))", "((1,-3),(3,-0.5))", false},
		{"circle", "<(0,0),2>", "<(3,0),1.5>", true},
		{"circle", "<(0,0),1>", "<(3,0),1.5>", false},
	} {
		overlaps, err := eval.MayOverlap(&schema.Type{Name: c.typ}).Holds(eval.Cells{value.OfText(c.a), value.OfText(c.b)})
		if overlaps != c.want || err != nil {
			t.Errorf("%s && %s: got %t, %v", c.a, c.b, overlaps, err)
		}
	}
	if eval.MayOverlap(&schema.Type{Kind: schema.Text, Name: "text"}) != nil {
		t.Error("text has an overlap test")
	}
}
