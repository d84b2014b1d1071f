package infer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// proposeByType is for the types that leave a name little to add.
func (c *column) proposeByType() proposal {
	p := proposal{reason: "its type", nulls: seldomNull}
	switch c.typ.Kind {
	case schema.UUID:
		if p.spec = "uuid"; !c.hasWord("uuid guid") && c.def.Default == nil && !c.isPrimaryKey() && !c.inForeignKey() {
			p.doubt = unknownMeaning // it may be the key of a row that is not there
		}
	case schema.Enum:
		return c.proposeEnum()
	case schema.Set:
		p.spec = c.setSpec()
	case schema.Bytes:
		return c.proposeBytes()
	case schema.Bit:
		return c.proposeBits()
	case schema.Interval:
		p.spec = c.intervalSpec()
	case schema.Geometry:
		p.spec = "wkt:" + strings.ToLower(cmp.Or(c.typ.Shape, "point"))
		p.subject = c.subjectFor(c.qualifier(), "address")
		if c.limits.Unique {
			p.subject = gen.OfAny
		}
	case schema.Special:
		p.spec = c.specialTypeSpec()
		p.inOrder = p.spec == "ipv4" && c.limits.Unique
	default:
		p.reason = "no generator knows its type"
	}
	return p
}

func (c *column) proposeEnum() proposal {
	if len(c.typ.Labels) == 0 {
		return proposal{spec: "value:value=", reason: "an enum with no labels", nulls: 1}
	}
	labels := make([]value.Value, len(c.typ.Labels))
	for i, label := range c.typ.Labels {
		labels[i] = value.OfText(label)
	}
	return c.proposeChoice(labels, "one of its labels")
}

// setSpec lists a SET's members alone and in pairs or, for a key, in up to a few thousand combinations.
func (c *column) setSpec() string {
	const mostCombined = 12
	labels := c.typ.Labels
	if c.limits.Unique || len(labels) == 0 {
		return enumSpec(allSubsets(labels[:min(len(labels), mostCombined)]), nil)
	}
	sets := slices.Clone(labels)
	for i := 1; i < len(labels); i++ {
		sets = append(sets, labels[i-1]+","+labels[i])
	}
	usual := slices.Index(sets, string(c.defaultValue.B))
	return enumSpec(sets, weightsFor(sets, usual))
}

func allSubsets(labels []string) []string {
	sets := []string{""}
	for _, label := range labels {
		for _, smaller := range sets {
			sets = append(sets, strings.TrimPrefix(smaller+","+label, ","))
		}
	}
	return sets
}

// proposeBytes gives a picture, text, or random bytes of the size that the name suggests.
func (c *column) proposeBytes() proposal {
	const pixelSize, shortestText = 35, 20
	namedLikePicture := c.hasWord("image img photo picture avatar logo thumbnail icon") && !c.hasWord("name url path type")
	size := 16
	neverText := c.hasWord("id uuid guid encrypted data payload salt md5 ip")
	// Bytes of a small or fixed size are mostly a hash or an id, so it takes a plain name to make them text.
	namedLikeText := inList(c.last(), "name username nickname login email title slug label") && !neverText
	if namedLikeText && (c.typ.Fixed || c.maxLength() < shortestText) {
		if text, ok := c.namedText(); ok {
			return text
		}
	}
	switch {
	case c.typ.Fixed:
		size = c.maxLength()
	case namedLikePicture && c.allowsLength(pixelSize) && !c.limits.Unique:
		return proposal{spec: "pixel", reason: "named like a picture", nulls: seldomNull}
	case c.hasWord("sha1 sha"):
		size = 20
	case c.hasWord("sha256 hash digest checksum fingerprint key token secret") && !c.hasWord("password"):
		size = 32
	case c.hasWord("iv nonce"):
		size = 12
	case c.maxLength() >= shortestText && !neverText:
		if text, ok := c.namedText(); ok {
			return text
		}
	}
	size = max(min(size, c.maxLength()), c.limits.MinLength)
	return proposal{spec: fmt.Sprintf("bytes:%d,%d", size, size), reason: "its type", nulls: seldomNull, doubt: unknownMeaning}
}

func (c *column) proposeBits() proposal {
	length := 8
	if c.limits.Unique {
		length = 48
	}
	if c.typ.Fixed || c.maxLength() < length {
		length = min(c.maxLength(), max(c.typ.Length, 1))
	}
	length = max(length, c.limits.MinLength)
	if length == 1 && !c.limits.Unique {
		return c.proposeFlagOf("1", "0")
	}
	return proposal{spec: fmt.Sprintf("string:%d,%d,01", length, length), reason: "its type", nulls: seldomNull}
}

func (c *column) intervalSpec() string {
	switch fields := strings.ToLower(c.typ.SQL); {
	case strings.HasSuffix(fields, "year"), strings.HasSuffix(fields, "month"):
		return "phrase:interval_years"
	case c.limits.Unique || strings.HasSuffix(fields, "day"):
		return "phrase:long_interval"
	}
	return "phrase:interval"
}
