package message

import "testing"

func TestNearest(t *testing.T) {
	known := []string{"orders", "order_items", "users"}
	for typed, want := range map[string]string{"ordres": "orders", "USER": "users", "orderitems": "order_items", "invoices": ""} {
		if got := Nearest(typed, known); got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}
