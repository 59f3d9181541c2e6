"""Random Flex files."""
TOKENS = ["TA", "TB", "TC", "TD"]
ATOMS = [
    "a",
    "b",
    "c",
    "A",
    '"ab"',
    '"c b"',
    ".",
    r"\n",
    r"\x61",
    "[ab]",
    "[^a]",
    r"[^b\n]",
    "[[:upper:]]",
    "[[:^alpha:]]",
    "[a-c]{-}[b]",
    "[a]{+}[c]",
    "{WORD}",
    "(?i:a)",
    "(?-i:b)",
    "(?s:.)",
    "(?x: a b )",
]
# The first of each do not look at the text, so that a port can follow them.
PLAIN_STEPS = [
    "flag = 1;",
    "flag = 0;",
    "depth++;",
    "if (--depth <= 0) BEGIN(INITIAL);",
]
STEPS = PLAIN_STEPS + [
    "flag = !flag;",
    "own.count += yyleng;",
    "saved = YY_START;",
    "BEGIN(saved);",
    "yy_set_bol(1);",
    "if (yyleng > 2) yyless(yyleng - 1);",
]
PLAIN_TESTS = [
    "flag",
    "depth > 1",
    "yytext[0] == 'a'",
    "!flag && YY_START == IN",
]
TESTS = PLAIN_TESTS + [
    "own.count % 3",
    "yyleng == 2",
    '!strcmp(yytext, "ab")',
    "yytext[yyleng - 1] != 'b'",
]
ENDS = [
    "",
    "",
    "<EX><<EOF>> { BEGIN(IN); return TD; }\n",
    "<<EOF>> { if (depth <= 1) return 0; depth--; return TA; }\n",
]
VARIABLES = """static int flag, depth = 1, saved;
static struct { int count; } own;
static int pick(void) {
  switch (depth) { case 0: return TA; case 1: return TB; }
  return TC;
}
"""
MACROS = [
    "#define YY_USER_INIT BEGIN(IN)\n",
    "#define YY_USER_ACTION own.count++;\n",
    "#define ECHO return TD\n",
    "#ifdef ABSENT\n#define YY_USER_INIT BEGIN(EX)\n#endif\n",
]
ENTRIES = [
    "",
    "",
    "  if (flag) { flag = 0; return TC; }\n",
    "  own.count++;\n",
]


def pattern(rng, depth=0):
    kind = rng.random()
    if depth > 2 or kind < 0.4:
        return rng.choice(ATOMS)
    left, right = pattern(rng, depth + 1), pattern(rng, depth + 1)
    if kind < 0.65:
        return left + right
    if kind < 0.8:
        return f"({left}|{right})"
    times = rng.choice(["*", "+", "?", "{2}", "{1,3}", "{2,}"])
    return f"({left}){times}{right}"


def rule(rng, shares_action, steps, tests):
    text = rng.choice(["", "", "", "<IN>", "<EX>", "<*>", "<INITIAL,EX>"])
    text += rng.choice(["", "", "", "", "^"]) + pattern(rng)
    # Flex misplaces the end of the head in a rule that follows a `|`.
    if not shares_action:
        text += rng.choice(["", "", "", "", "", "$", "/a", "/[bc]b"])
    change = rng.choice(
        [
            "",
            "",
            "",
            "BEGIN(IN);",
            "BEGIN EX;",
            "BEGIN(0);",
            "yy_push_state(EX);",
        ]
    )
    change += rng.choice([""] * len(steps) + steps)
    token = rng.choice(TOKENS)
    return (
        text
        + " "
        + rng.choice(
            [
                f"{{ {change} return {token}; }}",
                f"{{ {change} GIVE({token}); }}",
                (
                    f"{{ if ({rng.choice(tests)}) {{ {change} return {token};"
                    " } }"
                ),
                (
                    f"{{ {change} return {rng.choice(tests)} ? {token} :"
                    " pick(); }"
                ),
                f"{{ {change} }}",
                "|",
            ]
        )
    )


def scanner(rng, declarations, is_plain=False):
    """The first two sections."""
    code = (PLAIN_STEPS, PLAIN_TESTS) if is_plain else (STEPS, TESTS)
    rules = [rule(rng, False, *code)]
    for _ in range(rng.randint(1, 7)):
        rules.append(rule(rng, rules[-1].endswith("|"), *code))
    return (
        "%option noyywrap stack"
        + rng.choice(["", "", " caseless"])
        + "\n%s IN\n%x EX\nWORD [ab]+c\n%{\n"
        + declarations
        + VARIABLES
        + "".join(rng.sample(MACROS, rng.randint(0, 2)))
        + "#define GIVE(t) return t\n%}\n%%\n"
        + rng.choice(ENTRIES[:2] if is_plain else ENTRIES)
        + "\n".join(rules)
        + "\n<EX>cc { BEGIN(INITIAL); }\n"
        + rng.choice(ENDS)
        + "".join(
            f"<*>{token[1].lower()}{{2}} return {token};\n" for token in TOKENS
        )
    )


def text_for(rng):
    return "".join(rng.choices("aaabbbccAB \n", k=rng.randint(0, 60)))
