/// What an ANTLR port with --hooks adds to its parser class. Template.h says how
/// this is filled in.
// #if WITH_STAND_INS
class ANTLRMembers {
// #endif
    /** Called where Bison's parser would reduce the rule. */
    protected void reduce(int rule) {}
// #if WITH_STAND_INS
}
// #endif
