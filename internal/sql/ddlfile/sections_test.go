package ddlfile

import "testing"

func TestMarkerOf(t *testing.T) {
	for want, lines := range map[marker][]string{
		upMarker:    {"-- +goose Up", "--+migrate Up notransaction", "-- migrate:up", "-- Up Migration", "# --- !Ups"},
		downMarker:  {"  -- +goose down", "-- migrate:down", "-- !Downs", "---- create above / drop below ----", "-- //@UNDO"},
		breakMarker: {"-- +goose StatementBegin", "-- +migrate StatementEnd"},
		noMarker:    {"--", "-- down", "-- +goose", "-- +goose NO TRANSACTION", "SELECT 1; -- +goose Down", "# +goose Down"},
	} {
		for _, line := range lines {
			if got := markerOf(line + "\n"); got != want {
				t.Errorf("%q: got %d, want %d", line, got, want)
			}
		}
	}
}
