package gen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// Coordinates are counted in millionths of a degree.
const (
	degree          = 1_000_000
	coordinateScale = 6
)

func geometryDefinitions(locales *locale.Loader) []Definition {
	located := func(build func(*cityLocator, *Args) (*Generator, error)) func(*Args) (*Generator, error) {
		return func(args *Args) (*Generator, error) {
			loc, err := openLocale(locales, args.Locale, args)
			if err != nil {
				return nil, err
			}
			return build(newCityLocator(loc, args), args)
		}
	}
	options := append(subjectOptions(ofAddress), inOrderOption())
	return []Definition{
		{Name: "latitude", Aliases: []string{"lat"}, Group: placeGroup, Summary: "The latitude of a point in the city", Options: options, Build: located(coordinate(latitude, 90))},
		{Name: "longitude", Aliases: []string{"lon", "lng"}, Group: placeGroup, Summary: "The longitude of that point", Options: options, Build: located(coordinate(longitude, 180))},
		{
			Name: "wkt", Group: placeGroup, Summary: "A small shape at that point, as well-known text", Example: "wkt:polygon", Build: located(buildWKT),
			Options: append([]Option{{Name: "shape", Type: TextOption, Default: "point", Summary: "such as point, multipolygon or linestringz"}}, options...),
		},
	}
}

// cityLocator finds the point that goes with an address.
type cityLocator struct {
	subject subject
	picker  locale.Picker
	centres []point
}

// point is a longitude and a latitude, at these indexes.
type point [2]int64

const longitude, latitude = 0, 1

func newCityLocator(loc *locale.Locale, args *Args) *cityLocator {
	if args.Bool("in_order") {
		loc = loc.InOrder("city")
	}
	centres := make([]point, loc.Size("city"))
	for axis, field := range [...]string{longitude: "longitude", latitude: "latitude"} {
		for city, text := range loc.Column("city", field) {
			degrees, _ := strconv.ParseFloat(text, 64) // a test reads every locale
			centres[city][axis] = int64(degrees * degree)
		}
	}
	return &cityLocator{subject: subjectOf(args), picker: loc.Picker("city"), centres: centres}
}

// draw returns a point near the centre of the subject's city.
func (l *cityLocator) draw(r *random.Rand) point {
	const spread = 1 << 15 // about two kilometres each way
	id := l.subject.draw(r)
	centre := l.centres[l.picker.Pick(id, r.Row)]
	offsets := random.Mix(id, 0)
	east := int64(offsets%spread) - spread/2
	north := int64((offsets>>32)%spread) - spread/2
	return point{centre[longitude] + east, centre[latitude] + north}
}

func coordinate(axis int, limit int64) func(*cityLocator, *Args) (*Generator, error) {
	return func(cities *cityLocator, _ *Args) (*Generator, error) {
		g := &Generator{Kind: value.Decimal}
		g.Draw = func(r *random.Rand, out *value.Value) { out.SetDecimal(cities.draw(r)[axis], coordinateScale) }
		g.Min.SetDecimal(-limit*degree, coordinateScale)
		g.Max.SetDecimal(limit*degree, coordinateScale)
		return g, nil
	}
}

type wktShape struct{ name, corners string }

// wktShapes spells each shape over the corners a, b, c and d of a square. A ? stands for the Z and M marks.
func wktShapes() []wktShape {
	const ring = "(a,b,c,d,a)"
	return []wktShape{
		{"POINT", "(a)"}, {"LINESTRING", "(a,b,c)"}, {"POLYGON", "(" + ring + ")"},
		{"MULTIPOINT", "(a,c)"}, {"MULTILINESTRING", "((a,b),(c,d))"}, {"MULTIPOLYGON", "((" + ring + "))"},
		{"GEOMETRYCOLLECTION", "(POINT?(a),LINESTRING?(b,c))"},
		{"CIRCULARSTRING", "(a,b,c)"}, {"COMPOUNDCURVE", "((a,b),(b,c))"}, {"CURVEPOLYGON", "(" + ring + ")"},
		{"MULTICURVE", "((a,b),(c,d))"}, {"MULTISURFACE", "((" + ring + "))"}, {"POLYHEDRALSURFACE", "((" + ring + "))"},
		{"TRIANGLE", "((a,b,c,a))"}, {"TIN", "(((a,b,c,a)))"},
	}
}

// wktOutline returns the text of a shape with its corners still letters, and the Z and M numbers that follow each corner's two.
func wktOutline(typed string) (outline, further string, err error) {
	shape := strings.ToUpper(strings.ReplaceAll(typed, " ", ""))
	name := strings.TrimSuffix(strings.TrimSuffix(shape, "M"), "Z")
	marks := shape[len(name):]
	further = strings.NewReplacer("Z", " 10", "M", " 1").Replace(marks)
	if marks != "" {
		marks = " " + marks + " "
	}
	switch name {
	case "GEOMETRY", "GEOGRAPHY", "":
		name = "POINT"
	case "GEOMCOLLECTION":
		name = "GEOMETRYCOLLECTION"
	}
	var names []string
	for _, known := range wktShapes() {
		if known.name == name {
			return strings.ReplaceAll(name+"?"+known.corners, "?", marks), further, nil
		}
		names = append(names, known.name)
	}
	return "", "", fmt.Errorf("unknown shape %q%s", typed, message.Hint(typed, names))
}

func buildWKT(cities *cityLocator, args *Args) (*Generator, error) {
	outline, further, err := wktOutline(args.Text("shape"))
	if err != nil {
		return nil, err
	}
	const side = degree / 500
	corners := [4]point{{0, 0}, {side, 0}, {side, side}, {0, side}}
	return Texts(func(b []byte, r *random.Rand) []byte {
		origin := cities.draw(r)
		b = slices.Grow(b, len(outline))
		for _, c := range []byte(outline) {
			if c < 'a' {
				b = append(b, c)
				continue
			}
			corner := corners[c-'a']
			b = appendCoordinate(b, origin[longitude]+corner[longitude])
			b = append(b, ' ')
			b = appendCoordinate(b, origin[latitude]+corner[latitude])
			b = append(b, further...)
		}
		return b
	}), nil
}

func appendCoordinate(b []byte, millionths int64) []byte {
	degrees := value.Value{Kind: value.Decimal, Scale: coordinateScale, N: millionths}
	return degrees.AppendText(b)
}
