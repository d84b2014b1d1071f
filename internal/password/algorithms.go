package password

import (
	"crypto/hmac"
	"crypto/pbkdf2"
	"crypto/sha512"
	"fmt"
	"hash"

	"github.com/go-crypt/x/base64"
	"github.com/go-crypt/x/bcrypt"
	"golang.org/x/crypto/argon2"
	"golang.org/x/crypto/scrypt"
)

const (
	bcryptCost   = 10
	pbkdf2Rounds = 30_000
	scryptCost   = 1 << 14
	// defaultBcrypt is bcryptOf(Default), which would otherwise add some 60 ms to nearly every run.
	defaultBcrypt = "$2a$10$SBdTfn9KbklG/QmwbztEkONEFXG96.h1dwWI/1SvSs26KYJHdaay6"
)

// must is for the libraries' errors, which are all about costs and lengths that are constants here.
func must(key []byte, err error) []byte {
	if err != nil {
		panic(err)
	}
	return key
}

// bcryptOf takes its salt from defaultBcrypt. The bcrypt of golang.org/x/crypto cannot be given one.
func bcryptOf(word []byte) string {
	encodedSalt := defaultBcrypt[len("$2a$10$"):][:22]
	rawSalt := must(bcrypt.Base64Decode([]byte(encodedSalt)))
	return string(must(bcrypt.GenerateFromPasswordSalt(word[:min(len(word), MaxBytes)], rawSalt, bcryptCost)))
}

// bcryptAs puts a prefix in place of $2a. The versions differ only in which old faults they are known to lack.
func bcryptAs(prefix string) func([]byte) string {
	return func(word []byte) string {
		hashed := defaultBcrypt
		if string(word) != Default {
			hashed = bcryptOf(word)
		}
		return prefix + hashed[len("$2a"):]
	}
}

// wordpressBcrypt is the scheme of WordPress 6.8 and later.
func wordpressBcrypt(word []byte) string {
	mac := hmac.New(sha512.New384, []byte("wp-sha384"))
	mac.Write(word)
	return bcryptAs("$wp$2y")([]byte(paddedBase64(mac.Sum(nil))))
}

func argon2As(prefix, variant string) func([]byte) string {
	const passes, kibibytes, threads, keyBytes = 2, 19456, 1, 32
	derive := argon2.IDKey
	if variant == "argon2i" {
		derive = argon2.Key
	}
	return func(word []byte) string {
		key := derive(word, []byte(salt), passes, kibibytes, threads, keyBytes)
		return fmt.Sprintf("%s$%s$v=%d$m=%d,t=%d,p=%d$%s$%s",
			prefix, variant, argon2.Version, kibibytes, passes, threads, bareBase64([]byte(salt)), bareBase64(key))
	}
}

func pbkdf2Key(newHash func() hash.Hash, word []byte) []byte {
	return must(pbkdf2.Key(newHash, string(word), []byte(salt), pbkdf2Rounds, newHash().Size()))
}

func scryptKey(word []byte, saltText string, blockSize int) []byte {
	const keyBytes = 64
	return must(scrypt.Key(word, []byte(saltText), scryptCost, blockSize, 1, keyBytes))
}

// phpass hashes the digest and the word again and again. No kept Go library writes it with a given salt.
func phpass(prefix string, newHash func() hash.Hash, length int) func([]byte) string {
	const rounds, roundsDigit = 1 << 13, "B"
	return func(word []byte) string {
		digest := sum(newHash, []byte(salt[:8]), word)
		for range rounds {
			digest = sum(newHash, digest, word)
		}
		return (prefix + roundsDigit + salt[:8] + string(base64.EncodeCrypt(digest)))[:length]
	}
}
