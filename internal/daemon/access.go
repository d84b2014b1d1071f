package daemon

import (
	"crypto/sha256"
	"crypto/subtle"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// authorize reports whether a request may go on, and otherwise answers it.
func (d *Daemon) authorize(w http.ResponseWriter, r *http.Request) bool {
	switch {
	case !d.hasToken(r):
		w.Header().Set("WWW-Authenticate", `Bearer realm="seeder"`)
		if r.URL.Path == "/" {
			// A browser cannot send the header by itself. The page holds no data, and asks for the token.
			servePage(w, http.StatusUnauthorized)
		} else {
			writeError(w, http.StatusUnauthorized, "send the token in the header Authorization: Bearer TOKEN")
		}
	case !d.isOurHost((&url.URL{Host: r.Host}).Hostname()):
		d.config.Log.Warn("refused a request for another host", "remote", r.RemoteAddr)
		writeError(w, http.StatusForbidden, "the Host header is not one of this server's names; add it with --allow-host")
	case isCrossOrigin(r):
		d.config.Log.Warn("refused a request from another origin", "remote", r.RemoteAddr)
		writeError(w, http.StatusForbidden, "requests from another web origin are refused")
	default:
		return true
	}
	return false
}

func (d *Daemon) hasToken(r *http.Request) bool {
	if d.config.Token == "" {
		return true
	}
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	// Comparing hashes keeps the token's length out of the timing too.
	got := sha256.Sum256([]byte(strings.TrimSpace(token)))
	want := sha256.Sum256([]byte(d.config.Token))
	return strings.EqualFold(scheme, "Bearer") && subtle.ConstantTimeCompare(got[:], want[:]) == 1
}

// isOurHost defeats DNS rebinding, which needs a name that someone else can point here.
func (d *Daemon) isOurHost(host string) bool {
	listening, _, _ := net.SplitHostPort(d.config.Address)
	same := func(name string) bool { return strings.EqualFold(name, host) }
	isListeningName := host != "" && same(listening)
	if isLoopback(host) || isListeningName || slices.ContainsFunc(d.config.Hosts, same) {
		return true
	}
	// On a network, clients come by address or by a compose service's name.
	_, err := netip.ParseAddr(host)
	isAddress, isOneLabel := err == nil, !strings.Contains(host, ".")
	return !isLoopback(listening) && (isAddress || isOneLabel)
}

func isLoopback(host string) bool {
	ip, _ := netip.ParseAddr(host)
	return ip.Unmap().IsLoopback() || strings.EqualFold(host, "localhost")
}

// isCrossOrigin lets another site link to the page, and do nothing else.
func isCrossOrigin(r *http.Request) bool {
	if r.URL.Path == "/" {
		return false
	}
	if site := r.Header.Get("Sec-Fetch-Site"); site == "cross-site" || site == "same-site" {
		return true
	}
	origin := r.Header.Get("Origin")
	return origin != "" && origin != "http://"+r.Host && origin != "https://"+r.Host
}
