package ddl

import (
	"regexp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
)

// foldName makes one name of OrderLine, order_line and ORDERLINE.
func foldName(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// foldedNames lists the names in a text that parts them by spaces.
func foldedNames(list string) []string { return strings.Fields(foldName(list)) }

func nameSet(list string) map[string]bool {
	set := map[string]bool{}
	for _, name := range foldedNames(list) {
		set[name] = true
	}
	return set
}

var (
	isGenericName          = nameSet(genericNames)
	isIdentifying, isUsual = nameSet(identifyingColumns), nameSet(usualColumns)
	isHistoryNamespace     = nameSet(historyNamespaces)

	wordPattern = regexp.MustCompile(`[A-Z]+[a-z\d]*|[a-z\d]+`)
)

// isMigrationHistory goes by the lists in history_rules.go.
func isMigrationHistory(t *schema.Table) bool {
	name, lower := foldName(t.Name), strings.ToLower(t.Name)
	switch {
	case isHistoryNamespace[foldName(t.Namespace)], slices.Contains(wholeNames, lower), slices.Contains(ownNames, strings.TrimLeft(lower, "_")):
		return true
	case len(t.ForeignKeys) > 0:
		return hasHistoryShape(t, false)
	}
	hasOwnName := slices.ContainsFunc(ownNames, func(own string) bool { return strings.HasSuffix(lower, own) || strings.Contains(lower, own+"_") })
	if hasOwnName || strings.HasSuffix(lower, "_schema_migrations") {
		return true
	}
	isGeneric := endsInGenericName(t.Name) || slices.Contains(bareGenericNames, lower) || strings.Contains(name, "schemamigration")
	return hasHistoryShape(t, isGeneric) || isGeneric && hasOnlyHistoryColumns(t)
}

func endsInGenericName(name string) bool {
	for _, word := range wordPattern.FindAllStringIndex(name, -1) {
		if isGenericName[foldName(name[word[0]:])] {
			return true
		}
	}
	return false
}

func hasHistoryShape(t *schema.Table, hasGenericName bool) bool {
	columns := collection.Map(t.Columns, func(c *schema.Column) string { return foldName(c.Name) })
	for _, shape := range foldedShapes {
		if (shape.anyName || hasGenericName) && collection.ContainsAll(columns, shape.required) && collection.ContainsAll(shape.allowed, columns) {
			return true
		}
	}
	return false
}

type foldedShape struct {
	required, allowed []string
	anyName           bool
}

var foldedShapes = func() (shapes []foldedShape) {
	for _, shape := range historyShapes {
		required := foldedNames(shape.required)
		shapes = append(shapes, foldedShape{required, slices.Concat(required, foldedNames(shape.optional)), shape.anyName})
	}
	return shapes
}()

func hasOnlyHistoryColumns(t *schema.Table) bool {
	name := foldName(t.Name)
	identified := name == "migrations" && len(t.Columns) <= 3
	for _, column := range t.Columns {
		switch word := foldName(column.Name); {
		case !isIdentifying[word] && !isUsual[word]:
			return false
		case strings.HasSuffix(name, "changelog"):
			// An application's own changelog may well have a version.
			identified = identified || word == "appliedat"
		case word == "timestamp":
			// Under a prefix, only a number is telling: TypeORM names its migrations by one.
			identified = identified || isGenericName[name] || column.Type.Kind == schema.Int
		default:
			identified = identified || isIdentifying[word]
		}
	}
	return identified
}
