//===- Predictors.cpp - Prediction in Java and in C++ ---------------------===//
//
// These do what Chart and Decisions::predict do; see Note [Prediction].
//
//===----------------------------------------------------------------------===//

#include "Guards.h"

using namespace gramfold;
using namespace gramfold::generators;

static constexpr const char *Explanation = R"(
  // predict(n) follows each alternative of choice n through the tokens ahead,
  // with an Earley recogniser, and returns the index of the one that is left.
  // The table is this grammar, so port it anew after a change of the rules.
)";

static constexpr const char *JavaCode = R"(
  private static final class Chart_ {
    static final int OUTSIDE = -1;
    // For each item its next symbol, or the complement of its nonterminal.
    static final java.util.List<Integer> next = new java.util.ArrayList<>();
    static final java.util.Map<Integer, java.util.List<Integer>>
        rules = new java.util.HashMap<>(), uses = new java.util.HashMap<>();
    static final java.util.Map<Integer, Integer> symbols = new java.util.HashMap<>();
    static final java.util.BitSet nullable = new java.util.BitSet();
    static <T> java.util.List<T> at(java.util.Map<Integer, java.util.List<T>> map, int key) {
      if (!map.containsKey(key)) map.put(key, new java.util.ArrayList<T>());
      return map.get(key);
    }
    static <T> java.util.List<T> get(java.util.Map<Integer, java.util.List<T>> map, int key) {
      return map.containsKey(key) ? map.get(key) : java.util.Collections.<T>emptyList();
    }
    static boolean isNullable(int item) {
      while (next.get(item) >= 0 && nullable.get(next.get(item))) ++item;
      return next.get(item) < 0;
    }
    static {
      java.util.Scanner in = new java.util.Scanner(String.join("", RULES_)).useDelimiter(",");
      while (in.hasNextInt()) {
        int lhs = in.nextInt();
        at(rules, lhs).add(next.size());
        for (int left = in.nextInt(); left > 0; --left) {
          next.add(in.nextInt());
          at(uses, next.get(next.size() - 1)).add(next.size());
        }
        next.add(~lhs);
      }
      for (int known = -1; known != (known = nullable.cardinality()); )
        for (java.util.Map.Entry<Integer, java.util.List<Integer>> own : rules.entrySet())
          for (int item : own.getValue())
            if (isNullable(item)) nullable.set(own.getKey());
      for (int i = 0; i < KINDS_.length; ++i) symbols.put(KINDS_[i], i);
    }

    // The choice is negative in the chart that follows the whole input.
    final int choice, firstOwn;
    final Chart_ input;
    final java.util.List<java.util.Map<Integer, java.util.List<int[]>>>
        columns = new java.util.ArrayList<>();
    // What the last column was made from, and the rules chosen there.
    java.util.List<int[]> kernel;
    final java.util.Map<Integer, java.util.List<Integer>> chosen = new java.util.HashMap<>();
    java.util.Set<Long> outer;
    boolean isOutside;

    Chart_(int choice, int item, Chart_ input) {
      this.choice = choice;
      this.input = input;
      firstOwn = input == null ? 0 : input.columns.size();
      close(java.util.Collections.singletonList(new int[] {item - 1, firstOwn - 1}));
    }
    void close(java.util.List<int[]> before) {
      int here = firstOwn + columns.size();
      java.util.Map<Integer, java.util.List<int[]>> waiting = new java.util.HashMap<>();
      java.util.Set<Long> seen = new java.util.HashSet<>();
      java.util.BitSet begun = new java.util.BitSet();
      java.util.ArrayDeque<int[]> todo = new java.util.ArrayDeque<>();
      for (int[] e : kernel = before) todo.add(new int[] {e[0] + 1, e[1]});
      outer = new java.util.HashSet<>();
      isOutside = true;
      for (int[] e; (e = todo.poll()) != null; ) {
        long key = (long) e[1] * next.size() + e[0];
        if (!seen.add(key)) continue;
        int symbol = next.get(e[0]);
        if (symbol >= 0) {
          if (e[1] < firstOwn) outer.add(key);
          else if (e[1] != here) isOutside = false;
          boolean isTurn = choice < 0 && next.get(e[0] + 1) == ~symbol;
          java.util.List<Integer> only = chosen.get(symbol);
          if (isTurn || !begun.get(symbol))
            for (int item : only != null ? only : get(rules, symbol))
              todo.add(new int[] {item, isTurn ? e[1] : here});
          if (!isTurn) begun.set(symbol);
          at(waiting, symbol).add(e);
          if (only != null ? isNullable(only.get(0)) : nullable.get(symbol))
            todo.add(new int[] {e[0] + 1, e[1]});
        } else if (e[1] == OUTSIDE) {
          for (int item : get(uses, ~symbol)) todo.add(new int[] {item, OUTSIDE});
        } else if (e[1] != here) {
          for (int[] user : get(
              e[1] < firstOwn ? input.columns.get(e[1]) : columns.get(e[1] - firstOwn), ~symbol))
            todo.add(new int[] {user[0] + 1, user[1]});
        }
      }
      columns.add(waiting);
    }
    boolean advance(int kind) {
      java.util.List<int[]> items = columns.get(columns.size() - 1).get(symbols.get(kind));
      chosen.clear();
      if (items != null) close(items);
      return items != null;
    }
    void commit(int symbol, int index) {
      chosen.put(symbol, rules.get(symbol).subList(index, index + 1));
      columns.remove(columns.size() - 1);
      close(kernel);
    }
  }

  private Chart_ input_;
  private Token predictedAt_;
  private final java.util.Map<Integer, Integer> predicted_ = new java.util.HashMap<>();

  private int predict(int choice) {
    if (predictedAt_ != (predictedAt_ = getToken(1))) predicted_.clear();
    if (predicted_.containsKey(choice)) return predicted_.get(choice);
    @CATCH_UP@java.util.List<Chart_> alive = new java.util.ArrayList<>();
    for (int item : Chart_.rules.get(choice)) alive.add(new Chart_(alive.size(), item, input_));
    int result = alive.size() - 1;
    for (int at = 1; alive.size() > 1; ++at) {
      int kind = getToken(at).kind;
      java.util.List<Chart_> left = new java.util.ArrayList<>();
      for (Chart_ own : alive) {
        boolean stays = own.advance(kind);
        for (Chart_ earlier : left)
          stays &= kind != EOF && !(own.isOutside && earlier.outer.containsAll(own.outer));
        if (stays) left.add(own);
      }
      if (!(alive = left).isEmpty()) result = alive.get(0).choice;
    }
    if (input_ != null) input_.commit(choice, result);
    predicted_.put(choice, result);
    return result;
  }
)";

