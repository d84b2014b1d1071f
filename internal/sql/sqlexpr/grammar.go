package sqlexpr

import (
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Grammar describes where one engine's expressions differ from what all engines share.
// A hook that returns a nil expression has met text that it cannot read.
type Grammar struct {
	Dialect *sqltext.Dialect

	// OwnLevel is how tightly an infix or postfix operator binds, for those on which engines disagree.
	OwnLevel func(sqltext.Token) int
	// OwnBinary gives any operator but AND, OR and equality its common form.
	OwnBinary func(p *Parser, symbol string, left, right *schema.Expr) *schema.Expr
	// OwnFunction gives a built-in its common form, or returns nil to keep it as it is. args is never empty.
	OwnFunction func(name string, args []*schema.Expr) *schema.Expr
	// TakeType reads the target of a cast, or returns nil.
	TakeType func(Scope, *sqltext.Cursor) *schema.Type
	// CollationFolds reports whether a built-in collation ignores case.
	CollationFolds func(name string) bool

	// The next four are optional. found says whether the engine's own syntax came next.

	// OwnPrefix reads a prefix operator or an operand.
	OwnPrefix func(p *Parser, c *sqltext.Cursor) (e *schema.Expr, found bool)
	// OwnInfix reads an operator that is followed by something other than an operand.
	OwnInfix func(p *Parser, c *sqltext.Cursor, left *schema.Expr, level int) (e *schema.Expr, found bool)
	// OwnSpecialForm reads the inside of a call that has keywords among its arguments.
	OwnSpecialForm func(p *Parser, name string, c *sqltext.Cursor) (e *schema.Expr, found bool)
	// OwnQuantifier reads the ANY or ALL that follows an operator.
	OwnQuantifier func(p *Parser, c *sqltext.Cursor, symbol string, left *schema.Expr) *schema.Expr

	// BuiltinNamespace may qualify the name of a built-in.
	BuiltinNamespace string
	// ExtensionFunctions are taken for built-ins in whichever namespace their extension is installed.
	ExtensionFunctions []string
	// ClockKeywords read the clock with no parentheses, as CURRENT_TIMESTAMP does everywhere.
	ClockKeywords []string
	// LikeEscape is the escape character of a LIKE that names none.
	LikeEscape string
	// LikeIgnoresCase holds whatever the collation.
	LikeIgnoresCase bool
	// RegexpFollowsCollation makes REGEXP ignore case where its operands' collation does.
	RegexpFollowsCollation bool
	// PerlWordBoundaries makes \b and \B in a regular expression what PostgreSQL writes as \y and \Y.
	PerlWordBoundaries bool
	// SymmetricBetween allows BETWEEN SYMMETRIC.
	SymmetricBetween bool
	// PostfixNotNull allows x NOT NULL.
	PostfixNotNull bool
	// IsComparesValues makes IS a null-safe equality of any two operands.
	IsComparesValues bool
	// TypedLiterals allow DATE '2024-01-31'.
	TypedLiterals bool
	// JoinsAdjacentStrings makes one string of 'a' 'b'.
	JoinsAdjacentStrings bool
	// HexStringsAreBits makes X'1F' bits instead of bytes.
	HexStringsAreBits bool
	// UnknownNamesAreStrings makes a string of a name in double quotes that no column has.
	UnknownNamesAreStrings bool
	// EnumsAreNumbers makes an ENUM its label's position where a number is wanted.
	EnumsAreNumbers bool
	// LengthCountsBytes holds even of text.
	LengthCountsBytes bool
	// SubstringTakesPattern makes a regular expression of a second argument that is text.
	SubstringTakesPattern bool
	// SubstringCountsFromEnd holds where the start is negative.
	SubstringCountsFromEnd bool
	// TrimRemovesWholeString holds where other engines remove any of the string's characters.
	TrimRemovesWholeString bool
}
