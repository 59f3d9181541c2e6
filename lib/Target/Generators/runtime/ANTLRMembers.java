/// What an ANTLR port adds to its parser and its lexer. Template.h says how this
/// is filled in. ANTLRMembers.h, .py and .js do the same for the other targets.
// #if WITH_STAND_INS
import org.antlr.v4.runtime.*;
abstract class ANTLRMembers extends Lexer {
    int
// #endif
GF_VARIABLES
// #if WITH_STAND_INS
    ;
// #endif
// #if WITH_HOOKS
    /** Called where Bison's parser would reduce the rule. */
    protected void reduce(int rule) {}
// #endif
// #if WITH_CONDITION_STACK

    private final java.util.ArrayDeque<Integer> conditions = new java.util.ArrayDeque<>();
    private void pushCondition() { conditions.push(condition); }
    private void popCondition() { condition = conditions.pop(); }
// #endif
// #if WITH_GIVING_BACK

    // Leaves the last characters of the match to be scanned again.
    private void giveBack(int count) {
        int end = _input.index() - count;
        _input.seek(_tokenStartCharIndex);
        setLine(_tokenStartLine);
        setCharPositionInLine(_tokenStartCharPositionInLine);
        while (_input.index() < end)
            getInterpreter().consume(_input);
    }
// #endif
// #if WITH_MARK

    // As yyless(), but it counts from where mark() stands in the rule.
    private void less(int count) { giveBack(_input.index() - marked - count); }
    private void mark() { marked = _input.index(); }
    private int marked;
// #endif
// #if WITH_END_RULES

    // ANTLR would not try the rules for EOF after the last token.
    @Override public Token nextToken() {
        Token token = super.nextToken();
        if (token.getType() != EOF || !_hitEOF || hasEnded != 0)
            return token;
        _hitEOF = false;
        return super.nextToken();
    }
// #endif
// #if WITH_STAND_INS
    int condition, hasEnded;
}
// #endif
