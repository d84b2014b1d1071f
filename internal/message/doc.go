// Package message words what users are told. It sorts errors into the kinds that
// exit codes and HTTP statuses tell apart, spells counts and lists, and suggests
// the name that a mistyped one was meant to be.
package message
