package infer

// unlessDefault passes over a rule where a default shows that the application has words of its own.
func unlessDefault(c *column, _ *proposal, _ []string) bool { return !c.hasUsableDefault() }

func unlessUnique(c *column, _ *proposal, _ []string) bool { return !c.limits.Unique }

// needsLengths passes over a rule unless text of these lengths fits, and there is no default to use.
func needsLengths(shortest, longest int) refiner {
	return func(c *column, _ *proposal, _ []string) bool {
		return c.allowsLengths(shortest, longest) && !c.hasUsableDefault()
	}
}

// randomString gives a rule random text, as long as the column allows up to length.
func randomString(length int, alphabet string) refiner {
	return func(c *column, p *proposal, _ []string) bool {
		p.spec = c.randomText(length, alphabet)
		return true
	}
}

func inOrder(_ *column, p *proposal, _ []string) bool {
	p.inOrder = true
	return true
}

// inOrderIn is inOrder for the tables of one topic.
func inOrderIn(topic string) refiner {
	return func(c *column, p *proposal, _ []string) bool {
		p.inOrder = c.table.isAbout(topic)
		return true
	}
}
