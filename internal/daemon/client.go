package daemon

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/netip"
	"time"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

const probeTimeout = 3 * time.Second

// Ready asks the daemon at a listening address whether it is ready, again and again until wait has passed.
func Ready(ctx context.Context, address string, wait time.Duration) error {
	for deadline := time.Now().Add(wait); ; pause(ctx, waitingInterval) {
		err := probe(ctx, address)
		if err == nil || errors.Is(err, errBadAddress) || ctx.Err() != nil || !time.Now().Before(deadline) {
			return err
		}
	}
}

func probe(ctx context.Context, address string) error {
	ctx, cancel := context.WithTimeout(ctx, probeTimeout)
	defer cancel()
	response, err := ask(ctx, http.MethodGet, address, "/readyz", "")
	if err != nil {
		return err
	}
	defer func() { _ = response.Body.Close() }()
	if response.StatusCode == http.StatusOK {
		return nil
	}
	answer := health{response.Status}
	_ = json.NewDecoder(io.LimitReader(response.Body, maxBodyBytes)).Decode(&answer)
	return fmt.Errorf("not ready: %s", answer.Status)
}

// Reset asks the daemon at a listening address for a reset. Its errors are of the same kinds as a run's.
func Reset(ctx context.Context, address, token string) (*run.ResetSummary, error) {
	response, err := ask(ctx, http.MethodPost, address, "/v1/reset", token)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }()
	var answer struct {
		run.ResetSummary
		Error string `json:"error"`
	}
	isSeeders := json.NewDecoder(response.Body).Decode(&answer) == nil && (answer.Mode != "" || answer.Error != "")
	switch code := response.StatusCode; {
	case !isSeeders:
		return nil, fmt.Errorf("what listens on %s answered %s, and not as seeder serve does; check --listen", address, response.Status)
	case code == http.StatusOK:
		return &answer.ResetSummary, nil
	case code == http.StatusUnauthorized:
		return nil, message.Usage("seeder serve needs its token: set SEEDER_TOKEN to the one that it was started with")
	case code == http.StatusBadRequest:
		return nil, message.Usage("%s", answer.Error)
	case code == http.StatusForbidden:
		return nil, message.Refused("%s", answer.Error)
	}
	return nil, errors.New(answer.Error)
}

func ask(ctx context.Context, method, address, route, token string) (*http.Response, error) {
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return nil, errBadAddress
	}
	if ip, _ := netip.ParseAddr(host); host == "" || ip.IsUnspecified() {
		address = net.JoinHostPort("127.0.0.1", port)
	}
	request, err := http.NewRequestWithContext(ctx, method, "http://"+address+route, nil)
	if err != nil {
		return nil, errBadAddress
	}
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	// A transport of its own, so that no proxy in the environment is used.
	client := http.Client{Transport: &http.Transport{DisableKeepAlives: true}}
	response, err := client.Do(request)
	if err != nil {
		return nil, fmt.Errorf("no seeder serve answers: %w", err)
	}
	return response, nil
}
