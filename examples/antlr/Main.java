import java.util.ArrayDeque;
import java.util.Deque;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;

/** The actions of calc.y, run on a stack of values as Bison runs them. */
public class Main extends CalcParser {
    private final Deque<Long> values = new ArrayDeque<>();

    Main() throws java.io.IOException {
        super(new CommonTokenStream(new CalcLexer(CharStreams.fromStream(System.in))));
    }

    /** Each token leaves one value. */
    @Override
    public Token consume() {
        Token token = super.consume();
        values.push(token.getType() == NUMBER ? Long.parseLong(token.getText()) : 0);
        return token;
    }

    /** The table at the end of Calc.g4 says which rule each number is. */
    @Override
    protected void reduce(int rule) {
        if (rule == 1) {
            values.push(0L);
        } else if (rule != 10) {
            long third = values.pop(), second = values.pop(), first = values.pop();
            if (rule == 2) {
                System.out.println(second);
            }
            values.push(switch (rule) {
                case 3 -> first < third ? 1L : 0L;
                case 4 -> first + third;
                case 5 -> first - third;
                case 6 -> first * third;
                case 7 -> third != 0 ? first / third : 0;
                case 8 -> (long) Math.pow(first, third);
                default -> second;
            });
        }
    }

    public static void main(String[] arguments) throws java.io.IOException {
        new Main().parse();
    }
}
