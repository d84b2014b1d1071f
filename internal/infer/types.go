package infer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// typed is for the types that leave a name little to add.
func (c *column) typed() draft {
	d := draft{why: "its type", nulls: seldomNull}
	switch c.typ.Kind {
	case schema.UUID:
		d.spec = "uuid"
	case schema.Enum:
		return c.label()
	case schema.Set:
		d.spec = c.set()
	case schema.Bytes:
		return c.bytes()
	case schema.Bit:
		return c.bits()
	case schema.Interval:
		d.spec = c.interval()
	case schema.Geometry:
		d.spec, d.of = "wkt:"+strings.ToLower(cmp.Or(c.typ.Shape, "point")), c.subject(c.short[:len(c.short)-1], "address")
		if c.limits.Unique {
			d.of = "any"
		}
	case schema.Special:
		d.spec = c.special()
		d.inOrder = d.spec == "ipv4" && c.limits.Unique
	default:
		d.why = "no generator knows its type"
	}
	return d
}

func (c *column) label() draft {
	if len(c.typ.Labels) == 0 {
		return draft{spec: "value:value=", why: "an enum with no labels", nulls: 1}
	}
	labels := make([]value.Value, len(c.typ.Labels))
	for i, label := range c.typ.Labels {
		labels[i] = value.OfText(label)
	}
	return c.choice(labels, "one of its labels")
}

// set lists the members alone and in pairs or, for a key, in up to a few thousand combinations.
func (c *column) set() string {
	const mostCombined = 12
	labels := c.typ.Labels
	sets := slices.Clone(labels)
	for i := 1; i < len(labels); i++ {
		sets = append(sets, labels[i-1]+","+labels[i])
	}
	if c.limits.Unique {
		sets = []string{""}
		for _, label := range labels[:min(len(labels), mostCombined)] {
			for _, smaller := range sets {
				sets = append(sets, strings.TrimPrefix(smaller+","+label, ","))
			}
		}
		return enumSpec(sets, nil)
	}
	if len(sets) == 0 {
		sets = []string{""}
	}
	return enumSpec(sets, weigh(sets, slices.Index(sets, string(c.usual.B))))
}

func (c *column) bytes() draft {
	const pixel, usual, shortestText = 35, 16, 20
	d, size := draft{why: "its type", nulls: seldomNull}, usual
	switch {
	case c.typ.Fixed:
		size = c.room()
	case c.has("image img photo picture avatar logo thumbnail icon") && !c.has("name url path type") && c.fits(pixel, pixel) && !c.limits.Unique:
		return draft{spec: "pixel", why: "named like a picture", nulls: seldomNull}
	case c.has("sha1 sha"):
		size = 20
	case c.has("sha256 hash digest checksum fingerprint key token secret") && !c.has("password"):
		size = 32
	case c.has("iv nonce"):
		size = 12
	case c.room() >= shortestText && !c.has("id uuid guid encrypted data payload salt md5 ip"):
		if named, ok := c.namedText(); ok {
			return named
		}
	}
	size = max(min(size, c.room()), c.limits.MinLength)
	d.spec = fmt.Sprintf("bytes:%d,%d", size, size)
	return d
}

func (c *column) bits() draft {
	length := 8
	if c.limits.Unique {
		length = 48
	}
	if c.typ.Fixed || c.room() < length {
		length = min(c.room(), max(c.typ.Length, 1))
	}
	if length = max(length, c.limits.MinLength); length == 1 && !c.limits.Unique {
		return c.flagOf("1", "0")
	}
	return draft{spec: fmt.Sprintf("string:%d,%d,01", length, length), why: "its type", nulls: seldomNull}
}

func (c *column) interval() string {
	switch fields := strings.ToLower(c.typ.SQL); {
	case strings.HasSuffix(fields, "year"), strings.HasSuffix(fields, "month"):
		return "phrase:interval_years"
	case c.limits.Unique || strings.HasSuffix(fields, "day"):
		return "phrase:long_interval"
	}
	return "phrase:interval"
}

// specialTypes gives each built-in or extension type with a syntax of its own a spec. That of a key has more variety.
func specialTypes(name string) (usual, key string) {
	const oids = "int:100000,2000000000"
	switch name {
	case "inet", "inet4":
		return "ipv4", ""
	case "inet6":
		return "ipv6", ""
	case "cidr":
		return "phrase:network", "phrase:subnet"
	case "macaddr":
		return "mac.address", ""
	case "macaddr8":
		return "phrase:mac8", ""
	case "xml", "tsvector", "tsquery", "jsonpath", "hstore", "ltree", "lquery", "point", "line", "box", "polygon", "circle", "tid", "box2d", "box3d":
		return "phrase:" + name, ""
	case "ismn", "ismn13", "issn", "issn13", "upc":
		return "phrase:" + strings.TrimSuffix(name, "13"), ""
	case "aclitem":
		return `enum:values=\=r,\=rw,\=arwd`, ""
	case "ltxtquery":
		return "phrase:tsquery", ""
	case "lseg", "path":
		return "phrase:segment", ""
	case "cube":
		return "phrase:point", ""
	case "pg_lsn":
		return "phrase:lsn", ""
	case "pg_snapshot", "txid_snapshot":
		return "phrase:snapshot", ""
	case "xid", "xid8", "cid", "oid", "seg", "int2vector", "oidvector":
		return "int:1000,30000", map[bool]string{true: oids}[name != "int2vector"]
	case "isbn", "isbn13":
		return "isbn", ""
	case "ean13":
		return "barcode", ""
	case "regclass":
		return "enum:pg_class,pg_type,pg_proc,pg_index", oids
	case "regtype":
		return "enum:integer,text,boolean,date", oids
	case "regconfig":
		return "enum:english,simple", oids
	case "regdictionary":
		return "enum:english_stem,simple", oids
	case "regnamespace":
		return "value:pg_catalog", oids
	case "regproc":
		return "enum:now,pi,version", oids
	case "regprocedure":
		return "enum:now(),pi(),lower(text)", oids
	}
	if strings.HasPrefix(name, "reg") {
		return oids, "" // each of these takes a bare number, whether or not it names anything
	}
	return "slug", ""
}

func (c *column) special() string {
	if among(c.typ.Name, "vector halfvec sparsevec") {
		spec := "vector:" + strconv.Itoa(cmp.Or(c.typ.Length, 3))
		if c.typ.Name == "sparsevec" {
			return with(spec, "sparse", "true")
		}
		return spec
	}
	usual, key := specialTypes(c.typ.Name)
	if c.limits.Unique {
		return cmp.Or(key, usual)
	}
	return usual
}
