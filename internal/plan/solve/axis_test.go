package solve_test

import (
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func TestFloor(t *testing.T) {
	cents := solve.Axis{Kind: schema.Decimal, Scale: 2}
	for _, c := range []struct {
		axis    solve.Axis
		text    string
		ordinal int64
		exact   bool
	}{
		{cents, "3", 300, true},
		{cents, "1.239", 123, false},
		{cents, "-1.231", -124, false},
		{cents, "1e-2", 1, true},
		{solve.Axis{Kind: schema.Date}, "1970-01-03", 2, true},
		{solve.Axis{Kind: schema.Date}, "1969-12-31 12:00", -1, false},
		{solve.Axis{Kind: schema.Timestamp}, "1970-01-02", 86400, true},
		{solve.Axis{Kind: schema.Time}, "00:01:00.5", 60, false},
		{solve.Axis{Kind: schema.Interval}, "1 mon", 30 * 86400, true},
	} {
		ordinal, exact, ok := c.axis.Floor(new(value.OfText(c.text)))
		if !ok || ordinal != c.ordinal || exact != c.exact {
			t.Errorf("%s: got %d, %t, %t, want %d, %t", c.text, ordinal, exact, ok, c.ordinal, c.exact)
		}
		if back, exact, _ := c.axis.Floor(new(c.axis.Value(ordinal))); back != ordinal || !exact {
			t.Errorf("%s: ordinal %d comes back as %d", c.text, ordinal, back)
		}
	}
}

func TestValuesOfAnotherKindHaveNoOrdinal(t *testing.T) {
	for kind, v := range map[schema.Kind]value.Value{
		schema.Int: {Kind: value.Date}, schema.Decimal: {}, schema.Date: value.OfInt(1), schema.Time: {Kind: value.Timestamp}, schema.Interval: value.OfText("soon"),
	} {
		if ordinal, _, ok := (solve.Axis{Kind: kind}).Floor(&v); ok {
			t.Errorf("%s is at %d on an axis of kind %d", v, ordinal, kind)
		}
	}
}

func TestADomainStartsWithItsTypesLimits(t *testing.T) {
	for definition, want := range map[string]string{
		"smallint": "-32768 32767", "numeric(4,2)": "-99.99 99.99", "numeric(2,-2)": "-9900 9900", "numeric(2,4)": "-0.0099 0.0099",
	} {
		d := domainOf(t, definition)
		axis, _ := solve.AxisOf(d.Type)
		if got := fmt.Sprint(axis.Value(d.Low), axis.Value(d.High)); got != want {
			t.Errorf("%s: got %s, want %s", definition, got, want)
		}
	}
}

func TestANumberTooLargeForTheAxisIsInAnOpenDomain(t *testing.T) {
	huge := value.OfFloat(1e30)
	if !domainOf(t, "numeric CHECK (x > 0)").MembershipTest()(&huge) || domainOf(t, "numeric CHECK (x < 100)").MembershipTest()(&huge) {
		t.Error("1e30 should be above 0 and not below 100")
	}
}