static constexpr const char *JavaContext = R"(
  // Some choices depend on what came before, so input_ follows all the input.
  private Token followed_;

  private void startInput_() {
    followed_ = token;
    input_ = new Chart_(-1, Chart_.rules.get(@START@).get(0), null);
  }

  private void catchUp_() {
    while (input_ != null && followed_ != token) {
      int kind = (followed_ = followed_.next).kind, last = input_.columns.size() - 1;
      if (!input_.advance(kind)) {
        input_ = null;
        return;
      }
      // Only the rules that the token began are needed again.
      java.util.Map<Integer, java.util.List<int[]>>
          all = input_.columns.get(last), kept = new java.util.HashMap<>(4);
      java.util.ArrayDeque<int[]> todo = new java.util.ArrayDeque<>(all.get(Chart_.symbols.get(kind)));
      for (int[] e; (e = todo.poll()) != null; ) {
        int end = e[0];
        while (Chart_.next.get(end) >= 0) ++end;
        int lhs = ~Chart_.next.get(end);
        if (e[1] == last && kept.put(lhs, Chart_.get(all, lhs)) == null) todo.addAll(kept.get(lhs));
      }
      input_.columns.set(last, kept);
    }
  }
)";

static constexpr const char *CxxCode = R"(
  struct Table_ {
    // For each item its next symbol, or the complement of its nonterminal.
    std::vector<int> next;
    std::map<int, std::vector<int> > rules, uses;
    std::map<int, int> symbols;
    std::set<int> nullable;
    Table_(const int *in, const int *end, const int *kinds, int count) {
      while (in != end) {
        int lhs = *in++;
        rules[lhs].push_back((int) next.size());
        for (int left = *in++; left > 0; --left) {
          next.push_back(*in);
          uses[*in++].push_back((int) next.size());
        }
        next.push_back(~lhs);
      }
      for (bool grew = true; grew; ) {
        grew = false;
        for (const auto &own : rules)
          for (int item : own.second)
            if (isNullable(item) && nullable.insert(own.first).second) grew = true;
      }
      for (int i = 0; i < count; ++i) symbols[kinds[i]] = i;
    }
    bool isNullable(int item) const {
      while (nullable.count(next[item])) ++item;
      return next[item] < 0;
    }
    static const std::vector<int> &get(const std::map<int, std::vector<int> > &map, int key) {
      static const std::vector<int> none;
      return map.count(key) ? map.at(key) : none;
    }
  };
  struct Chart_ {
    enum { OUTSIDE = -1 };
    typedef std::vector<std::pair<int, int> > Items;
    // The choice is negative in the chart that follows the whole input.
    int choice, firstOwn;
    const Chart_ *input;
    std::vector<std::map<int, Items> > columns;
    // What the last column was made from, and the rules chosen there.
    Items kernel;
    std::map<int, std::vector<int> > chosen;
    std::set<std::pair<int, int> > outer;
    bool isOutside;
    Chart_(const Table_ &table, int choice, int item, const Chart_ *input)
        : choice(choice), firstOwn(input ? (int) input->columns.size() : 0), input(input) {
      close(table, Items(1, std::make_pair(item - 1, firstOwn - 1)));
    }
    void close(const Table_ &table, Items todo) {
      int here = firstOwn + (int) columns.size();
      std::map<int, Items> waiting;
      std::set<std::pair<int, int> > seen;
      std::set<int> begun;
      outer.clear();
      isOutside = true;
      kernel = todo;
      for (auto &e : todo) ++e.first;
      while (!todo.empty()) {
        std::pair<int, int> e = todo.back();
        todo.pop_back();
        if (!seen.insert(e).second) continue;
        int symbol = table.next[e.first];
        if (symbol >= 0) {
          if (e.second < firstOwn) outer.insert(e);
          else if (e.second != here) isOutside = false;
          bool isTurn = choice < 0 && table.next[e.first + 1] == ~symbol;
          bool isChosen = chosen.count(symbol) != 0;
          if (isTurn || begun.insert(symbol).second)
            for (int item : Table_::get(isChosen ? chosen : table.rules, symbol))
              todo.emplace_back(item, isTurn ? e.second : here);
          waiting[symbol].push_back(e);
          if (isChosen ? table.isNullable(chosen[symbol][0]) : table.nullable.count(symbol) != 0)
            todo.emplace_back(e.first + 1, e.second);
        } else if (e.second == OUTSIDE) {
          for (int item : Table_::get(table.uses, ~symbol)) todo.emplace_back(item, OUTSIDE);
        } else if (e.second != here) {
          const std::map<int, Items> &origin =
              e.second < firstOwn ? input->columns[e.second] : columns[e.second - firstOwn];
          if (origin.count(~symbol))
            for (const auto &user : origin.at(~symbol))
              todo.emplace_back(user.first + 1, user.second);
        }
      }
      columns.push_back(std::move(waiting));
    }
    bool advance(const Table_ &table, int kind) {
      if (!table.symbols.count(kind) || !columns.back().count(table.symbols.at(kind)))
        return false;
      chosen.clear();
      close(table, columns.back()[table.symbols.at(kind)]);
      return true;
    }
    void commit(const Table_ &table, int symbol, int index) {
      chosen[symbol].assign(1, table.rules.at(symbol)[index]);
      columns.pop_back();
      close(table, kernel);
    }
  };

  std::shared_ptr<Chart_> input_;
  int predictedAt_ = -1;
  std::map<int, int> predicted_;

  int predict(int choice) {
    const Table_ &table = table_();
    if (predictedAt_ != la->pos) predicted_.clear();
    predictedAt_ = la->pos;
    if (predicted_.count(choice)) return predicted_[choice];
    @CATCH_UP@std::vector<Chart_> alive;
    for (int item : table.rules.at(choice))
      alive.emplace_back(table, (int) alive.size(), item, input_.get());
    int result = (int) alive.size() - 1;
    scanner->ResetPeek();
    for (int kind = la->kind; alive.size() > 1; kind = kind ? scanner->Peek()->kind : 0) {
      std::vector<Chart_> left;
      for (Chart_ &own : alive) {
        bool stays = own.advance(table, kind);
        for (const Chart_ &earlier : left)
          stays = stays && kind != _EOF &&
                  !(own.isOutside && std::includes(earlier.outer.begin(), earlier.outer.end(),
                                                   own.outer.begin(), own.outer.end()));
        if (stays) left.push_back(std::move(own));
      }
      alive.swap(left);
      if (!alive.empty()) result = alive[0].choice;
    }
    if (input_) input_->commit(table, choice, result);
    return predicted_[choice] = result;
  }
)";

