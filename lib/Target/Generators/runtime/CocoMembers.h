/// What a Coco/R port adds to its parser class. Template.h says how this is
/// filled in. Chart_ and predict() do what Analysis/Prediction.cpp does, which
/// is how gramfold can try a port without running it.
#if WITH_PREDICTION
#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <vector>

#endif
/// The grammar's COMPILER line, after which Coco/R takes members.
GF_COMPILER
#if WITH_TOKEN_TESTS

  // The kind of the nth token from here.
  int ahead(int n) {
    Token *next = la;
    for (scanner->ResetPeek(); n > 1; --n) next = scanner->Peek();
    return next->kind;
  }
#endif
#if WITH_PREDICTION

  // predict(n) follows each alternative of choice n through the tokens ahead,
  // with an Earley recogniser, and returns the index of the one that is left.
  // The table is this grammar, so port it anew after a change of the rules.
  struct Table_ {
    // For each item its next symbol, or the complement of its nonterminal.
    std::vector<int> next;
    std::map<int, std::vector<int> > rules, uses;
    std::map<int, int> symbols;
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
      std::set<int> begun, empty;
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
          if (empty.count(symbol)) todo.emplace_back(e.first + 1, e.second);
        } else if (e.second == OUTSIDE) {
          for (int item : Table_::get(table.uses, ~symbol)) todo.emplace_back(item, OUTSIDE);
        } else if (e.second != here || empty.insert(~symbol).second) {
          const std::map<int, Items> &origin = e.second == here ? waiting
              : e.second < firstOwn ? input->columns[e.second] : columns[e.second - firstOwn];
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

  int predictedAt_ = -1;
  std::map<int, int> predicted_;
  // Whether an alternative has ever dropped out for an earlier one.
  bool hadTie_ = false;

  int predict(int choice) {
    if (predictedAt_ != la->pos) predicted_.clear();
    predictedAt_ = la->pos;
    if (predicted_.count(choice)) return predicted_[choice];
#if WITH_CONTEXT
    int result = hadTie_ ? 0 : follow_(choice, nullptr);
    if (hadTie_) {
      catchUp_();
      result = follow_(choice, input_.get());
      if (input_) input_->commit(table_(), choice, result);
    }
#else
    int result = follow_(choice, nullptr);
#endif
    return predicted_[choice] = result;
  }

  int follow_(int choice, const Chart_ *input) {
    const Table_ &table = table_();
    std::vector<Chart_> alive;
    for (int item : table.rules.at(choice))
      alive.emplace_back(table, (int) alive.size(), item, input);
    int result = (int) alive.size() - 1;
    scanner->ResetPeek();
    for (int kind = la->kind; alive.size() > 1; kind = kind ? scanner->Peek()->kind : 0) {
      std::vector<Chart_> left;
      for (Chart_ &own : alive) {
        if (!own.advance(table, kind)) continue;
        bool ties = false;
        for (const Chart_ &earlier : left)
          ties = ties || kind == _EOF ||
                 (own.isOutside && std::includes(earlier.outer.begin(), earlier.outer.end(),
                                                 own.outer.begin(), own.outer.end()));
        hadTie_ = hadTie_ || ties;
        if (!ties) left.push_back(std::move(own));
      }
      alive.swap(left);
      if (!alive.empty()) result = alive[0].choice;
    }
    return result;
  }
#if WITH_CONTEXT
/// The scanner frees the tokens behind the parser, so they are noted at first.

  // A tie may depend on what came before, so input_ follows all the input.
  std::shared_ptr<Chart_> input_;
  std::vector<std::pair<int, int> > kindsAndPlaces_;

  void startInput_() {
    scanner->ResetPeek();
    kindsAndPlaces_.clear();
    for (Token *next = la; next->kind != _EOF; next = scanner->Peek())
      kindsAndPlaces_.emplace_back(next->kind, next->pos);
    input_ = std::make_shared<Chart_>(table_(), -1, table_().rules.at(GF_START)[0], nullptr);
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
#endif
  static const Table_ &table_() {
    static const int kinds[] = {
GF_KINDS
    };
    static const int rules[] = {
GF_RULES
    };
    static const Table_ table(rules, rules + sizeof rules / sizeof *rules,
                              kinds, sizeof kinds / sizeof *kinds);
    return table;
  }
#endif
#if WITH_HOOKS

  // Called where Bison's parser would reduce the rule.
  virtual void reduce(int rule) {}
#endif
