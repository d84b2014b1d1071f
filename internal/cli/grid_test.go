package cli

import (
	"strings"
	"testing"
)

func TestCellsLineUpByTheirWidthOnScreen(t *testing.T) {
	g := grid{indent: " ", right: []int{1}}
	g.add(plain("表表"), plain("1"), plain("x"))
	g.add(painted("a", style(true).bold), plain("200"))
	var b strings.Builder
	g.write(&b)
	if want := " 表表    1  x\n \x1b[1ma\x1b[0m     200\n"; b.String() != want {
		t.Errorf("got %q, want %q", &b, want)
	}
}

func TestColumnsThatDoNotFitGoBeneath(t *testing.T) {
	var g grid
	g.add(plain("aaa"), plain("bbb"), plain("ccc"))
	for width, want := range map[int]string{13: "\naaa  bbb  ccc\n", 12: "\naaa  bbb\n\nccc\n", 1: "\naaa\n\nbbb\n\nccc\n"} {
		var b strings.Builder
		g.writeWrapped(&b, width)
		if b.String() != want {
			t.Errorf("width %d: got %q, want %q", width, &b, want)
		}
	}
}
