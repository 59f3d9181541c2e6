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
        for (java.util.List<Integer> own : rules.values())
          for (int item : own) {
            while (next.get(item) >= 0 && nullable.get(next.get(item))) ++item;
            if (next.get(item) < 0) nullable.set(~next.get(item));
          }
      for (int i = 0; i < KINDS_.length; ++i) symbols.put(KINDS_[i], i);
    }

    final int choice;
    final java.util.List<java.util.Map<Integer, java.util.List<int[]>>>
        columns = new java.util.ArrayList<>();
    java.util.Set<Integer> outer;
    boolean isOutside;

    Chart_(int choice, int item) {
      this.choice = choice;
      close(java.util.Collections.singletonList(new int[] {item - 1, OUTSIDE}));
    }
    void close(java.util.List<int[]> before) {
      int here = columns.size();
      java.util.Map<Integer, java.util.List<int[]>> waiting = new java.util.HashMap<>();
      java.util.Set<Long> seen = new java.util.HashSet<>();
      java.util.ArrayDeque<int[]> todo = new java.util.ArrayDeque<>();
      for (int[] e : before) todo.add(new int[] {e[0] + 1, e[1]});
      outer = new java.util.HashSet<>();
      isOutside = true;
      for (int[] e; (e = todo.poll()) != null; ) {
        if (!seen.add((long) e[1] * next.size() + e[0])) continue;
        int symbol = next.get(e[0]);
        if (symbol >= 0) {
          if (e[1] == OUTSIDE) outer.add(e[0]);
          else if (e[1] != here) isOutside = false;
          if (!waiting.containsKey(symbol))
            for (int item : get(rules, symbol)) todo.add(new int[] {item, here});
          at(waiting, symbol).add(e);
          if (nullable.get(symbol)) todo.add(new int[] {e[0] + 1, e[1]});
        } else if (e[1] == OUTSIDE) {
          for (int item : get(uses, ~symbol)) todo.add(new int[] {item, OUTSIDE});
        } else if (e[1] != here) {
          for (int[] user : get(columns.get(e[1]), ~symbol))
            todo.add(new int[] {user[0] + 1, user[1]});
        }
      }
      columns.add(waiting);
    }
    boolean advance(int kind) {
      java.util.List<int[]> items = columns.get(columns.size() - 1).get(symbols.get(kind));
      if (items != null) close(items);
      return items != null;
    }
  }

  private Token predictedAt_;
  private final java.util.Map<Integer, Integer> predicted_ = new java.util.HashMap<>();

  private int predict(int choice) {
    if (predictedAt_ != (predictedAt_ = getToken(1))) predicted_.clear();
    if (predicted_.containsKey(choice)) return predicted_.get(choice);
    java.util.List<Chart_> alive = new java.util.ArrayList<>();
    for (int item : Chart_.rules.get(choice)) alive.add(new Chart_(alive.size(), item));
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
    predicted_.put(choice, result);
    return result;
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
          for (int item : own.second) {
            while (nullable.count(next[item])) ++item;
            if (next[item] < 0 && nullable.insert(own.first).second) grew = true;
          }
      }
      for (int i = 0; i < count; ++i) symbols[kinds[i]] = i;
    }
    static const std::vector<int> &get(const std::map<int, std::vector<int> > &map, int key) {
      static const std::vector<int> none;
      return map.count(key) ? map.at(key) : none;
    }
  };
  struct Chart_ {
    enum { OUTSIDE = -1 };
    typedef std::vector<std::pair<int, int> > Items;
    int choice;
    std::vector<std::map<int, Items> > columns;
    std::set<int> outer;
    bool isOutside;
    void close(const Table_ &table, Items todo) {
      int here = (int) columns.size();
      std::map<int, Items> waiting;
      std::set<std::pair<int, int> > seen;
      outer.clear();
      isOutside = true;
      for (auto &e : todo) ++e.first;
      while (!todo.empty()) {
        std::pair<int, int> e = todo.back();
        todo.pop_back();
        if (!seen.insert(e).second) continue;
        int symbol = table.next[e.first];
        if (symbol >= 0) {
          if (e.second == OUTSIDE) outer.insert(e.first);
          else if (e.second != here) isOutside = false;
          if (!waiting.count(symbol))
            for (int item : Table_::get(table.rules, symbol)) todo.emplace_back(item, here);
          waiting[symbol].push_back(e);
          if (table.nullable.count(symbol)) todo.emplace_back(e.first + 1, e.second);
        } else if (e.second == OUTSIDE) {
          for (int item : Table_::get(table.uses, ~symbol)) todo.emplace_back(item, OUTSIDE);
        } else if (e.second != here) {
          for (const auto &user : columns[e.second][~symbol])
            todo.emplace_back(user.first + 1, user.second);
        }
      }
      columns.push_back(waiting);
    }
  };

  int predictedAt_ = -1;
  std::map<int, int> predicted_;

  int predict(int choice) {
    const Table_ &table = table_();
    if (predictedAt_ != la->pos) predicted_.clear();
    predictedAt_ = la->pos;
    if (predicted_.count(choice)) return predicted_[choice];
    std::vector<Chart_> alive;
    for (int item : table.rules.at(choice)) {
      alive.emplace_back();
      alive.back().choice = (int) alive.size() - 1;
      alive.back().close(table, Chart_::Items(1, std::make_pair(item - 1, -1)));
    }
    int result = (int) alive.size() - 1;
    scanner->ResetPeek();
    for (int kind = la->kind; alive.size() > 1; kind = kind ? scanner->Peek()->kind : 0) {
      std::vector<Chart_> left;
      for (Chart_ &own : alive) {
        if (!table.symbols.count(kind) || !own.columns.back().count(table.symbols.at(kind)))
          continue;
        own.close(table, own.columns.back()[table.symbols.at(kind)]);
        bool stays = true;
        for (const Chart_ &earlier : left)
          stays = stays && kind != _EOF &&
                  !(own.isOutside && std::includes(earlier.outer.begin(), earlier.outer.end(),
                                                   own.outer.begin(), own.outer.end()));
        if (stays) left.push_back(std::move(own));
      }
      alive.swap(left);
      if (!alive.empty()) result = alive[0].choice;
    }
    return predicted_[choice] = result;
  }
)";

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
  return Text + "  };\n" + JavaCode;
}

std::string generators::cxxPredictor(Port &P) {
  std::string Text = std::string(Explanation) + (CxxCode + 1) +
                     "  static const Table_ &table_() {\n"
                     "    static const int kinds[] = {\n" +
                     listKinds(P, "_") +
                     "    };\n    static const int rules[] = {\n";
  for (const std::string &Line : predictionTable(P))
    Text += "      " + Line + "\n";
  return Text +
         "    };\n"
         "    static const Table_ table(rules, rules + sizeof rules / sizeof "
         "*rules,\n"
         "                              kinds, sizeof kinds / sizeof *kinds);\n"
         "    return table;\n  }\n";
}
