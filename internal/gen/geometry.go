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

func geometryDefinitions(shelf *locale.Shelf) []Definition {
	located := func(build func(*atlas, *Args) (*Generator, error)) func(*Args) (*Generator, error) {
		return func(args *Args) (*Generator, error) {
			book, err := openBook(shelf, args.Locale, args)
			if err != nil {
				return nil, err
			}
			return build(newAtlas(book, args), args)
		}
	}
	options := append(subjectOptions(ofAddress), inOrderOption())
	return []Definition{
		{Name: "latitude", Aliases: []string{"lat"}, Group: placeGroup, Summary: "The latitude of a point in the city", Options: options, Build: located(axis(1, 90))},
		{Name: "longitude", Aliases: []string{"lon", "lng"}, Group: placeGroup, Summary: "The longitude of that point", Options: options, Build: located(axis(0, 180))},
		{
			Name: "wkt", Group: placeGroup, Summary: "A small shape at that point, as well-known text", Example: "wkt:polygon", Build: located(buildWKT),
			Options: append([]Option{{Name: "shape", Type: TextOption, Default: "point", Summary: "such as point, multipolygon or linestringz"}}, options...),
		},
	}
}

// atlas finds the point that goes with an address.
type atlas struct {
	of      subject
	picker  locale.Picker
	centres [][2]int64
}

func newAtlas(book *locale.Book, args *Args) *atlas {
	if args.Bool("in_order") {
		book = book.InOrder("city")
	}
	a := &atlas{of: subjectOf(args), picker: book.Picker("city"), centres: make([][2]int64, book.Size("city"))}
	for i, field := range []string{"longitude", "latitude"} {
		for city, text := range book.Column("city", field) {
			degrees, _ := strconv.ParseFloat(text, 64) // a test reads every locale
			a.centres[city][i] = int64(degrees * degree)
		}
	}
	return a
}

// point returns a longitude and a latitude.
func (a *atlas) point(r *random.Rand) [2]int64 {
	const spread = 1 << 15 // about two kilometres each way
	id := a.of.draw(r)
	centre, offset := a.centres[a.picker.Pick(id, r.Row)], random.Mix(id, 0)
	return [2]int64{centre[0] + int64(offset%spread) - spread/2, centre[1] + int64(offset>>32%spread) - spread/2}
}

func axis(which int, limit int64) func(*atlas, *Args) (*Generator, error) {
	return func(a *atlas, _ *Args) (*Generator, error) {
		g := &Generator{Kind: value.Decimal, Draw: func(r *random.Rand, out *value.Value) { out.SetDecimal(a.point(r)[which], coordinateScale) }}
		g.Min.SetDecimal(-limit*degree, coordinateScale)
		g.Max.SetDecimal(limit*degree, coordinateScale)
		return g, nil
	}
}

// wktShapes spells each shape over the corners a, b, c and d of a square. A ? stands for the Z and M marks.
func wktShapes() [][2]string {
	const ring = "(a,b,c,d,a)"
	return [][2]string{
		{"POINT", "(a)"}, {"LINESTRING", "(a,b,c)"}, {"POLYGON", "(" + ring + ")"},
		{"MULTIPOINT", "(a,c)"}, {"MULTILINESTRING", "((a,b),(c,d))"}, {"MULTIPOLYGON", "((" + ring + "))"},
		{"GEOMETRYCOLLECTION", "(POINT?(a),LINESTRING?(b,c))"},
		{"CIRCULARSTRING", "(a,b,c)"}, {"COMPOUNDCURVE", "((a,b),(b,c))"}, {"CURVEPOLYGON", "(" + ring + ")"},
		{"MULTICURVE", "((a,b),(c,d))"}, {"MULTISURFACE", "((" + ring + "))"}, {"POLYHEDRALSURFACE", "((" + ring + "))"},
		{"TRIANGLE", "((a,b,c,a))"}, {"TIN", "(((a,b,c,a)))"},
	}
}

// wktOutline returns the text of a shape with its corners still letters, and the numbers that follow each corner's two.
func wktOutline(typed string) (outline, further string, err error) {
	shape := strings.ToUpper(strings.ReplaceAll(typed, " ", ""))
	name := strings.TrimSuffix(strings.TrimSuffix(shape, "M"), "Z")
	marks := shape[len(name):]
	if further = strings.NewReplacer("Z", " 10", "M", " 1").Replace(marks); marks != "" {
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
		if names = append(names, known[0]); known[0] == name {
			return strings.ReplaceAll(name+"?"+known[1], "?", marks), further, nil
		}
	}
	return "", "", fmt.Errorf("unknown shape %q%s", typed, message.Hint(typed, names))
}

func buildWKT(a *atlas, args *Args) (*Generator, error) {
	outline, further, err := wktOutline(args.Text("shape"))
	if err != nil {
		return nil, err
	}
	const side = degree / 500
	corners := [4][2]int64{{0, 0}, {side, 0}, {side, side}, {0, side}}
	return Texts(func(b []byte, r *random.Rand) []byte {
		origin := a.point(r)
		b = slices.Grow(b, len(outline))
		for _, c := range []byte(outline) {
			if c < 'a' {
				b = append(b, c)
				continue
			}
			x := value.Value{Kind: value.Decimal, Scale: coordinateScale, N: origin[0] + corners[c-'a'][0]}
			y := value.Value{Kind: value.Decimal, Scale: coordinateScale, N: origin[1] + corners[c-'a'][1]}
			b = append(y.AppendText(append(x.AppendText(b), ' ')), further...)
		}
		return b
	}), nil
}
