package solve

import (
	"cmp"
	"math"
	"math/big"
	"net/netip"
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

// Network is a set of inet or cidr values. A nil Network is all of them.
type Network struct {
	// A value's network has an address from First to Last, where IPv4 comes before IPv6.
	First, Last netip.Addr
	// Mask bounds the length of its mask.
	Mask Span
	// Outside are networks that it does not lie within.
	Outside []netip.Prefix
}

// Span is a range of integers that includes both ends.
type Span struct{ Low, High int }

// narrowed keeps the integers for which "n operator v" holds. It passes over <>, unless that cuts off an end.
func (s Span) narrowed(operator string, v value.Value) Span {
	switch {
	case operator == "<>" && v.Float() == float64(s.Low):
		operator = ">"
	case operator == "<>" && v.Float() == float64(s.High):
		operator = "<"
	case operator == "<>":
		return s
	}
	low, high, ok := Axis{Kind: schema.Int}.Bounds(operator, &v)
	if !ok {
		return s
	}
	return s.Intersect(Span{int(min(max(low, math.MinInt32), Unlimited)), int(min(max(high, math.MinInt32), Unlimited))})
}

// Intersect returns the integers in both. Its Low is above its High if there are none.
func (s Span) Intersect(other Span) Span { return Span{max(s.Low, other.Low), min(s.High, other.High)} }

// Nearest returns the integer of the span that is closest to n.
func (s Span) Nearest(n int) int { return min(max(n, s.Low), s.High) }

var (
	allIPv4 = netip.PrefixFrom(netip.IPv4Unspecified(), 0)
	allIPv6 = netip.PrefixFrom(netip.IPv6Unspecified(), 0)
)

// OrAll returns a copy, in which nil is spelled out.
func (n *Network) OrAll() Network {
	if n == nil {
		return Network{First: allIPv4.Addr(), Last: convert.Broadcast(allIPv6), Mask: Span{0, 128}}
	}
	return *n
}

// Admits reports whether a value is in the set.
func (n *Network) Admits(network netip.Prefix) bool {
	liesWithin := func(other netip.Prefix) bool { return other.Overlaps(network) && other.Bits() <= network.Bits() }
	touches := network.Masked().Addr().Compare(n.Last) <= 0 && convert.Broadcast(network).Compare(n.First) >= 0
	return touches && n.Mask.Nearest(network.Bits()) == network.Bits() && !slices.ContainsFunc(n.Outside, liesWithin)
}

func (n *Network) isEmpty() bool {
	return n != nil && (n.Last.Less(n.First) || n.Mask.Low > min(n.Mask.High, n.Last.BitLen()))
}

// size counts the addresses, or else the networks of the longest mask.
func (n *Network) size(networks bool) float64 {
	if n.First.Is4() != n.Last.Is4() {
		return math.MaxUint64
	}
	span, _ := new(big.Int).Sub(new(big.Int).SetBytes(n.Last.AsSlice()), new(big.Int).SetBytes(n.First.AsSlice())).Float64()
	if networks {
		return math.Ceil(math.Ldexp(span+1, min(n.Mask.High-n.Last.BitLen(), 0)))
	}
	return span + 1
}

func (n *Network) intersect(other *Network) *Network {
	if n == nil || other == nil {
		return cmp.Or(n, other)
	}
	both := n.between(other.First, other.Last)
	both.Mask, both.Outside = n.Mask.Intersect(other.Mask), union(n.Outside, other.Outside)
	return both
}

func (n *Network) between(first, last netip.Addr) *Network {
	narrowed := n.OrAll()
	if narrowed.First.Less(first) {
		narrowed.First = first
	}
	if last.Less(narrowed.Last) {
		narrowed.Last = last
	}
	return &narrowed
}

// Touching keeps the values that share an address with a network.
func (n *Network) Touching(network netip.Prefix) *Network {
	return n.between(network.Masked().Addr(), convert.Broadcast(network))
}

// Where keeps the values for which "value operator other" holds, for one of eval.SubnetOperators.
func (n *Network) Where(operator string, other netip.Prefix) *Network {
	narrowed := n.Touching(other)
	if operator[0] != '<' && narrowed.isEmpty() {
		narrowed = new(n.OrAll()) // a wide network can reach both, which one range of addresses cannot say
	}
	if operator != "&&" {
		narrowed.Mask = narrowed.Mask.narrowed(mirrored(operator[1:]), value.OfInt(int64(other.Bits())))
	}
	return narrowed
}

// againstConstant restates an operator as "column operator constant", and reports false if it has other operands.
func againstConstant(e *schema.Expr) (operator string, v value.Value, ok bool) {
	if len(e.Args) != 2 {
		return "", v, false
	}
	operator, column, other := e.Name, e.Args[0], e.Args[1]
	if !isColumn(column) {
		operator, column, other = commuted(operator), other, column
	}
	v, ok = eval.Constant(other)
	return operator, v, ok && !v.IsNull() && isColumn(column)
}

// commuted is mirrored for the operators of containment too.
func commuted(operator string) string {
	switch operator {
	case "<@":
		return "@>"
	case "@>":
		return "<@"
	}
	return mirrored(operator)
}

func (d *Domain) solveSubnet(e *schema.Expr, g goal) {
	operator, v, ok := againstConstant(e)
	other, isNetwork := convert.ParseNetwork(string(v.B))
	switch {
	case !ok || !isNetwork || !e.Is(eval.SubnetOperators...):
	case !g.negated:
		d.Network = d.Network.Where(operator, other)
	case operator[0] != '>':
		d.Network = new(d.Network.OrAll())
		d.Network.Outside = append(slices.Clip(d.Network.Outside), other)
	}
}

func (d *Domain) solveFamilyOrMask(call *schema.Expr, operator string, v value.Value) {
	if !convert.IsNetwork(d.Type) || len(call.Args) != 1 || !isColumn(call.Args[0]) {
		return
	}
	if call.Is("masklen") {
		d.Network = new(d.Network.OrAll())
		d.Network.Mask = d.Network.Mask.narrowed(operator, v)
		return
	}
	families := Span{4, 6}.narrowed(operator, v)
	if families.Low > 4 {
		d.Network = d.Network.Touching(allIPv6)
	}
	if families.High < 6 {
		d.Network = d.Network.Touching(allIPv4)
	}
}

// solveAddressRange solves "x < address" and its like, and reports whether the comparison is one.
func (d *Domain) solveAddressRange(side *schema.Expr, operator string, v value.Value) bool {
	if !convert.IsNetwork(d.Type) || isEquality(operator) || sqlexpr.Uncast(side).Op != schema.Ref {
		return false
	}
	limit, ok := convert.ParseNetwork(string(v.B))
	switch all := d.Network.OrAll(); {
	case !ok:
	case operator[0] == '>':
		d.Network = d.Network.between(limit.Addr(), all.Last)
	default:
		d.Network = d.Network.between(all.First, limit.Addr())
	}
	return true
}
