// Package message words what users are told.
//
// [Usage] and [Refused] sort errors into the kinds that exit codes and HTTP statuses
// tell apart. [Count] and [List] spell counts and lists, and [Hint] suggests the name
// that a mistyped one was meant to be.
package message
