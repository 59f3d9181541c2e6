//===- Statements.cpp - The paths through statements ----------------------===//

#include "Walker.h"

using namespace gramfold;
using namespace gramfold::ownership;

Walker::Walker(Calls &Known, ArrayRef<Node *> Bodies)
    : Known(Known), Code(Known.Code) {
  for (Node *Body : Bodies)
    ccode::forEachNode(*Body, [&](Node &Each) {
      if (Each.What == Kind::If)
        for (size_t I = 0; I + 1 < Each.Parts.size(); I += 2)
          countTests(*Each.Parts[I]);
      else if (Each.What == Kind::While || Each.What == Kind::Switch ||
               Each.What == Kind::Conditional)
        countTests(*Each.Parts[0]);
    });
}

std::vector<Ending> Walker::run(Node &Body, PathSet Entry,
                                const Reduction *Own) {
  Action = Own;
  Here = Own ? Own->Code : SourceRange();
  for (Path &Each : walk(Body, std::move(Entry)))
    Ends.push_back({Exit::Normal, std::move(Each)});
  // What is left has jumped back, or into another action.
  HasGivenUp |= llvm::any_of(
      Gotos, [](const auto &Label) { return !Label.second.empty(); });
  return std::exchange(Ends, {});
}

void Walker::moveTo(Node &Part) {
  if (SourceRange Place =
          Action ? Code.placeOf(Part, Action->Code) : SourceRange();
      Place.isValid())
    Here = Place;
}

PathSet Walker::join(PathSet Paths, PathSet More) {
  llvm::move(More, std::back_inserter(Paths));
  HasGivenUp |= !mergePaths(Paths);
  return HasGivenUp ? PathSet() : Paths;
}

PathSet Walker::leave(Exit How, StringRef Word, PathSet In) {
  for (Path &Each : join(std::move(In), {}))
    Ends.push_back({How, std::move(Each), Word, Here});
  return {};
}

void Walker::declare(Node &Declared, Path &S) {
  Node Name{Kind::Name, Declared.Text};
  S.forget(Declared.Text);
  if (Declared.Parts.empty())
    return;
  Node *Initial = Declared.Parts[0];
  bool IsPointer = Locals.lookup(Declared.Text);
  if (!IsPointer && llvm::is_contained(Declared.Type, "string") &&
      !llvm::is_contained(Declared.Type, "<"))
    return read(evaluate(*Initial, S), S);
  // These are the arguments of a constructor.
  for (; Initial->What == Kind::Binary && Initial->Text == ",";
       Initial = Initial->Parts[0])
    store(evaluate(*Initial->Parts[1], S), S);
  assign(Name, evaluate(*Initial, S), S);
}

PathSet Walker::walkIf(Node &Chain, PathSet In) {
  PathSet Out;
  for (size_t I = 0; I < Chain.Parts.size(); I += 2) {
    if (I + 1 == Chain.Parts.size())
      return join(std::move(Out), walk(*Chain.Parts[I], std::move(In)));
    Branches Ways = split(*Chain.Parts[I], std::move(In));
    Out = join(std::move(Out), walk(*Chain.Parts[I + 1], std::move(Ways.True)));
    In = std::move(Ways.False);
  }
  return join(std::move(Out), std::move(In));
}

PathSet Walker::walkLoop(Node &Loop, PathSet In) {
  std::string Constant = constantOf(*Loop.Parts[0]);
  Branches Ways = Loop.What == Kind::Do ? Branches{std::move(In), {}}
                                        : split(*Loop.Parts[0], std::move(In));
  // Lists are rarely empty, and nothing here says when.
  for (Path &Each : Ways.False)
    Each.IsDoubtful |=
        !Each.Assumptions.empty() && Each.Assumptions.back().Place == Here;
  Enclosing.emplace_back();
  PathSet Out = walk(*Loop.Parts[1], std::move(Ways.True));
  Jumps Own = std::move(Enclosing.back());
  Enclosing.pop_back();
  Out = join(std::move(Out), std::move(Own.Continued));
  if (Loop.Parts.size() > 2)
    Out = walk(*Loop.Parts[2], std::move(Out));
  // A later round may break out, and knows less than the first.
  if (Constant != "0")
    ccode::forEachNode(Loop, [&](Node &Each) {
      if (Each.What == Kind::Assign)
        for (Path &Own : Out)
          if (std::string Name = textOf(*Each.Parts[0]);
              Own.variable(Name).Pointers.empty())
            Own.forget(Name);
    });
  for (Path &Each : Out)
    Each.IsDoubtful |= !Constant.empty() && Constant != "0";
  return join(join(std::move(Out), std::move(Own.Broken)),
              std::move(Ways.False));
}

