package mysql

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"net/netip"
	"os"
	"strings"

	"github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
)

// tlsMode is MySQL's --ssl-mode, from the weakest.
type tlsMode uint8

const (
	tlsUnset tlsMode = iota
	tlsDisabled
	tlsPreferred
	tlsRequired
	tlsVerifyCA
	tlsVerifyIdentity
)

type tlsSettings struct {
	mode                 tlsMode
	authority, cert, key string
}

func readTLSSettings(params []engine.Param) (tlsSettings, error) {
	var s tlsSettings
	// implied is what the older, boolean parameters ask for. An explicit mode beats it.
	var implied tlsMode
	for _, p := range params {
		switch p.Key() {
		case "sslmode", "tls":
			if s.mode = parseTLSMode(p.Value); s.mode == tlsUnset {
				return s, message.Usage("the DSN's %s is not one of disabled, preferred, required, verify_ca and verify_identity", p.Name)
			}
		case "ssl", "usessl", "requiressl":
			if engine.IsTrue(p.Value) || strings.HasPrefix(p.Value, "{") {
				implied = max(implied, tlsRequired)
			} else if p.Key() != "requiressl" {
				implied = max(implied, tlsDisabled)
			}
		case "sslaccept", "verifyservercertificate", "sslverifycert", "sslverifyidentity":
			if engine.IsTrue(p.Value) || p.Value == "strict" {
				implied = tlsVerifyIdentity
			}
		case "sslca", "sslrootcert":
			s.authority = p.Value
		case "sslcert":
			s.cert = p.Value
		case "sslkey":
			s.key = p.Value
		}
	}
	// With no key, sslcert is Prisma's name for the server's certificate.
	if s.key == "" && s.authority == "" {
		s.authority, s.cert = s.cert, ""
	}
	if s.authority != "" {
		implied = max(implied, tlsVerifyCA)
	}
	s.mode = cmp.Or(s.mode, implied)
	return s, nil
}

func parseTLSMode(text string) tlsMode {
	switch (engine.Param{Name: text}).Key() {
	case "disabled", "disable", "false", "0":
		return tlsDisabled
	case "preferred", "prefer", "allow":
		return tlsPreferred
	case "required", "require", "trust", "skipverify":
		return tlsRequired
	case "verifyca":
		return tlsVerifyCA
	case "verifyidentity", "verifyfull", "true", "1":
		return tlsVerifyIdentity
	}
	return tlsUnset
}

// applyTLS defaults to TLS where the server offers it, unless the traffic stays on this machine.
func applyTLS(config *mysql.Config, host string, params []engine.Param) error {
	s, err := readTLSSettings(params)
	if err != nil {
		return err
	}
	ip, _ := netip.ParseAddr(host)
	local := config.Net == "unix" || host == "localhost" || ip.IsLoopback()
	unasked := s.mode == tlsUnset && s.key == ""
	if s.mode == tlsDisabled || unasked && local {
		return nil
	}
	config.AllowFallbackToPlaintext = s.mode <= tlsPreferred
	config.TLS = &tls.Config{ServerName: host, InsecureSkipVerify: s.mode < tlsVerifyIdentity} //nolint:gosec // The mode asks for it.
	if err := s.loadFiles(config.TLS); err != nil {
		return message.Usage("the DSN's TLS files: %w", err)
	}
	if s.mode == tlsVerifyCA {
		config.TLS.VerifyConnection = verifyChain(config.TLS.RootCAs)
	}
	return nil
}

func (s tlsSettings) loadFiles(config *tls.Config) error {
	if s.authority != "" {
		pem, err := os.ReadFile(s.authority)
		if err != nil {
			return err
		}
		config.RootCAs = x509.NewCertPool()
		if !config.RootCAs.AppendCertsFromPEM(pem) {
			return errors.New("the certificate authority's file holds no PEM certificate")
		}
	}
	if s.key == "" {
		return nil
	}
	pair, err := tls.LoadX509KeyPair(s.cert, s.key)
	config.Certificates = []tls.Certificate{pair}
	return err
}

// verifyChain checks who signed the server's certificate, but not the name in it.
func verifyChain(roots *x509.CertPool) func(tls.ConnectionState) error {
	return func(state tls.ConnectionState) error {
		options := x509.VerifyOptions{Roots: roots, Intermediates: x509.NewCertPool()}
		for _, certificate := range state.PeerCertificates[1:] {
			options.Intermediates.AddCert(certificate)
		}
		_, err := state.PeerCertificates[0].Verify(options)
		return err
	}
}
