package config

import (
	"fmt"

	"github.com/seeder/seeder/internal/message"
)

// Errorf returns a usage error that starts with the position, if there is one.
func (p Position) Errorf(format string, args ...any) error {
	text := fmt.Sprintf(format, args...)
	if place := p.String(); place != "" {
		text = place + ": " + text
	}
	return message.Usage("%s", text)
}
