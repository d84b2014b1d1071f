package guard

import (
	"net/netip"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// isLocal accepts loopback, a socket, and a name of one label such as compose gives a service.
func isLocal(host string) bool {
	host = strings.ToLower(host)
	if ip, err := netip.ParseAddr(host); err == nil {
		return ip.Unmap().IsLoopback() || ip.IsUnspecified()
	}
	if strings.HasPrefix(host, "/") || strings.HasPrefix(host, "./") || filepath.IsAbs(host) {
		return true
	}
	if strings.HasSuffix("."+strings.TrimSuffix(host, "."), ".localhost") {
		return true
	}
	// Resolvers read 3221225985 and 0xc0000201 as addresses.
	_, err := strconv.ParseUint(host, 0, 64)
	isNumber := err == nil
	isOneLabel := !strings.ContainsAny(host, ".:")
	return isOneLabel && !isNumber && host != UnknownHost
}

func productionWord(name string) string {
	// Both ways, so that neither shopProd nor pROD slips through.
	for _, word := range slices.Concat(words(name), words(strings.ToLower(name))) {
		switch word = strings.ToLower(word); word {
		case "prod", "production", "live":
			return word
		}
	}
	return ""
}

// words splits a name into runs of letters, and those where the case turns: shopProd, PRODShop.
func words(name string) []string {
	var list []string
	for _, field := range strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) }) {
		letters, start := []rune(field), 0
		for i := 1; i < len(letters); i++ {
			opensWord := i+1 < len(letters) && unicode.IsLower(letters[i+1])
			if unicode.IsUpper(letters[i]) && (unicode.IsLower(letters[i-1]) || opensWord) {
				list = append(list, string(letters[start:i]))
				start = i
			}
		}
		list = append(list, string(letters[start:]))
	}
	return list
}
