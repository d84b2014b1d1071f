package value

import (
	"bytes"
	"encoding/json"
	"testing"
)

func TestEachEscapingHasItsOwnCharacters(t *testing.T) {
	const text = "\"\\\n\b\x7f\u009b<&\u2028é\xff"
	for escaping, want := range map[JSONEscaping]string{
		EscapeControls:   `"\"\\\n\u0008\u007f\u009b<&` + "\u2028" + `é\ufffd"`,
		EscapeSeparators: `"\"\\\n\b` + "\x7f\u009b" + `<&\u2028é\ufffd"`,
		EscapeHTML:       `"\"\\\n\b` + "\x7f\u009b" + `\u003c\u0026\u2028é\ufffd"`,
	} {
		if got := escaping.AppendString(nil, []byte(text)); string(got) != want {
			t.Errorf("escaping %d: got %q, want %q", escaping, got, want)
		}
	}
}

func TestEscapingsAgreeWithTheStandardLibrary(t *testing.T) {
	var characters []rune
	for c := range rune(0x3000) {
		characters = append(characters, c)
	}
	text := string(characters) + "\ufffd😀"
	for escaping, html := range map[JSONEscaping]bool{EscapeSeparators: false, EscapeHTML: true} {
		var want bytes.Buffer
		encoder := json.NewEncoder(&want)
		encoder.SetEscapeHTML(html)
		if err := encoder.Encode(text); err != nil {
			t.Fatal(err)
		}
		if got := escaping.AppendString(nil, []byte(text)); string(got)+"\n" != want.String() {
			t.Errorf("escaping %d differs from encoding/json", escaping)
		}
	}
	var read string
	if err := json.Unmarshal(AppendJSONString(nil, []byte(text)), &read); err != nil || read != text {
		t.Errorf("AppendJSONString does not read back: %v", err)
	}
}
