// Package locale holds the words that generated data is made of, and puts them together.
//
// The words are named lists in the text files under data, whose format docs/locales.md
// describes. A [Locale] is one locale's lists laid over those that all locales share.
// An entry may have slots that refer to other lists, as in "{person.first} of {city}".
//
// Start at [Locale.Compile], which turns such text into a [Phrase], and then read
// [Phrase.Append]. Every pick is a function of one number, the subject, and the
// list's name, so phrases of the same subject agree: they speak of the same person,
// city or product. For the same reason, renaming a list or a field, or adding or moving
// an entry or a slot, changes the rows that a seed gives.
package locale
