package eval

import (
	"cmp"
	"net/netip"
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// SubnetOperators test whether one network lies in another, or either in the other.
var SubnetOperators = []string{"<<", "<<=", ">>", ">>=", "&&"}

var inetType = &schema.Type{Kind: schema.Special, Name: "inet"}

func networkFunction(name string, args []node) (f function, result *schema.Type) {
	if !slices.ContainsFunc(args, func(arg node) bool { return convert.IsNetwork(arg.typ) }) {
		return nil, nil
	}
	if len(args) == 1 {
		return describeNetwork(name)
	}
	switch {
	case len(args) != 2:
	case name == "set_masklen":
		return setMaskLength(args[0].typ), args[0].typ
	case name == "inet_same_family":
		return onNetworks(func(n []netip.Prefix) value.Value { return value.OfBool(n[0].Addr().Is4() == n[1].Addr().Is4()) }), nil
	case slices.Contains(SubnetOperators, name):
		return onNetworks(func(n []netip.Prefix) value.Value { return value.OfBool(subnetHolds(name, n[0], n[1])) }), nil
	}
	return nil, nil
}

func describeNetwork(name string) (f function, result *schema.Type) {
	var describe func(netip.Prefix) value.Value
	switch name {
	case "family":
		describe = func(n netip.Prefix) value.Value {
			if n.Addr().Is4() {
				return value.OfInt(4)
			}
			return value.OfInt(6)
		}
	case "masklen":
		describe = func(n netip.Prefix) value.Value { return value.OfInt(int64(n.Bits())) }
	case "host":
		describe = func(n netip.Prefix) value.Value { return value.OfText(n.Addr().String()) }
	case "network":
		describe, result = func(n netip.Prefix) value.Value { return networkValue(n.Masked()) }, inetType
	case "broadcast":
		describe, result = func(n netip.Prefix) value.Value {
			return networkValue(netip.PrefixFrom(convert.Broadcast(n), n.Bits()))
		}, inetType
	default:
		return nil, nil
	}
	return onNetworks(func(n []netip.Prefix) value.Value { return describe(n[0]) }), result
}

func networkValue(network netip.Prefix) value.Value {
	return value.Value{Kind: value.Text, B: convert.AppendNetwork(nil, network)}
}

func onNetworks(f func([]netip.Prefix) value.Value) function {
	return func(v []value.Value) (value.Value, error) {
		networks := make([]netip.Prefix, len(v))
		for i := range v {
			var ok bool
			if networks[i], ok = convert.ParseNetwork(string(v[i].B)); !ok {
				return v[i], ErrUnknown
			}
		}
		return f(networks), nil
	}
}

func subnetHolds(operator string, a, b netip.Prefix) bool {
	// A network with the longer mask is the lesser.
	sizes := ordering{below: operator[0] != '>', equal: operator == "&&" || len(operator) == 3, above: operator[0] != '<'}
	return a.Overlaps(b) && sizes.holds(cmp.Compare(b.Bits(), a.Bits()))
}

func setMaskLength(t *schema.Type) function {
	return func(v []value.Value) (value.Value, error) {
		network, ok := convert.ParseNetwork(string(v[0].B))
		if network = netip.PrefixFrom(network.Addr(), int(v[1].N)); !ok || t == nil || !network.IsValid() {
			return v[0], ErrUnknown
		}
		if t.Name == "cidr" {
			network = network.Masked()
		}
		return networkValue(network), nil
	}
}

// compareNetworks goes by family, then by the bits that both masks cover, then by mask, and last by the whole address.
var compareNetworks = onNetworks(func(n []netip.Prefix) value.Value {
	shared := min(n[0].Bits(), n[1].Bits())
	a, b := netip.PrefixFrom(n[0].Addr(), shared).Masked(), netip.PrefixFrom(n[1].Addr(), shared).Masked()
	return value.OfInt(int64(cmp.Or(a.Addr().Compare(b.Addr()), cmp.Compare(n[0].Bits(), n[1].Bits()), n[0].Addr().Compare(n[1].Addr()))))
})

// castNetwork returns nil unless the cast changes a network's text: as text it always shows its mask, and as a cidr it has no host bits.
func castNetwork(from, to *schema.Type) function {
	switch {
	case !convert.IsNetwork(from) || to == nil:
	case to.Kind == schema.Text && to.Length == 0:
		return onNetworks(func(n []netip.Prefix) value.Value { return value.OfText(n[0].String()) })
	case to.Name == "cidr":
		return onNetworks(func(n []netip.Prefix) value.Value { return networkValue(n[0].Masked()) })
	}
	return nil
}
