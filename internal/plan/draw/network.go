package draw

import (
	"math/big"
	"net/netip"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/value"
)

// unroutedNetworks are where addresses come from if the domain allows, as they belong to nobody.
var unroutedNetworks = []netip.Prefix{
	netip.MustParsePrefix("10.0.0.0/8"), netip.MustParsePrefix("172.16.0.0/12"), netip.MustParsePrefix("192.168.0.0/16"),
	netip.MustParsePrefix("198.18.0.0/15"), netip.MustParsePrefix("2001:db8::/32"), netip.MustParsePrefix("fd00::/8"),
}

func (d *ValueSource) networks(r *random.Rand, attempt int, out *value.Value) bool {
	if attempt < widenFrom && d.generated(r, attempt, out) {
		if d.normalize(out); d.Fit(out) {
			return true
		}
	}
	return d.drawNetwork(r, attempt, d.Domain.Network, out)
}

// drawNetwork draws from a part of the domain.
func (d *ValueSource) drawNetwork(r *random.Rand, attempt int, within *solve.Network, out *value.Value) bool {
	const tries = 8
	set := oneFamily(within)
	for try := 0; try < tries && !set.Last.Less(set.First); try++ {
		widen := attempt+try >= widenFrom && oneIn(r, 2)
		mask := d.maskLength(r, set, widen)
		source := set
		if !widen || attempt < unorderedFrom {
			source = unroutedPart(set, mask)
		}
		network := netip.PrefixFrom(addressBetween(r, source.First, source.Last), mask)
		if d.Domain.Type.Name == "cidr" {
			network = network.Masked()
		} else if !widen && try < tries/2 && isUnusualHost(network.Addr()) {
			continue
		}
		out.SetB(value.Text, convert.AppendNetwork(out.B[:0], network))
		if d.normalize(out); network.IsValid() && set.Admits(network) && d.Fit(out) {
			return true
		}
	}
	return false
}

// oneFamily keeps to IPv4 if the set has any.
func oneFamily(set *solve.Network) *solve.Network {
	const longestIPv4Mask = 32
	family := netip.IPv6Unspecified()
	if all := set.OrAll(); all.First.Is4() && all.Mask.Low <= longestIPv4Mask {
		family = netip.IPv4Unspecified()
	}
	return set.Touching(netip.PrefixFrom(family, 0))
}

// maskLength gives an inet the mask of one host, and a network a mask of a usual length, where it can.
func (d *ValueSource) maskLength(r *random.Rand, set *solve.Network, widen bool) int {
	bits := set.First.BitLen()
	allowed, usual := set.Mask.Intersect(solve.Span{High: bits}), solve.Span{Low: 20, High: 28}
	switch {
	case allowed.Low > allowed.High:
		return allowed.Low
	case d.Domain.Type.Name == "inet" && allowed.High == bits:
		return bits // two hosts that differ only in their masks would look like a mistake
	case widen:
		usual = allowed
	case set.First.Is6():
		usual = solve.Span{Low: 48, High: 64}
	}
	const variety = 4
	low, high := allowed.Nearest(usual.Low), allowed.Nearest(usual.High)
	if high < usual.Low {
		low = allowed.Nearest(high - variety)
	} else if low > usual.High {
		high = allowed.Nearest(low + variety)
	}
	return low + r.IntN(high-low+1)
}

// unroutedPart returns the set itself if no unrouted network has room for a variety of its values.
func unroutedPart(set *solve.Network, mask int) *solve.Network {
	const spareBits = 6
	for _, unrouted := range unroutedNetworks {
		part := set.Touching(unrouted)
		if unrouted.Bits()+spareBits <= mask && part.First.Less(part.Last) && set.Admits(netip.PrefixFrom(part.First, mask)) {
			return part
		}
	}
	return set
}

// isUnusualHost is true of an address that looks like that of a network, or like a broadcast.
func isUnusualHost(address netip.Addr) bool {
	last := address.As16()[15]
	return address.Is4() && (last == 0 || last == 255)
}

func addressBetween(r *random.Rand, first, last netip.Addr) netip.Addr {
	low, count := new(big.Int).SetBytes(first.AsSlice()), new(big.Int).SetBytes(last.AsSlice())
	count.Sub(count, low).Add(count, big.NewInt(1))
	offset := new(big.Int).SetUint64(r.Uint64())
	offset.Lsh(offset, 64).Or(offset, new(big.Int).SetUint64(r.Uint64())).Mod(offset, count)
	address, _ := netip.AddrFromSlice(low.Add(low, offset).FillBytes(make([]byte, first.BitLen()/8)))
	return address
}