// The scanner frees the tokens behind the parser, so these are noted at first.
static constexpr const char *CxxContext = R"(
  // Some choices depend on what came before, so input_ follows all the input.
  std::vector<std::pair<int, int> > kindsAndPlaces_;

  void startInput_() {
    scanner->ResetPeek();
    kindsAndPlaces_.clear();
    for (Token *next = la; next->kind != _EOF; next = scanner->Peek())
      kindsAndPlaces_.emplace_back(next->kind, next->pos);
    input_ = std::make_shared<Chart_>(table_(), -1, table_().rules.at(@START@)[0], nullptr);
  }

  void catchUp_() {
    const Table_ &table = table_();
    while (input_) {
      size_t last = input_->columns.size() - 1;
      if (last == kindsAndPlaces_.size() ||
          (la->kind != _EOF && kindsAndPlaces_[last].second >= la->pos))
        return;
      int kind = kindsAndPlaces_[last].first;
      if (!input_->advance(table, kind)) return input_.reset();
      // Only the rules that the token began are needed again.
      std::map<int, Chart_::Items> &all = input_->columns[last], kept;
      for (Chart_::Items todo = all[table.symbols.at(kind)]; !todo.empty(); ) {
        std::pair<int, int> e = todo.back();
        todo.pop_back();
        while (table.next[e.first] >= 0) ++e.first;
        int lhs = ~table.next[e.first];
        if (e.second == (int) last && kept.emplace(lhs, all[lhs]).second)
          todo.insert(todo.end(), all[lhs].begin(), all[lhs].end());
      }
      all.swap(kept);
    }
  }
)";

