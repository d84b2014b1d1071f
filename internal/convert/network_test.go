package convert_test

import (
	"testing"

	"github.com/seeder/seeder/internal/convert"
)

func TestNetworksKeepTheirHostBits(t *testing.T) {
	for text, want := range map[string][2]string{
		"10.1.2.3/32": {"10.1.2.3", "10.1.2.3"},
		"10.1.2.3/20": {"10.1.2.3/20", "10.1.15.255"},
		"172.16/12":   {"172.16.0.0/12", "172.31.255.255"},
		"FD00::1/112": {"fd00::1/112", "fd00::ffff"},
	} {
		network, ok := convert.ParseNetwork(text)
		if got := [2]string{string(convert.AppendNetwork(nil, network)), convert.Broadcast(network).String()}; !ok || got != want {
			t.Errorf("%s: got %q, %t", text, got, ok)
		}
	}
	for _, text := range []string{"", "10.1", "10.0.0.0/33", "10.0.0.0/x"} {
		if network, ok := convert.ParseNetwork(text); ok {
			t.Errorf("%q is read as %s", text, network)
		}
	}
}
