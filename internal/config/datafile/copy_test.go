package datafile

import "testing"

func TestIsCopyFormat(t *testing.T) {
	for _, c := range []struct {
		text          string
		isCopy        bool
		ambiguousLine int
	}{
		{"a\tb", false, 0},
		{"a\t\\N\nb", true, 0},
		{`a\tb\\`, true, 1},
		{`\\nas`, false, 1},
		{`\\x00ff`, true, 1},
		{"\\N\t\\\\x00ff\t\\\\nas", true, 0},
		{"id\tpath\n1\t\\\\nas\\reports", false, 2},
		{"\\N\tx\n1\tC:\\new\\table", false, 2},
		{"\\N\tx\n1\tC:\\\\new\\tline\\ntwo", true, 0},
		{`C:\data`, false, 0},
		{"\\N\tends in \\", false, 0},
		{"path\nC:\\temp", false, 2},
		{`C:\New`, false, 0},
	} {
		if isCopy, line := IsCopyFormat(c.text); isCopy != c.isCopy || line != c.ambiguousLine {
			t.Errorf("%q: got %t and line %d", c.text, isCopy, line)
		}
	}
}

func TestReadCopyFormat(t *testing.T) {
	var got lister
	const want = `1:" a "/\N/"" 3:"a\tb\n"/"\\N"`
	if err := ReadCopyFormat(" a \t\\N\t\n\n"+`a\tb\n`+"\t"+`\\N`, got.visit); err != nil || got.String() != want {
		t.Errorf("got %s, %v, want %s", &got, err, want)
	}
}
