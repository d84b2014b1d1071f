package gen

import (
	"strings"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

const wordGroup = "Other vocabulary"

// wordDefinitions are the names of fakedata and FastFaker that gofakeit has nothing for.
func wordDefinitions() []Definition {
	return []Definition{
		wordList("booltext", "The text true or false", "true,false"),
		wordList("browser", "A web browser", "Chrome,Safari,Firefox,Edge,Opera,Samsung Internet,Brave,Vivaldi"),
		wordList("event.action", "What a visitor did", "clicked,purchased,viewed,watched"),
		wordList("dinosaur", "A genus of dinosaur", dinosaurs),
		{
			Name: "binary", Group: stringGroup, Summary: "Zeros and ones", Example: "binary:16", Build: fixedLength(NewAlphabet("01").Append),
			Options: []Option{{Name: "length", Type: IntOption, Default: "8", Summary: "the count of digits"}},
		},
		{
			Name: "avatarurl", Group: wordGroup, Summary: "The address of a profile picture, under example.com",
			Build: func(*Args) (*Generator, error) {
				hex := NewAlphabet(hexDigits)
				return Texts(func(b []byte, r *random.Rand) []byte {
					b = append(b, "https://avatars.example.com/"...)
					b = hex.Append(b, r, 16)
					return append(b, ".png"...)
				}), nil
			},
		},
		preset("sentenceavg", wordGroup, "A sentence of usual length", "sentence"),
		preset("paragraphavg", wordGroup, "A paragraph of usual length", "paragraph"),
	}
}

func wordList(name, summary, words string) Definition {
	return Definition{Name: name, Group: wordGroup, Summary: summary, TakesDist: true, Build: func(args *Args) (*Generator, error) {
		var values []value.Value
		for word := range strings.SplitSeq(words, ",") {
			values = append(values, value.OfText(word))
		}
		return Pick(values, args.Dist), nil
	}}
}

const dinosaurs = "Albertosaurus,Allosaurus,Amargasaurus,Ankylosaurus,Apatosaurus,Argentinosaurus,Baryonyx,Brachiosaurus," +
	"Brontosaurus,Camarasaurus,Carcharodontosaurus,Carnotaurus,Ceratosaurus,Coelophysis,Compsognathus,Corythosaurus," +
	"Deinocheirus,Deinonychus,Dilophosaurus,Diplodocus,Edmontosaurus,Eoraptor,Euoplocephalus,Gallimimus,Giganotosaurus," +
	"Herrerasaurus,Hypsilophodon,Iguanodon,Kentrosaurus,Lambeosaurus,Maiasaura,Mamenchisaurus,Megalosaurus,Microraptor," +
	"Ornithomimus,Oviraptor,Pachycephalosaurus,Parasaurolophus,Plateosaurus,Protoceratops,Psittacosaurus,Spinosaurus," +
	"Stegosaurus,Styracosaurus,Suchomimus,Tarbosaurus,Therizinosaurus,Triceratops,Troodon,Tyrannosaurus,Utahraptor,Velociraptor"
