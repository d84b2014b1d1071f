package config

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/textfile"
)

const (
	maxYAMLBytes = 8 * textfile.MiB
	maxDataBytes = 64 * textfile.MiB
)

func readText(path, encoding string, isYAML bool) (string, error) {
	limit := int64(maxDataBytes)
	if isYAML {
		limit = maxYAMLBytes
	}
	data, err := textfile.ReadBytes(path, limit)
	if err != nil {
		return "", err
	}
	text, err := textfile.Decode(path, data, encoding)
	if isYAML && errors.As(err, new(*textfile.CodePageError)) {
		replaced := textfile.Tidy(strings.ToValidUTF8(string(data), string(utf8.RuneError)))
		if isASCIIOutsideComments(replaced) {
			return replaced, nil
		}
	}
	if err == nil && strings.HasPrefix(strings.TrimSpace(text), "```") {
		err = message.Usage("%s:1: the file begins with a Markdown code fence; remove the ``` lines", path)
	}
	return text, err
}

// isASCIIOutsideComments is true of YAML whose code page does not matter.
func isASCIIOutsideComments(yaml string) bool {
	documents, err := document.YAML("", yaml)
	return err == nil && !slices.ContainsFunc(documents, func(top *document.Node) bool {
		return slices.Max(top.AppendJSON(nil)) >= utf8.RuneSelf
	})
}

// ReadText reads a file that people write, as a config is read.
func ReadText(path string) (string, error) { return readText(path, "", true) }
