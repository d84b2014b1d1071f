package infer

import (
	"strings"
	"sync"
)

// irregularPlurals are those that the rules of singular get wrong. The map never changes.
var irregularPlurals = sync.OnceValue(func() map[string]string {
	return map[string]string{
		"people": "person", "children": "child", "men": "man", "women": "woman", "salesmen": "salesman", "mice": "mouse", "geese": "goose",
		"feet": "foot", "teeth": "tooth", "oxen": "ox", "criteria": "criterion", "phenomena": "phenomenon", "media": "medium", "curricula": "curriculum",
		"alumni": "alumnus", "cacti": "cactus", "fungi": "fungus", "syllabi": "syllabus", "taxa": "taxon", "schemata": "schema", "indices": "index",
		"matrices": "matrix", "vertices": "vertex", "appendices": "appendix", "axes": "axis", "analyses": "analysis", "diagnoses": "diagnosis", "theses": "thesis",
		"crises": "crisis", "quizzes": "quiz", "buses": "bus", "shelves": "shelf", "leaves": "leaf", "lives": "life", "wives": "wife",
		"knives": "knife", "wolves": "wolf", "halves": "half", "calves": "calf", "loaves": "loaf", "thieves": "thief", "scarves": "scarf",
		"elves": "elf", "movies": "movie", "cookies": "cookie", "calories": "calorie", "caches": "cache", "niches": "niche", "shoes": "shoe",
		"menus": "menu", "skus": "sku", "apis": "api", "uris": "uri", "wikis": "wiki", "emojis": "emoji", "taxis": "taxi",
		"cpus": "cpu",
		"news": "news", "series": "series", "species": "species", "alias": "alias", "aliases": "alias", "canvas": "canvas", "canvases": "canvas",
		"campuses": "campus", "bonuses": "bonus", "viruses": "virus", "salespeople": "salesperson",
	}
})

// singular returns a word as it is unless it looks like a plural.
func singular(word string) string {
	if len(word) < 3 {
		return word
	}
	if irregular, found := irregularPlurals()[word]; found {
		return irregular
	}
	if word[len(word)-1] != 's' {
		return word
	}
	switch ending := word[len(word)-2:]; {
	case ending == "ss" || ending == "us" || ending == "is":
		return word
	case ending != "es":
	case strings.HasSuffix(word, "ies") && len(word) > 4:
		return word[:len(word)-3] + "y"
	default:
		for _, long := range [...]string{"sses", "xes", "ches", "shes", "tuses", "oes"} {
			if strings.HasSuffix(word, long) {
				return word[:len(word)-2]
			}
		}
	}
	return word[:len(word)-1]
}

func isPlural(word string) bool { return singular(word) != word }
