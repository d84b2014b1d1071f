package draw

import (
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

// hstores puts the domain's fields into what the generator gives. Later attempts do without that, as a CHECK may allow no other keys.
func (d *ValueSource) hstores() drawFunc {
	fields := d.Domain.Fields
	members := make([]drawFunc, len(fields))
	for i, field := range fields {
		members[i] = d.part(field.Key, field.Domain, nil)
	}
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		h := convert.Hstore{}
		if attempt < widenFrom || oneIn(r, 2) {
			if generated := d.generated(r, attempt, out); len(fields) == 0 {
				return generated
			} else if parsed, ok := convert.ParseHstore(string(out.B)); generated && ok {
				h = parsed
			}
		}
		for i, field := range fields {
			delete(h, field.Key)
			var member value.Value
			if !field.Domain.Empty && members[i](r, attempt, &member) {
				h[field.Key] = member
			}
		}
		out.SetB(value.Text, h.Append(out.B[:0]))
		return d.Fit(out)
	}
}
