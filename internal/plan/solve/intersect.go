package solve

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/value"
)

// Intersect returns the values that are in both domains, as a domain of d's type. Nullness stays d's.
func (d *Domain) Intersect(other *Domain) *Domain {
	c := d.Clone()
	c.Empty = c.Empty || other.Empty
	if axis, ordered := AxisOf(other.Type); ordered {
		c.bound(">=", axis.Value(other.Low))
		c.bound("<=", axis.Value(other.High))
		if own, _ := AxisOf(d.Type); own == axis && other.Step%c.Step == 0 {
			c.Step = other.Step
		}
	}
	if other.Choices != nil {
		c.restrict(other.Choices)
	}
	c.Avoid = append(c.Avoid, other.Avoid...)
	c.Normalizers = union(c.Normalizers, other.Normalizers)
	c.Match = union(c.Match, other.Match)
	c.Reject = union(c.Reject, other.Reject)
	c.MinLength = max(c.MinLength, other.MinLength)
	c.MaxLength = min(c.MaxLength, other.MaxLength)
	c.MaxBytes = min(c.MaxBytes, other.MaxBytes)
	c.Network = c.Network.intersect(other.Network)
	c.normalize()
	return c
}

// Within reports whether every value of d is sure to be in other. It takes text to be never empty.
func (d *Domain) Within(other *Domain) bool {
	inOther := other.MembershipTest()
	if d.Choices != nil {
		return !slices.ContainsFunc(d.Choices, func(v value.Value) bool { return !inOther(&v) })
	}
	inOwn := d.MembershipTest()
	hasAvoided := slices.ContainsFunc(other.Avoid, func(v value.Value) bool { return inOwn(&v) })
	if other.Empty || other.Choices != nil || hasAvoided {
		return false
	}
	if axis, ordered := AxisOf(d.Type); ordered {
		low, high := axis.Value(d.Low), axis.Value(d.High)
		stepFits := other.Step == 1 || other.Step == d.Step
		return stepFits && inOther(&low) && inOther(&high)
	}
	if other.Network != nil && d.Network != other.Network {
		return false
	}
	longEnough := max(d.MinLength, 1) >= other.MinLength
	shortEnough := d.MaxLength <= other.MaxLength && d.MaxBytes <= other.MaxBytes
	samePatterns := collection.ContainsAll(d.Match, other.Match) && collection.ContainsAll(d.Reject, other.Reject)
	return longEnough && shortEnough && samePatterns
}

func union[T comparable](a, b []T) []T {
	a = slices.Clip(a)
	for _, item := range b {
		if !slices.Contains(a, item) {
			a = append(a, item)
		}
	}
	return a
}
