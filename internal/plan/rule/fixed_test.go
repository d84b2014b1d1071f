package rule

import (
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/value"
	"pgregory.net/rapid"
)

func drawArithmetic(t *rapid.T, depth int) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{"price", "count", "nothing", "ratio", "0", "7", "0.08", "1.50", "0.000001", "4000000000"}).Draw(t, "operand")
	}
	left, right := drawArithmetic(t, depth-1), drawArithmetic(t, rapid.IntRange(0, depth-1).Draw(t, "depth"))
	form := rapid.SampledFrom([]string{"(%s + %s)", "(%s - %s)", "(%s * %s)", "(%s ?? %s)", "round(%s * %s, 2)", "round(%s - %s, 0)", "(%s / 100 + %s)", "round(%s / %s, 2)"})
	return fmt.Sprintf(form.Draw(t, "form"), left, right)
}

func TestTheShortCutGivesWhatTheMachineDoes(t *testing.T) {
	f := newFixture(t)
	rapid.Check(t, func(t *rapid.T) {
		f.inputs[0] = value.Value{Kind: value.Decimal, N: rapid.Int64().Draw(t, "units"), Scale: rapid.Uint8Range(1, 6).Draw(t, "scale")}
		text := drawArithmetic(t, rapid.IntRange(1, 3).Draw(t, "depth"))
		// A condition takes the expression out of the short cut's reach.
		quick, quickErr := f.rows(config.Rule{Expr: text}, 1)
		slow, slowErr := f.rows(config.Rule{Expr: "true ? " + text + " : nil"}, 1)
		if quickErr != nil && slowErr != nil {
			return // a division by zero
		}
		if quickErr != nil || slowErr != nil || quick[0].String() != slow[0].String() || quick[0].Kind != slow[0].Kind {
			t.Fatalf("%s: got %v and %v, want %v and %v", text, quick, quickErr, slow, slowErr)
		}
	})
}

func TestPlainArithmeticAllocatesNothing(t *testing.T) {
	f := newFixture(t)
	source, err := Compile(config.Rule{Expr: "round(count * price * (1 - (nothing ?? 5) / 100), 2)"}, f.env)
	if err != nil {
		t.Fatal(err)
	}
	var out value.Value
	input := func(slot int) *value.Value { return &f.inputs[slot] }
	if allocations := testing.AllocsPerRun(10, func() { _ = source.Eval(nil, input, &out) }); allocations > 0 || out.String() != "56.72" {
		t.Errorf("got %s with %v allocations", out.String(), allocations)
	}
}
