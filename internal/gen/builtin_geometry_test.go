package gen

import (
	"strings"
	"testing"
)

func TestAShapeStartsAtTheRowsCoordinates(t *testing.T) {
	for _, row := range drawTable(t, "", 50, "longitude", "latitude", "wkt", "wkt:polygon") {
		corner := row[0] + " " + row[1]
		closedRing := strings.HasPrefix(row[3], "POLYGON(("+corner+",") && strings.HasSuffix(row[3], ","+corner+"))")
		if row[2] != "POINT("+corner+")" || !closedRing {
			t.Fatalf("%q do not agree", row)
		}
	}
}

func TestShapeNames(t *testing.T) {
	const xy = `-?\d+\.\d{6} -?\d+\.\d{6}`
	checkShapes(t, []specCase{
		{"wkt:geography", `POINT\(` + xy + `\)`},
		{"wkt:Point M", `POINT M \(` + xy + ` 1\)`},
		{"wkt:multipointz", `MULTIPOINT Z \(` + xy + ` 10,` + xy + ` 10\)`},
		{"wkt:geomcollectionz", `GEOMETRYCOLLECTION Z \(POINT Z \(.*\),LINESTRING Z \(.*\)\)`},
	})
}
