"""Random programs in which each value is a cell that an action or the
%destructor must release exactly once. They parse all short inputs. With
-DSTRICT=1 they also record messages, and how far the scanner had read."""
import grammars

PROLOGUE = r"""%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message);
static unsigned long history, cells[4096];
static int made, alive;
static unsigned misused;
static char held[4096];
static unsigned long fold(unsigned long a, unsigned long b) {
  return a * 1000003 + b;
}
/* The first cell is number 0, so that zero is a live value. */
static int own(unsigned long value) {
  cells[made] = value;
  held[made] = 1;
  ++alive;
  return made++;
}
static inline unsigned long peek(int cell) {
  return cell >= 0 && cell < made && held[cell] ? cells[cell] : ++misused;
}
static unsigned long take(int cell) {
  unsigned long value = peek(cell);
  if (cell >= 0 && cell < made && held[cell]) held[cell] = 0, --alive;
  return value;
}
static int position = -1;
static unsigned long record(unsigned long value) {
  history = fold(history, value + STRICT * position);
  return value;
}
%}
%union { int near; struct { char pad; int at; } far; }
%locations
"""
EPILOGUE = r"""%%
static const char alphabet[] = "ALPHABET";
static int input[16], length;
int yylex(void) {
  yylloc.first_column = yylloc.last_column = position + 2;
  if (position >= length) return 0;
  yylval.near = own(position + 2);
  return position++ < 0 ? '^' : alphabet[input[position - 1]];
}
void yyerror(const char *message) {
  while (STRICT && *message) record(*message++);
}
int main(void) {
  while (length <= 6) {
    int at, verdict;
    history = made = alive = misused = 0;
    position = -1;
    verdict = yyparse();
    for (at = 0; at < length; ++at) putchar(alphabet[input[at]]);
    printf(" %d %lx leaked %d misused %u\n", verdict,
           STRICT ? fold(history, position) : verdict ? 0 : history, alive,
           misused);
    for (at = 0; at < length && !alphabet[++input[at]]; ++at) input[at] = 0;
    length += at == length;
  }
  return 0;
}
"""


def with_actions(rng, number, name, rhs, tags, features):
    def cell(symbol, reference):
        return reference + (".at" if tags.get(symbol) == "far" else "")

    annotation = rhs[rhs.index("%prec"):] if "%prec" in rhs else []
    rhs = rhs[:len(rhs) - len(annotation)]
    words, seen, taken = [], str(number), []
    for symbol in rhs:
        named = rng.random() < 0.2 and symbol != "error"
        words.append(f"{symbol}[v{len(words)}]" if named else symbol)
        at = f"v{len(words) - 1}" if named else len(words)
        if symbol != "error":
            seen = f"fold({seen}, peek({cell(symbol, f'${at}')}))"
            taken.append(cell(symbol, f"${at}"))
        if "locations" in features and symbol != "error":
            seen = f"fold({seen}, @{at}.first_column * 9 + @{at}.last_column)"
        if len(words) > 1 and not annotation and rng.random() < 0.1:
            words.append(f"<near>{{ $$ = own(record({seen})); }}")
            taken.append(f"${len(words)}")
    if "below" in features and name == "s" and rng.random() < 0.5:
        seen = f"fold({seen}, peek($<near>0))"
    code = f"unsigned long v = record({seen});"
    code += "".join(f" take({each});" for each in taken)
    if "aborts" in features and rng.random() < 0.3:
        code += f" if (v % 3 == 0) {rng.choice(['YYERROR', 'YYABORT'])};"
    if "error" in rhs:
        code += " yyerrok;" * (rhs[-1] != "error")
    action = f"{{ {code} {cell(name, '$$')} = own(v); }}"
    if len(words) == 1 and rhs != ["error"] and rng.random() < 0.5 \
            and tags.get(rhs[0], "near") == tags[name]:
        action = ""
    return f"{name}: {' '.join((words or ['%empty']) + annotation)} {action} ;"


def grammar_text(rng, features):
    if "rules" in features:
        levels, rules, alphabet = [], grammars.random_rules(rng), "abc"
    else:
        (levels, rules), alphabet = grammars.random_operators(rng), "nabcdz"
    if "below" in features:
        # $0 must be a token, whatever the use of s.
        rules = [(name, [word for at, symbol in enumerate(rhs) for word in
                         (["'c'", "s"] if symbol == "s" and
                          (at or name != "s") else [symbol])])
                 for name, rhs in rules]
    if "recovery" in features:
        name = rng.choice(rules)[0]
        rules.append((name, rng.choice([[name], [], ["'a'"]])
                      + ["error", f"'{rng.choice(alphabet)}'"]))
    if rng.random() < 0.5:
        features = features | {"locations"}
    tags = {name: rng.choice(["near", "far"]) for name, _ in rules}
    lines = [*levels, "%define lr.type ielr" * ("ielr" in features)]
    lines += ["%define parse.error verbose"] * ("verbose" in features)
    lines += [f"%token <near> '{token}'" for token in alphabet + "^"]
    lines += [f"%type <{tag}> {name}" for name, tag in tags.items()]
    far = [name for name, tag in tags.items() if tag == "far"]
    lines += ["%destructor { take($$); } <near>"]
    lines += ["%destructor { take($$.at); } " + " ".join(far)] * bool(far)
    lines += ["%%", "top: '^' s { take($1); record(take($2%s)); } ;"
              % (".at" if tags["s"] == "far" else "")]
    lines += [with_actions(rng, number, name, rhs, tags, features)
              for number, (name, rhs) in enumerate(rules)]
    return (PROLOGUE + "\n".join(lines) + "\n"
            + EPILOGUE.replace("ALPHABET", alphabet))
