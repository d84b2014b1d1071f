package infer

import (
	"cmp"
	"fmt"
	"strings"
)

// The alphabets of random text.
const (
	hexDigits = "0123456789abcdef"
	digits    = "0123456789"
	capitals  = "ABCDEFGHJKLMNPQRSTUVWXYZ"
)

// randomCode is capital letters, with digits among them in a longer one.
func (c *column) randomCode(length int) string {
	if c.maxLength() <= 5 {
		return c.randomText(length, capitals)
	}
	return c.randomText(length, capitals+"23456789")
}

// randomText has the given length if the column allows it. No alphabet means letters and digits.
func (c *column) randomText(length int, alphabet string) string {
	const longestFilled = 255
	if c.typ.Fixed && c.maxLength() <= longestFilled {
		length = c.maxLength()
	}
	length = max(min(length, c.maxLength()), c.limits.MinLength)
	return strings.TrimSuffix(fmt.Sprintf("string:%d,%d,%s", length, length, alphabet), ",")
}

const uuidLength = 36

// exactDigest returns the spec of the hex digest or UUID that fills the column exactly, or "".
func (c *column) exactDigest() string {
	for _, spec := range []string{"md5", "uuid", "sha1", "sha256"} {
		if traitsOf(spec).longest == c.maxLength() {
			return spec
		}
	}
	return ""
}

// identifierSpec is a UUID where one fits, and otherwise a code or hex digits.
func (c *column) identifierSpec() string {
	const shortID, usualID = 12, 24
	wouldBePadded := c.typ.Fixed && c.maxLength() != uuidLength
	switch {
	case c.canUse("uuid") && !wouldBePadded:
		return "uuid"
	case c.maxLength() <= shortID:
		return c.randomCode(shortID)
	}
	return cmp.Or(c.exactDigest(), c.randomText(usualID, hexDigits))
}
