package pattern

// FromLookaheads is FromPOSIX for a pattern that may start with (?=...) and (?!...),
// as password rules do. It sets Match and Avoid, and Match[0] is the rest of the pattern.
//
// Every member of the result matches the pattern. The reverse holds too, unless
// it has look-aheads and lacks a leading ^, or has a | outside all groups.
func FromLookaheads(pattern string, flavor Flavor) (Rules, error) {
	t := translator{in: []rune(pattern)}
	flags := t.leadingFlags()
	ahead, notAhead := t.leadingLookaheads()
	if ahead == nil && notAhead == nil {
		whole, err := FromPOSIX(pattern, flavor)
		return Rules{Match: []string{whole}}, err
	}
	rest := "(?:" + string(t.in[t.at:]) + ")"
	match, err := fromEach(flags, append([]string{rest}, ahead...), flavor)
	if err != nil {
		return Rules{}, err
	}
	avoid, err := fromEach(flags, notAhead, flavor)
	if err != nil {
		return Rules{}, err
	}
	return Rules{Match: match, Avoid: avoid}, nil
}

// fromEach translates patterns that must match at the start of the text.
func fromEach(flags string, patterns []string, flavor Flavor) ([]string, error) {
	var expressions []string
	for _, pattern := range patterns {
		expression, err := FromPOSIX(flags+`\A`+pattern, flavor)
		if err != nil {
			return nil, err
		}
		expressions = append(expressions, expression)
	}
	return expressions, nil
}

// leadingFlags reads a group such as (?i), if the pattern starts with one.
func (t *translator) leadingFlags() string {
	if t.skip("(?") && t.readWhile(lowerLetters, len(t.in)) != "" && t.skip(")") {
		return string(t.in[:t.at])
	}
	t.at = 0
	return ""
}

// leadingLookaheads reads the anchors and look-aheads that come next.
func (t *translator) leadingLookaheads() (ahead, notAhead []string) {
	for {
		if !t.skip("^") {
			t.skip(`\A`)
		}
		switch {
		case t.skip("(?="):
			ahead = append(ahead, t.restOfGroup())
		case t.skip("(?!"):
			notAhead = append(notAhead, t.restOfGroup())
		default:
			return ahead, notAhead
		}
	}
}

// restOfGroup reads through the end of the open group, and returns it as a plain group.
func (t *translator) restOfGroup() string {
	start := t.at
	for depth := 1; t.at < len(t.in) && depth > 0; t.at++ {
		switch t.in[t.at] {
		case '\\':
			t.at++
		case '[':
			t.at = endOfClass(t.in, t.at)
		case '(':
			depth++
		case ')':
			depth--
		}
	}
	t.at = min(t.at, len(t.in))
	return "(?:" + string(t.in[start:t.at])
}
