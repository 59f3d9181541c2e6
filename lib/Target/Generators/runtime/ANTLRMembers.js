/// As ANTLRMembers.java, for JavaScript.
var members = GF_CLASS.prototype;
GF_VARIABLES
// #if WITH_HOOKS
// Called where the parser that Bison makes would reduce the rule.
members.reduce = function(rule) {};
// #endif
// #if WITH_CONDITION_STACK

members.pushCondition = function() { this.conditions = [this.condition, this.conditions]; };
members.popCondition = function() { [this.condition, this.conditions] = this.conditions; };
// #endif
// #if WITH_GIVING_BACK

// Leaves the last characters of the match to be scanned again.
members.giveBack = function(count) {
    var end = this._input.index - count;
    this._input.seek(this._tokenStartCharIndex);
    this.line = this._tokenStartLine;
    this.column = this._tokenStartColumn;
    while (this._input.index < end)
        this._interp.consume(this._input);
};
// #endif
// #if WITH_MARK

// As yyless(), but it counts from where mark() stands in the rule.
members.less = function(count) { this.giveBack(this._input.index - this.marked - count); };
members.mark = function() { this.marked = this._input.index; };
// #endif
// #if WITH_END_RULES

// ANTLR would not try the rules for EOF after the last token.
members.nextToken = function() {
    var token = antlr4.Lexer.prototype.nextToken.call(this);
    if (token.type !== antlr4.Token.EOF || !this._hitEOF || this.hasEnded)
        return token;
    this._hitEOF = false;
    return antlr4.Lexer.prototype.nextToken.call(this);
};
// #endif
