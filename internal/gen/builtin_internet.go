package gen

import (
	"errors"
	"fmt"
	"net/netip"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/gen/random"
)

const internetGroup = "Internet"

func internetDefinitions(locales *locale.Loader) []Definition {
	domain := localeText{
		locales: locales, applyOptions: chooseDomain,
		text: "{company.handle}.{mail_domain}", shorter: []string{"{noun}.{mail_domain}", "{mail_domain}"},
	}
	return append(localeTextDefinitions(locales, internetGroup,
		localeText{name: "url", summary: "A web address under example.com, .org or .net", text: "{url}", shorter: []string{"https://example.com/{noun}", "https://example.com", "http://x.test"}},
		localeText{name: "domain.tld", aliases: []string{"domainsuffix"}, summary: "A top-level domain", text: "{tld}"},
		localeText{name: "mac.address", summary: "A locally administered MAC address", text: "{mac}"},
		localeText{
			name: "image_url", summary: "The address of a picture under example.com", example: "image_url:320,240,cats", applyOptions: sizeImage,
			options: []Option{
				{Name: "width", Type: IntOption, Default: "640", Summary: "in pixels"},
				{Name: "height", Type: IntOption, Default: "480", Summary: "in pixels"},
				{Name: "category", Type: TextOption, Summary: "what the picture shows"},
			},
		},
	),
		Definition{
			Name: "domain", Aliases: []string{"domainname"}, Group: internetGroup, Summary: "The company's domain, under example.com, .org or .net",
			Options: slices.Concat([]Option{
				{Name: "tld_list", Type: ListOption, Summary: "the endings to use instead"},
				{Name: "char_list", Type: TextOption, Summary: "makes the name from these characters"},
				{Name: "char_list_edge", Type: TextOption, Summary: "the characters for its first and last place"},
				{Name: "skip_www", Type: BoolOption, Default: "true", Summary: "false puts www. in front"},
			}, lengthOptions(), subjectOptions(ofCompany)),
			Build: domain.build,
		},
		Definition{
			Name: "ipv4", Aliases: []string{"ipv4address"}, Group: internetGroup, Options: []Option{inOrderOption()}, Build: buildIPv4,
			Summary: "An address from the ranges for documentation, and from 10.0.0.0/8 where those are too few",
		},
		Definition{Name: "ipv6", Aliases: []string{"ipv6address"}, Group: internetGroup, Summary: "An address from the range for documentation, 2001:db8::/32", Build: buildIPv6},
	)
}

func sizeImage(p *localeText, args *Args) error {
	width, err := args.Int("width", 1, 100_000)
	if err != nil {
		return err
	}
	height, err := args.Int("height", 1, 100_000)
	p.text = fmt.Sprintf("https://images.example.com/%d/%d/", width, height)
	if category := slugify([]byte(args.Text("category")), '-'); len(category) > 0 {
		p.text += string(category) + "/"
	}
	p.text += "{10000-99999}.jpg"
	return err
}

func chooseDomain(p *localeText, args *Args) error {
	if args.Has("tld_list") {
		if err := p.withChoices("mail_domain", args, "tld_list"); err != nil {
			return err
		}
		endings := slices.Clone(args.List("tld_list"))
		for i := range endings {
			endings[i] = strings.TrimPrefix(endings[i], ".")
		}
		p.loc = p.loc.With("mail_domain", endings)
		p.shorter = p.shorter[:1] // an ending alone is no domain
	}
	if args.Has("char_list") || args.Has("char_list_edge") {
		if err := p.useRandomDomainName(args); err != nil {
			return err
		}
	}
	if !args.Bool("skip_www") {
		p.text = "www." + p.text
	}
	return nil
}

// useRandomDomainName makes the name from random characters, five to nine of them.
func (p *localeText) useRandomDomainName(args *Args) error {
	inner, edge := lowerLetters, lowerLetters
	if args.Has("char_list") {
		inner = args.Text("char_list")
		edge = strings.ReplaceAll(inner, "-", "")
	}
	if args.Has("char_list_edge") {
		edge = args.Text("char_list_edge")
	}
	if inner == "" || edge == "" {
		return errors.New("char_list and char_list_edge each need a character that is not a hyphen")
	}
	p.loc = p.loc.With("domain_letter", strings.Split(inner, "")).With("domain_edge", strings.Split(edge, ""))
	p.text = "{domain_edge}{domain_letters}{domain_edge#last}.{mail_domain}"
	p.shorter = nil
	return nil
}

// buildIPv4 numbers the addresses: first those for documentation, then those of 10.0.0.0/8.
func buildIPv4(args *Args) (*Generator, error) {
	const hosts = 254 // in each network of 256 addresses
	const documented, private = 3 * hosts, (1 << 16) * hosts
	networks := [3][3]byte{{192, 0, 2}, {198, 51, 100}, {203, 0, 113}}
	inOrder := args.Bool("in_order")
	count := uint64(documented)
	if args.Bool("unique") {
		count += private
	}
	g := Texts(func(b []byte, r *random.Rand) []byte {
		n := r.Below(count)
		if inOrder {
			n = uint64(r.Row)
			if n < documented {
				n = random.Permute(shuffleKey, n, documented)
			}
		}
		var network [3]byte
		if n < documented {
			network = networks[n/hosts]
		} else {
			subnet := (n - documented) / hosts
			network = [3]byte{10, byte(subnet >> 8), byte(subnet)}
		}
		host := byte(n%hosts + 1)
		return netip.AddrFrom4([4]byte{network[0], network[1], network[2], host}).AppendTo(b)
	})
	g.Distinct = inOrder
	return g, nil
}

func buildIPv6(*Args) (*Generator, error) {
	g := Texts(func(b []byte, r *random.Rand) []byte {
		b = append(b, "2001:db8"...)
		for range 2 {
			bits := r.Uint64()
			for range 3 {
				// A leading digit that is never zero keeps the text in its shortest form.
				leading := 1 + (bits>>12&0xff)%15
				b = append(b, ':', hexDigits[leading], hexDigits[bits>>8&15], hexDigits[bits>>4&15], hexDigits[bits&15])
				bits >>= 20
			}
		}
		return b
	})
	g.Distinct = true
	return g, nil
}
