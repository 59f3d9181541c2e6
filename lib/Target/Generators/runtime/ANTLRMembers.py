# /// As ANTLRMembers.java, for Python.
# #if WITH_STAND_INS
from antlr4 import Token
GF_VARIABLES = 0
# #endif
GF_VARIABLES
# #if WITH_HOOKS


def reduce(self, rule: int) -> None:
    """Called where the parser that Bison makes would reduce the rule."""
# #endif
# #if WITH_CONDITION_STACK


conditions = ()


def pushCondition(self) -> None:
    self.conditions = (self.condition, self.conditions)


def popCondition(self) -> None:
    self.condition, self.conditions = self.conditions
# #endif
# #if WITH_GIVING_BACK


def giveBack(self, count: int) -> None:
    """Leaves the last characters of the match to be scanned again."""
    end = self._input.index - count
    self._input.seek(self._tokenStartCharIndex)
    self.line, self.column = self._tokenStartLine, self._tokenStartColumn
    while self._input.index < end:
        self._interp.consume(self._input)
# #endif
# #if WITH_MARK


def less(self, count: int) -> None:
    """As yyless(), but it counts from where mark() stands in the rule."""
    self.giveBack(self._input.index - self.marked - count)


def mark(self) -> None:
    self.marked = self._input.index
# #endif
# #if WITH_END_RULES


def nextToken(self) -> Token:
    """ANTLR would not try the rules for EOF after the last token."""
    token = super().nextToken()
    if token.type != Token.EOF or not self._hitEOF or self.hasEnded:
        return token
    self._hitEOF = False
    return super().nextToken()
# #endif
