package gen

import (
	"strings"
	"testing"
)

func TestATemplateOfTooManyBlocksIsRefused(t *testing.T) {
	_, err := (&goCompiler{}).parse(strings.Repeat("{{if 1}}", maxBlocks+1))
	if err == nil || !strings.Contains(err.Error(), "more than 100,000") {
		t.Errorf("got %v", err)
	}
}
