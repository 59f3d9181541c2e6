/// What a JavaCC port adds to its parser class. Template.h says how this is
/// filled in. Chart_ and predict() do what Analysis/Prediction.cpp does, which
/// is how gramfold can try a port without running it.
// #if WITH_STAND_INS
abstract class JavaCCMembers {
  static class Token { int kind; Token next; }
  static final int EOF = 0, GF_KINDS = 0, GF_START = 0;
  static final String GF_RULES = "";
  Token token;
  abstract Token getToken(int ahead);
// #endif
// #if WITH_HOOKS
  /** Called where Bison's parser would reduce the rule. */
  protected void reduce(int rule) {}
// #endif
// #if WITH_PREDICTION

  // predict(n) follows each alternative of choice n through the tokens ahead,
  // with an Earley recogniser, and returns the index of the one that is left.
  // The table is this grammar, so port it anew after a change of the rules.
  private static final int[] KINDS_ = {
GF_KINDS
  };
  private static final String[] RULES_ = {
GF_RULES
  };

  private static final class Chart_ {
    static final int OUTSIDE = -1;
    // For each item its next symbol, or the complement of its nonterminal.
    static final java.util.List<Integer> next = new java.util.ArrayList<>();
    static final java.util.Map<Integer, java.util.List<Integer>>
        rules = new java.util.HashMap<>(), uses = new java.util.HashMap<>();
    static final java.util.Map<Integer, Integer> symbols = new java.util.HashMap<>();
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
      java.util.BitSet begun = new java.util.BitSet(), empty = new java.util.BitSet();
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
          if (empty.get(symbol)) todo.add(new int[] {e[0] + 1, e[1]});
        } else if (e[1] == OUTSIDE) {
          for (int item : get(uses, ~symbol)) todo.add(new int[] {item, OUTSIDE});
        } else if (e[1] != here) {
          for (int[] user : get(
              e[1] < firstOwn ? input.columns.get(e[1]) : columns.get(e[1] - firstOwn), ~symbol))
            todo.add(new int[] {user[0] + 1, user[1]});
        } else if (!empty.get(~symbol)) {
          empty.set(~symbol);
          for (int[] user : get(waiting, ~symbol)) todo.add(new int[] {user[0] + 1, user[1]});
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

  private Token predictedAt_;
  private final java.util.Map<Integer, Integer> predicted_ = new java.util.HashMap<>();
  // Whether an alternative has ever dropped out for an earlier one.
  private boolean hadTie_;

  private int predict(int choice) {
    if (predictedAt_ != (predictedAt_ = getToken(1))) predicted_.clear();
    if (predicted_.containsKey(choice)) return predicted_.get(choice);
    int result;
// #if WITH_CONTEXT
    result = hadTie_ ? 0 : follow_(choice, null);
    if (hadTie_) {
      catchUp_();
      result = follow_(choice, input_);
      if (input_ != null) input_.commit(choice, result);
    }
// #else
    result = follow_(choice, null);
// #endif
    predicted_.put(choice, result);
    return result;
  }

  private int follow_(int choice, Chart_ input) {
    java.util.List<Chart_> alive = new java.util.ArrayList<>();
    for (int item : Chart_.rules.get(choice)) alive.add(new Chart_(alive.size(), item, input));
    int result = alive.size() - 1;
    for (int at = 1; alive.size() > 1; ++at) {
      int kind = getToken(at).kind;
      java.util.List<Chart_> left = new java.util.ArrayList<>();
      for (Chart_ own : alive) {
        if (!own.advance(kind)) continue;
        boolean ties = false;
        for (Chart_ earlier : left)
          ties |= kind == EOF || (own.isOutside && earlier.outer.containsAll(own.outer));
        hadTie_ |= ties;
        if (!ties) left.add(own);
      }
      if (!(alive = left).isEmpty()) result = alive.get(0).choice;
    }
    return result;
  }
// #if WITH_CONTEXT

  // A tie may depend on what came before, so input_ follows all the input.
  private Chart_ input_;
  private Token followed_;

  private void startInput_() {
    followed_ = token;
    input_ = new Chart_(-1, Chart_.rules.get(GF_START).get(0), null);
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
// #endif
// #endif
// #if WITH_STAND_INS
}
// #endif
