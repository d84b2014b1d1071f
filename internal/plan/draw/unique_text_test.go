package draw

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/seeder/seeder/internal/plan/solve"
)

func TestTextIsDistinctWhateverItsGeneratorAndLength(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, spec := range []string{"email", "person", "phone", "md5", "int:1,9", "value:a1", "url", "uuid"} {
		for _, locale := range []string{"en_US", "ru_RU", "ja_JP"} {
			g := generator(t, spec, locale)
			for _, need := range []uint64{1, 30, 300, 300, maxStored + 1} {
				domain := solve.NewDomain(varchar(4 + r.IntN(47)))
				domain.MinLength = r.IntN(domain.MaxLength + 1)
				wanted := request(r.Uint64(), need)
				if shortest := max(domain.MinLength, 4); r.IntN(2) == 0 {
					wanted.Prefix = shortest + r.IntN(domain.MaxLength-shortest+1)
				}
				name := fmt.Sprintf("%d of %s in %s, %d to %d long, prefix %d", need, spec, locale, domain.MinLength, domain.MaxLength, wanted.Prefix)
				t.Run(name, func(t *testing.T) {
					d := New(Spec{Domain: domain, Gen: g, Now: now})
					expectDistinct(t, d, d.Number(wanted), need, wanted.Prefix)
				})
			}
		}
	}
}

func TestAMillionEmailsDifferAndStayEmails(t *testing.T) {
	numbering := source(t, solve.NewDomain(varchar(60)), "email").Number(request(1, 1e6))
	emails := domainOf(varchar(60), func(d *solve.Domain) { d.Match = []string{`^[^@ ]+@[a-z.]+$`} })
	expectDistinct(t, source(t, emails, ""), numbering, 1e6, 0)
}

func TestOnlyRepeatsGetASuffix(t *testing.T) {
	numbering := source(t, solve.NewDomain(text), "value:ann").Number(request(1, 3))
	if got := listed(numbering, 10); got != "[ann ann2 ann3]" {
		t.Errorf("got %s", got)
	}
}
