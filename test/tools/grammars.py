"""Seeded random grammars for the tests that run the real Bison."""

LEVELS = ["%left", "%right", "%nonassoc", "%precedence"]


def random_rules(rng, tokens="abc", names="stuv"):
    """Pairs of a nonterminal and a right side; all derive a sentence."""
    names = names[:rng.randint(1, len(names))]
    quoted = [f"'{token}'" for token in tokens]
    rules = []
    for at, name in enumerate(names):
        later = quoted + list(names[at + 1:])
        rules.append((name, rng.choices(later, k=rng.randint(0, 2))))
        for _ in range(rng.randint(0, 3)):
            rhs = rng.choices(quoted * 2 + list(names), k=rng.randint(1, 3))
            if rng.random() < 0.4:
                rhs.insert(0, rng.choice(names))
            rules.append((name, rhs))
    return rules


def random_levels(rng, tokens, kinds=LEVELS):
    tokens = [f"'{token}'" for token in tokens]
    rng.shuffle(tokens)
    lines = []
    while tokens:
        count = rng.randint(1, 2)
        lines.append(" ".join([rng.choice(kinds), *tokens[:count]]))
        tokens = tokens[count:]
    return lines


def random_operators(rng):
    """The declarations and rules of an operator table over 'n' and a-d."""
    shapes = ["s {} s", "s {} s", "s {} s", "{} s", "s {}", "s {} s 'z' s"]
    rules = [("s", ["'n'"])]
    for token in "abcd":
        rhs = rng.choice(shapes).format(f"'{token}'").split()
        rules.append(("s", rhs + ["%prec", f"'{token}'"]))
    if rng.random() < 0.5:
        rules.append(("s", ["'a'", "s", "%prec", f"'{rng.choice('bcd')}'"]))
    return random_levels(rng, "abcd", LEVELS[:3]), rules
