/// As ANTLRMembers.java, for C++.
GF_VARIABLES
#if WITH_HOOKS
  // Called where Bison's parser would reduce the rule.
  virtual void reduce(int) {}
#endif
#if WITH_CONDITION_STACK

  std::vector<int> conditions;
  void pushCondition() { conditions.push_back(condition); }
  void popCondition() {
    if (conditions.empty())
      throw antlr4::EmptyStackException();
    condition = conditions.back();
    conditions.pop_back();
  }
#endif
#if WITH_GIVING_BACK

  // Leaves the last characters of the match to be scanned again.
  void giveBack(size_t count) {
    size_t end = _input->index() - count;
    _input->seek(tokenStartCharIndex);
    setLine(tokenStartLine);
    setCharPositionInLine(tokenStartCharPositionInLine);
    while (_input->index() < end)
      getInterpreter<antlr4::atn::LexerATNSimulator>()->consume(_input);
  }
#endif
#if WITH_MARK

  // As yyless(), but it counts from where mark() stands in the rule.
  void less(size_t count) { giveBack(_input->index() - marked - count); }
  void mark() { marked = _input->index(); }
  size_t marked = 0;
#endif
#if WITH_END_RULES

  // ANTLR would not try the rules for EOF after the last token.
  std::unique_ptr<antlr4::Token> nextToken() override {
    std::unique_ptr<antlr4::Token> next = antlr4::Lexer::nextToken();
    if (next->getType() != EOF || !hitEOF || hasEnded != 0)
      return next;
    hitEOF = false;
    return antlr4::Lexer::nextToken();
  }
#endif