/// \p Code, and \p Context if the port needs that.
static std::string fillIn(Port &P, StringRef Code, StringRef Context) {
  auto [Front, Back] = Code.split("@CATCH_UP@");
  if (!P.decisions().UsesContext)
    return (Front + Back).str();
  auto [Head, Tail] = Context.split("@START@");
  return (Front + "catchUp_();\n    " + Back + Head +
          Twine(tableNumber(P, P.facts().flat().accept())) + Tail)
      .str();
}

/// The constants of the tokens, in the order of the table.
static std::string listKinds(const Port &P, StringRef Prefix) {
  constexpr size_t Width = 78;
  std::string Text = "      " + Prefix.str() + "EOF,";
  size_t LineStart = 0;
  for (SymbolId Token : P.Tokens) {
    std::string Word = " " + Prefix.str() + P.Names[Token] + ",";
    if (Text.size() - LineStart + Word.size() > Width) {
      LineStart = Text.size() + 1;
      Text += "\n     ";
    }
    Text += Word;
  }
  return Text + "\n";
}

std::string generators::javaPredictor(Port &P) {
  std::string Text = Explanation;
  Text += "  private static final int[] KINDS_ = {\n" + listKinds(P, "") +
          "  };\n  private static final String[] RULES_ = {\n";
  for (const std::string &Line : predictionTable(P))
    Text += "      \"" + Line + "\",\n";
  return Text + "  };\n" + fillIn(P, JavaCode, JavaContext);
}

std::string generators::cxxPredictor(Port &P) {
  std::string Text =
      std::string(Explanation) + fillIn(P, CxxCode + 1, CxxContext) +
      "  static const Table_ &table_() {\n"
      "    static const int kinds[] = {\n" +
      listKinds(P, "_") + "    };\n    static const int rules[] = {\n";
  for (const std::string &Line : predictionTable(P))
    Text += "      " + Line + "\n";
  return Text +
         "    };\n"
         "    static const Table_ table(rules, rules + sizeof rules / sizeof "
         "*rules,\n"
         "                              kinds, sizeof kinds / sizeof *kinds);\n"
         "    return table;\n  }\n";
}
