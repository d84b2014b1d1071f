package convert

import (
	"net/netip"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

// IsNetwork reports whether a type is PostgreSQL's inet or cidr. It may be nil.
func IsNetwork(t *schema.Type) bool { return t != nil && (t.Name == "inet" || t.Name == "cidr") }

// ParseNetwork reads an address with or without a mask, and keeps its host bits. An IPv4 network may be cut short, as 10/8 is.
func ParseNetwork(text string) (netip.Prefix, bool) {
	host, mask, hasMask := strings.Cut(text, "/")
	if dots := strings.Count(host, "."); hasMask && dots < 3 && !strings.Contains(host, ":") {
		host += strings.Repeat(".0", 3-dots)
	}
	address, err := netip.ParseAddr(host)
	bits := address.BitLen()
	if hasMask && err == nil {
		bits, err = strconv.Atoi(mask)
	}
	network := netip.PrefixFrom(address, bits)
	return network, err == nil && network.IsValid()
}

// AppendNetwork writes no mask for a single host, as the type inet does.
func AppendNetwork(b []byte, network netip.Prefix) []byte {
	if network.IsSingleIP() {
		return network.Addr().AppendTo(b)
	}
	return network.AppendTo(b)
}

// Broadcast returns the last address of a network.
func Broadcast(network netip.Prefix) netip.Addr {
	octets := network.Addr().AsSlice()
	for bit := network.Bits(); bit < 8*len(octets); bit++ {
		octets[bit/8] |= 0x80 >> (bit % 8)
	}
	last, _ := netip.AddrFromSlice(octets)
	return last
}
