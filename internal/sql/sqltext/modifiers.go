package sqltext

import "strconv"

// Modifiers are what stands between the parentheses of a type's name.
type Modifiers []string

// TakeModifiers reads a parenthesised list, if one comes next.
func TakeModifiers(c *Cursor) Modifiers {
	var mods Modifiers
	for _, item := range c.Group().Items() {
		text := ""
		for _, token := range item.Rest() {
			text += token.Text
		}
		mods = append(mods, text)
	}
	return mods
}

// Number returns the modifier at i, or fallback if that is no integer.
func (m Modifiers) Number(i, fallback int) int {
	if i < len(m) {
		if n, err := strconv.Atoi(m[i]); err == nil {
			return n
		}
	}
	return fallback
}
