// Package collection holds the algorithms on slices and graphs that the planner's
// stages share and the standard library lacks: filtering and mapping, strongly
// connected components, reachability and disjoint sets.
package collection

import "slices"

// Filter returns a new slice of the items that pass a test. It is nil only if the list is.
func Filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(item T) bool { return !keep(item) })
}

// Every reports whether no item fails a test.
func Every[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(item T) bool { return !holds(item) })
}

// Map returns the result of a function for each item, in order.
func Map[T, U any](list []T, of func(T) U) []U {
	result := make([]U, len(list))
	for i, item := range list {
		result[i] = of(item)
	}
	return result
}

// Find returns the first item that passes a test, or the zero value.
func Find[T any](list []T, wanted func(T) bool) T {
	for _, item := range list {
		if wanted(item) {
			return item
		}
	}
	var none T
	return none
}

// TrueFirst compares two conditions for sorting, so that the item of which it holds comes first.
func TrueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

// ContainsAll reports whether a list has every wanted item.
func ContainsAll[T comparable](list, wanted []T) bool {
	return Every(wanted, func(item T) bool { return slices.Contains(list, item) })
}
