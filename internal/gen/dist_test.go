package gen

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
)

func TestEachDistributionHasItsShape(t *testing.T) {
	for dist, want := range map[string][3]float64{ // the quartiles of 0 to 1000
		"uniform": {250, 500, 750}, "normal": {388, 500, 612}, "lognormal": {25, 50, 98}, "exponential": {57, 137, 273}, "zipf": {3, 22, 149},
	} {
		g, err := testRegistry(t).Compile("int:dist=" + dist)
		if err != nil {
			t.Fatal(err)
		}
		checkDescription(t, dist, g, 4000)
		var numbers []float64
		for _, v := range drawRows(g, 4000) {
			numbers = append(numbers, v.Float())
		}
		slices.Sort(numbers)
		for i, quartile := range want {
			if got := numbers[(i+1)*1000]; math.Abs(got-quartile) > quartile*0.15+1 {
				t.Errorf("%s: quartile %d is %v, not near %v", dist, i+1, got, quartile)
			}
		}
	}
}

func TestOurLogarithmAndExponentialAreClose(t *testing.T) {
	for x := 1e-9; x < 1e19; x *= 1.7 {
		if math.Abs(ln(x)-math.Log(x)) > 1e-10 || math.Abs(exp(math.Log(x))/x-1) > 1e-10 {
			t.Errorf("at %v: ln is %v, and exp of the logarithm is %v", x, ln(x), exp(math.Log(x)))
		}
	}
}

// These were recorded on amd64, and must come out the same on any machine.
func TestFloatsRepeatToTheLastBit(t *testing.T) {
	var got []string
	for _, dist := range distNames() {
		got = append(got, drawTexts(t, testRegistry(t), "float:-0.3,7.7;dist="+dist, 1)...)
	}
	if want := "2.645516125213356 3.4885973455479196 0.039897747530707406 0.43466527414670847 -0.2061834547797468"; strings.Join(got, " ") != want {
		t.Errorf("got %s", strings.Join(got, " "))
	}
}

func TestParseDist(t *testing.T) {
	for name, want := range map[string]Dist{"": Uniform, "Normal": Normal, "log_normal": LogNormal, "exponential": Exponential, "zipf": Zipf} {
		if got, err := ParseDist(name); got != want || err != nil {
			t.Errorf("%q: got %v, %v", name, got, err)
		}
	}
	if _, err := ParseDist("nromal"); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), `did you mean "normal"`) {
		t.Errorf("got %v", err)
	}
}
