package solve

import (
	"math"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// mostDimensions is PostgreSQL's limit.
const mostDimensions = 6

// dimensionCalls measure an array's dimensions. Each is NULL of an empty array, which so passes a CHECK on them.
var dimensionCalls = []string{"array_ndims", "array_dims", "array_length", "array_lower", "array_upper"}

// Shape is what is asked of the dimensions of an array that is not empty.
type Shape struct {
	// Count bounds how many it has.
	Count      Span
	Dimensions [mostDimensions]Extent
}

// Extent bounds one dimension's length, and its first and last subscripts.
type Extent struct{ Length, Lower, Upper Span }

// ownShape replaces the domain's shape with a copy that may be narrowed, and returns it.
func (d *Domain) ownShape() *Shape {
	if d.Shape != nil {
		d.Shape = new(*d.Shape)
		return d.Shape
	}
	d.Shape = &Shape{Count: Span{1, mostDimensions}}
	for i := range d.Shape.Dimensions {
		anySubscript := Span{math.MinInt32, Unlimited}
		d.Shape.Dimensions[i] = Extent{Length: Span{1, Unlimited}, Lower: anySubscript, Upper: anySubscript}
	}
	return d.Shape
}

// extent returns the dimension of a number from 1, which the array must then have.
func (s *Shape) extent(number int) *Extent {
	s.Count.Low = max(s.Count.Low, number)
	return &s.Dimensions[number-1]
}

func (d *Domain) solveDimension(call *schema.Expr, operator string, v value.Value) {
	if len(call.Args) == 0 {
		return
	}
	array, _ := d.partFor(call.Args[0])
	if array == nil || array.Type.Kind != schema.Array {
		return
	}
	switch number := constants(call.Args[1:]); {
	case call.Is("array_ndims"):
		shape := array.ownShape()
		shape.Count = shape.Count.narrowed(operator, v)
	case call.Is("array_dims"):
		if dimensions, ok := eval.ParseDimensions(v.String()); ok && operator == "=" && len(dimensions) <= mostDimensions {
			array.ownShape().require(dimensions)
		}
	case len(number) == 1 && number[0].N >= 1 && number[0].N <= mostDimensions:
		extent := array.ownShape().extent(int(number[0].N))
		measured := map[string]*Span{"array_length": &extent.Length, "array_lower": &extent.Lower, "array_upper": &extent.Upper}[call.Name]
		*measured = measured.narrowed(operator, v)
	}
}

func (s *Shape) require(dimensions []eval.Dimension) {
	s.Count.High = min(s.Count.High, len(dimensions))
	for i, dimension := range dimensions {
		extent := s.extent(i + 1)
		extent.Lower = extent.Lower.Intersect(Span{dimension.Lower, dimension.Lower})
		extent.Length = extent.Length.Intersect(Span{dimension.Length, dimension.Length})
	}
}

// requireSubscripts makes an array large enough to have the element that they name.
func (d *Domain) requireSubscripts(subscripts []value.Value) {
	for i, subscript := range subscripts[:min(len(subscripts), mostDimensions)] {
		if extent := d.ownShape().extent(i + 1); subscript.N < maxSubscript {
			extent.Upper = extent.Upper.narrowed(">=", subscript)
		}
	}
}
