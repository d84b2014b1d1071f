package daemon

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/netip"
	"time"
)

const probeTimeout = 3 * time.Second

// Ready asks the daemon at a listening address whether it is ready, again and again until wait has passed.
func Ready(ctx context.Context, address string, wait time.Duration) error {
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return errBadAddress
	}
	if ip, _ := netip.ParseAddr(host); host == "" || ip.IsUnspecified() {
		address = net.JoinHostPort("127.0.0.1", port)
	}
	for deadline := time.Now().Add(wait); ; pause(ctx, waitingInterval) {
		err := probe(ctx, address)
		if err == nil || ctx.Err() != nil || !time.Now().Before(deadline) {
			return err
		}
	}
}

func probe(ctx context.Context, address string) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+address+"/readyz", nil)
	if err != nil {
		return errBadAddress
	}
	// A transport of its own, so that no proxy in the environment is used.
	client := http.Client{Timeout: probeTimeout, Transport: &http.Transport{DisableKeepAlives: true}}
	response, err := client.Do(request)
	if err != nil {
		return fmt.Errorf("no seeder serve answers: %w", err)
	}
	defer func() { _ = response.Body.Close() }()
	if response.StatusCode == http.StatusOK {
		return nil
	}
	answer := health{response.Status}
	_ = json.NewDecoder(io.LimitReader(response.Body, maxBodyBytes)).Decode(&answer)
	return fmt.Errorf("not ready: %s", answer.Status)
}
