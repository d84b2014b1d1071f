// Package password hashes a word as applications store it, and tells from a stored hash which scheme made it.
//
// Salts are fixed, so that a seed gives the same rows, and costs are low. Every scheme
// with a cost records it in the hash, so an application that uses a higher one accepts ours.
package password

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/seeder/seeder/internal/collection"
)

const (
	// Default is the password of every seeded account, unless the config gives another.
	Default = "password"
	// MaxBytes is the longest password that bcrypt reads whole.
	MaxBytes = 72
)

// Check says why a word cannot be the password, if it cannot.
func Check(word string) error {
	switch {
	case len(word) > MaxBytes:
		return fmt.Errorf("the password has %d bytes, and bcrypt reads only %d; shorten it", len(word), MaxBytes)
	case strings.ContainsFunc(word, unicode.IsControl):
		return errors.New("the password has a line break or another character that cannot be typed; remove it")
	}
	return nil
}

// Scheme is one way to store a password.
type Scheme struct {
	Name string
	// Length is that of every hash.
	Length int
	// Unsalted marks a bare digest. An application with a salt column mixes that in, in a way of its own.
	Unsalted bool

	// pattern matches the scheme's hashes, whatever their cost and salt.
	pattern string
	hash    func(word []byte) string
}

// Names lists the schemes.
func Names() []string { return collection.Map(schemes, func(s *Scheme) string { return s.Name }) }

// Find returns the scheme of a name, or nil.
func Find(name string) *Scheme {
	return collection.Find(schemes, func(s *Scheme) bool { return s.Name == name })
}

var patterns = sync.OnceValue(func() []*regexp.Regexp {
	return collection.Map(schemes, func(s *Scheme) *regexp.Regexp { return regexp.MustCompile("^" + s.pattern) })
})

// Recognize returns the scheme that made a hash, or nil.
func Recognize(hash string) *Scheme {
	for i, pattern := range patterns() {
		if pattern.MatchString(hash) {
			return schemes[i]
		}
	}
	return nil
}

// Longest returns the strongest of bcrypt, SHA-1 and MD5 whose hashes have at most so many characters, or nil.
func Longest(length int) *Scheme {
	for _, name := range []string{"bcrypt", "sha1", "md5"} {
		if s := Find(name); s.Length <= length {
			return s
		}
	}
	return nil
}

type hashKey struct{ scheme, word string }

// hashes holds a func() string for each hashKey, as hashing is slow by design.
var hashes sync.Map

// Hash returns the same text whenever it is given the same word, and works it out only once.
func (s *Scheme) Hash(word string) string {
	once, _ := hashes.LoadOrStore(hashKey{s.Name, word}, sync.OnceValue(func() string { return s.hash([]byte(word)) }))
	return once.(func() string)()
}

// IsOurs reports whether stored is the word, or the hash of it that this package gives.
func IsOurs(stored, word string) bool {
	s := Recognize(stored)
	return stored == word || s != nil && s.Hash(word) == stored
}
