/// What a JavaCC port adds to its token manager. Template.h says how this is
/// filled in.
// #if WITH_STAND_INS
class JavaCCLexer {
    class Token { String image; }
    interface Stream { void backup(int count); }
    Stream input_stream;
    StringBuilder image;
    int lengthOfMatch,
// #endif
GF_VARIABLES
// #if WITH_STAND_INS
    ;
// #endif
// #if WITH_CONDITION_STACK
    private final java.util.ArrayDeque<Integer> states = new java.util.ArrayDeque<>();
// #endif
// #if WITH_GIVING_BACK

    // Leaves the last characters of the match to be scanned again.
    private void giveBack(Token token, int count) {
        input_stream.backup(count);
        image.setLength(image.length() - count);
        if (token != null)
            token.image = image.toString();
    }
// #endif
// #if WITH_SEARCH

    // How much of the match is left from the first of these characters on.
    private int restFrom(String characters) {
        int rest = lengthOfMatch;
        while (rest > 0 && characters.indexOf(image.charAt(image.length() - rest)) < 0)
            rest--;
        return rest;
    }
// #endif
// #if WITH_STAND_INS
}
// #endif
