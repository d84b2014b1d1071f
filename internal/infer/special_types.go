package infer

import (
	"cmp"
	"strconv"
	"strings"
)

func (c *column) specialTypeSpec() string {
	if inList(c.typ.Name, "vector halfvec sparsevec") {
		spec := "vector:" + strconv.Itoa(cmp.Or(c.typ.Length, 3))
		if c.typ.Name == "sparsevec" {
			return withOption(spec, "sparse", "true")
		}
		return spec
	}
	usual, key := specialTypes(c.typ.Name)
	if c.limits.Unique {
		return cmp.Or(key, usual)
	}
	return usual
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
	case "xid", "xid8", "cid", "oid", "seg", "oidvector":
		return "int:1000,30000", oids
	case "int2vector":
		return "int:1000,30000", ""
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
