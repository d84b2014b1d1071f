package cli

import (
	"os"
	"strings"
	"testing"
)

func TestEachRenderingEndsInOneLineBreak(t *testing.T) {
	t.Setenv("SEEDER_CONFIG", os.DevNull)
	for template, want := range map[string]string{"a": "a\na\n", "a\n \n\n": "a\na\n", "a  \r\n": "a  \na  \n", "a\n\nb": "a\n\nb\na\n\nb\n"} {
		var output strings.Builder
		code := Main([]string{"render", "--rows", "2"}, strings.NewReader(template), &output, &output)
		if code != exitDone || output.String() != want {
			t.Errorf("%q: exit %d with %q, want %q", template, code, &output, want)
		}
	}
}