PathSet Walker::walkSwitch(Node &Switch, PathSet In) {
  Node &Subject = *Switch.Parts[0];
  Enclosing.push_back(
      {.Waiting = walkExpression(Subject, std::move(In)), .Subject = &Subject});
  PathSet Out = walk(*Switch.Parts[1], {});
  Jumps Own = std::move(Enclosing.back());
  Enclosing.pop_back();
  // The cases may well be all that there are.
  for (Path &Each : Own.Waiting)
    Each.IsDoubtful = true;
  return join(join(std::move(Out), std::move(Own.Broken)),
              Own.HasDefault ? PathSet() : std::move(Own.Waiting));
}

PathSet Walker::walkCase(Node &Case, PathSet In) {
  auto Switch = llvm::find_if(llvm::reverse(Enclosing),
                              [](const Jumps &Each) { return Each.Subject; });
  if (Switch == Enclosing.rend())
    return In;
  if (Case.Parts.empty()) {
    Switch->HasDefault = true;
    // It is often there for what cannot happen.
    PathSet Rest = Switch->Waiting;
    for (Path &Each : Rest)
      Each.IsDoubtful = true;
    return join(std::move(In), std::move(Rest));
  }
  moveTo(Case);
  Branches Ways;
  Comparison Test{Switch->Subject, textOf(*Case.Parts[0]), true};
  for (Path &Each : std::exchange(Switch->Waiting, {}))
    compare(Test, std::move(Each), {}, Ways);
  for (Path &Each : Ways.True)
    Each.Assumptions.push_back({Here, true});
  Switch->Waiting = std::move(Ways.False);
  return join(std::move(In), std::move(Ways.True));
}

PathSet Walker::walkExpression(Node &Expression, PathSet In) {
  moveTo(Expression);
  StringRef Word = Expression.Text;
  if (Expression.What == Kind::Name &&
      ccode::isOneOf(Word, {"YYERROR", "YYABORT", "YYACCEPT", "YYNOMEM"}))
    return leave(Word == "YYERROR" ? Exit::Error : Exit::Abort, Word,
                 std::move(In));
  if (Expression.What == Kind::Binary && ccode::isOneOf(Word, {"&&", "||"})) {
    Branches Ways = split(Expression, std::move(In));
    return join(std::move(Ways.True), std::move(Ways.False));
  }
  if (Expression.What == Kind::Call && Expression.Parts.size() == 2 &&
      Expression.Parts[0]->Text == "assert")
    return split(*Expression.Parts[1], std::move(In)).True;
  // Each side of a `?:` gets a path of its own.
  Node &Last =
      Expression.What == Kind::Assign ? *Expression.Parts[1] : Expression;
  if (Last.What == Kind::Conditional) {
    Branches Ways = split(*Last.Parts[0], std::move(In));
    auto Side = [&](Node &Chosen, PathSet Paths) {
      Node Assignment = Expression;
      Assignment.Parts.back() = &Chosen;
      return walkExpression(&Last == &Expression ? Chosen : Assignment,
                            std::move(Paths));
    };
    PathSet First = Side(*Last.Parts[1], std::move(Ways.True));
    return join(std::move(First), Side(*Last.Parts[2], std::move(Ways.False)));
  }
  for (Path &Each : In)
    evaluate(Expression, Each);
  return join(std::move(In), {});
}

PathSet Walker::walk(Node &Statement, PathSet In) {
  switch (Statement.What) {
  case Kind::Block:
    for (Node *Part : Statement.Parts)
      In = walk(*Part, std::move(In));
    return In;
  case Kind::If:
    return walkIf(Statement, std::move(In));
  case Kind::While:
  case Kind::Do:
    return walkLoop(Statement, std::move(In));
  case Kind::Switch:
    return walkSwitch(Statement, std::move(In));
  case Kind::Case:
    return walkCase(Statement, std::move(In));
  case Kind::Label:
    return join(std::move(In), std::exchange(Gotos[Statement.Text], {}));
  case Kind::Goto:
    llvm::move(In, std::back_inserter(Gotos[Statement.Text]));
    return {};
  case Kind::Break:
  case Kind::Continue:
    for (Jumps &Outer : llvm::reverse(Enclosing))
      if (Statement.What == Kind::Break || !Outer.Subject) {
        llvm::move(In, std::back_inserter(Statement.What == Kind::Break
                                              ? Outer.Broken
                                              : Outer.Continued));
        return {};
      }
    // In yyparse, this ends the action.
    return leave(Exit::Normal, "break", std::move(In));
  case Kind::Return:
    moveTo(Statement);
    for (Path &Each : In)
      if (Value Result = Statement.Parts.empty()
                             ? Value()
                             : evaluate(*Statement.Parts[0], Each);
          !Action)
        Each.Variables["$$"] = std::move(Result);
    return leave(Exit::Return, "return", std::move(In));
  default:
    return walkExpression(Statement, std::move(In));
  }
}
