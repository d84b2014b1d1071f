package schema

// Kind is a family of column types.
type Kind uint8

// The comments give the value.Kind that the planner hands to a sink for each.
const (
	Unknown   Kind = iota // Text, if a rule supplies one
	Any                   // any kind: an untyped SQLite column
	Bool                  // Bool; includes MySQL's TINYINT(1)
	Int                   // Int; includes YEAR and oid
	Decimal               // Decimal, Int or BigNumber; includes money
	Float                 // Float, Decimal or Int
	Text                  // Text
	Bytes                 // Bytes
	Bit                   // Text of 0 and 1
	Date                  // Date
	Time                  // Time
	Timestamp             // Timestamp
	Interval              // Text
	UUID                  // Text
	JSON                  // JSON
	Enum                  // Text
	Set                   // Text: members joined by commas
	Geometry              // Text: WKT with longitude first and no SRID; PostGIS and MySQL
	Array                 // Array
	Composite             // Text: a row literal
	Range                 // Text: a range literal; Multi for a multirange
	Special               // Text in the form that Name takes: inet, inet6, xml, point, hstore, vector...
)

// Charset is the repertoire of a text type.
type Charset uint8

// The repertoires, from the widest. Any other narrow character set counts as ASCII.
const (
	Unicode Charset = iota
	BMP
	Latin1
	ASCII
)

// Type describes the values that a column accepts. A domain is its base type
// with Domain and Checks set.
type Type struct {
	Kind Kind
	// Name is the base type in lower case without modifiers: varchar, int4, year, inet.
	Name string
	// SQL is the full type as the engine spells it. On PostgreSQL it can follow a cast.
	SQL    string
	Domain string
	// Checks are those of the domain and of the domains beneath it. They call the column DomainValue.
	Checks []*Check

	// Min and Max bound Int, and Date, Time and Timestamp in the units of
	// value.Value. They are always set for those kinds; a wider Int stops at int64.
	Min, Max int64
	// Precision and Scale are the declared digits of Decimal and Float; a
	// Precision of 0 declares none. For Time and Timestamp, Scale is the digits of a second.
	Precision, Scale int
	// Unsigned forbids negative numbers.
	Unsigned bool
	// Single marks a 4-byte Float.
	Single bool
	// StoredAsDouble marks a Decimal that the engine keeps, and calculates with, as an 8-byte float.
	StoredAsDouble bool
	// Zoned marks a Time or Timestamp with a time zone.
	Zoned bool

	// Length limits the characters of Text, the bytes of Bytes and the bits of
	// Bit, and is the dimension of a vector. 0 is no limit.
	Length int
	// MaxBytes limits the encoded size of Text, as in TINYTEXT. 0 is no limit.
	MaxBytes int
	// Fixed means that the engine pads a value to Length or demands it.
	Fixed   bool
	Charset Charset
	// Folds is true if comparison ignores case or accents.
	Folds bool
	// Collation is the collation's name, where the engine needs it to compare values as the column does.
	Collation string

	// Labels are the members of Enum and Set.
	Labels []string
	// Elem is the element of Array and the subtype of Range.
	Elem  *Type
	Multi bool
	// Fields are those of Composite.
	Fields []*Column
	// KeepsFraction means that a time is stored with all its digits, and Scale says only how many are usual.
	KeepsFraction bool
	// AnyForm marks a Date or Timestamp that the engine stores as it is given, as text in any layout or as a number.
	AnyForm bool
	// Shape is a Geometry's subtype in upper case, such as POINT or
	// MULTIPOLYGONZ, or empty for any. SRID is 0 if none is declared.
	Shape string
	SRID  int
}

// IsNumeric reports whether the type is of the kind Int, Decimal or Float.
func (t *Type) IsNumeric() bool { return t.Kind == Int || t.Kind == Decimal || t.Kind == Float }

// IsDouble reports whether arithmetic on the type is that of 8-byte floats, in which 0.1 + 0.2 is not 0.3.
func (t *Type) IsDouble() bool { return t.Kind == Float && !t.Single || t.StoredAsDouble }
