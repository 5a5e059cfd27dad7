package io.twopoint.expression.parse;

import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.ComplexOperator;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Table;
import io.twopoint.expression.Trait;
import java.util.List;
import java.util.Optional;

/** Gives {@link Syntax} its meaning as an expression, and refuses what does not fit the text's {@link Role}. */
final class Interpreter {
    private static final String POINT_SOURCE =
            "delta(...) is a point source; use it only as a term of source or of an equation.";

    private final String text;
    private final Vocabulary vocabulary;
    private final Scope scope;
    private final Role role;

    Interpreter(String text, Vocabulary vocabulary, Scope scope, Role role) {
        this.text = text;
        this.vocabulary = vocabulary;
        this.scope = scope;
        this.role = role;
    }

    /** What has a number for its value, as a comparison has not. */
    Expr number(Syntax syntax) {
        if (syntax instanceof Syntax.Numeral) {
            return numeral(syntax.start());
        } else if (syntax instanceof Syntax.Name) {
            return admitted(vocabulary.value(syntax.start()), syntax.start());
        } else if (syntax instanceof Syntax.Group group) {
            return number(group.inner());
        } else if (syntax instanceof Syntax.Prefixed prefixed) {
            Expr operand = number(prefixed.operand());
            return syntax.start().is("-") ? operand.negate() : syntax.start().is("√") ? operand.sqrt() : operand;
        } else if (syntax instanceof Syntax.Primed primed) {
            return admitted(derivative(primed), syntax.start());
        } else if (syntax instanceof Syntax.Call call) {
            return call(call);
        }
        Syntax.Chain chain = (Syntax.Chain) syntax;
        Expr result = number(chain.operands().get(0));
        for (int k = 0; k < chain.operators().size(); k++) {
            Arithmetic operator = switch (chain.operators().get(k).text()) {
                case "+" -> Arithmetic.ADD;
                case "-" -> Arithmetic.SUBTRACT;
                case "*" -> Arithmetic.MULTIPLY;
                case "/" -> Arithmetic.DIVIDE;
                case "^" -> Arithmetic.POWER;
                default -> throw syntax.start().fault("A comparison is not a number; write if(comparison, 1, 0).");
            };
            result = combined(operator, result, number(chain.operands().get(k + 1)));
        }
        return result;
    }

    /** 0*i stays complex, so that sqrt(x + 0*i) has a value where x is negative. */
    private Expr combined(Arithmetic operator, Expr a, Expr b) {
        boolean isRoot =
                operator == Arithmetic.POWER && b instanceof Expr.Constant power && Math.abs(power.value()) < 1;
        Expr result = operator.of(isRoot ? onPrincipalBranch(a) : a, b);
        return result.is(0) && (a.has(Trait.IMAGINARY) || b.has(Trait.IMAGINARY))
                ? ComplexOperator.TIMES_I.of(result)
                : result;
    }

    /** Conjugating twice hides the argument from rules such as log(exp(z)) = z, which hold only for a real one. */
    private Expr onPrincipalBranch(Expr argument) {
        return scope.complex() && (argument.has(Trait.SOLUTION) || argument.has(Trait.PARAMETER))
                ? ComplexOperator.CONJ.of(ComplexOperator.CONJ.of(argument))
                : argument;
    }

    /** 1 where a comparison holds, and 0 where it does not. */
    private Expr truth(Syntax syntax) {
        if (syntax instanceof Syntax.Group group) {
            return truth(group.inner());
        } else if (syntax instanceof Syntax.Chain chain) {
            Token first = chain.operators().get(0);
            if (first.is("or") || first.is("and")) {
                Arithmetic join = first.is("or") ? Arithmetic.MAX : Arithmetic.MIN;
                return chain.operands().stream()
                        .map(this::truth)
                        .reduce(join::of)
                        .orElseThrow();
            } else if (first.text().startsWith("<") || first.text().startsWith(">")) {
                return comparisons(chain);
            }
        }
        throw syntax.start().fault("A comparison is needed here, with <, <=, > or >=, as in if(x < 0.5, 1, 2).");
    }

    /** a &lt; x &lt; b is a &lt; x and x &lt; b. */
    private Expr comparisons(Syntax.Chain chain) {
        List<Expr> sides = chain.operands().stream().map(this::number).toList();
        Expr all = Expr.ONE;
        for (int k = 0; k < chain.operators().size(); k++) {
            String symbol = chain.operators().get(k).text();
            Arithmetic test = symbol.endsWith("=") ? Arithmetic.AT_MOST : Arithmetic.LESS;
            Expr holds = symbol.startsWith("<")
                    ? test.of(sides.get(k), sides.get(k + 1))
                    : test.of(sides.get(k + 1), sides.get(k));
            all = k == 0 ? holds : Arithmetic.MIN.of(all, holds);
        }
        return all;
    }

    private static Expr numeral(Token token) {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value)) {
            throw token.fault(token.shown() + " is beyond the largest number, 1.8e308; rescale the problem.");
        }
        return Expr.of(value);
    }

    /** The value of a name, if the role allows what it holds. */
    private Expr admitted(Expr value, Token name) {
        if (value.has(Trait.SOLUTION) && !role.takesUnknowns()) {
            throw name.fault(
                    name.shown() + (vocabulary.isUnknown(name) ? " is" : " holds")
                            + " the unknown, which cannot appear here. For coefficients that depend on it, type the whole equation in the field equation.");
        } else if (value.has(Trait.COORDINATE) && role == Role.CONSTANT) {
            throw name.fault("A fixed number is needed here, so " + name.shown() + " cannot appear.");
        } else if (value.has(Trait.DELTA) && !role.takesPointSources()) {
            throw name.fault(POINT_SOURCE);
        }
        return value;
    }

    private Expr derivative(Syntax.Primed primed) {
        Token name = primed.start();
        if (primed.order() > Parser.MAX_ORDER) {
            throw primed.primes()
                    .fault("Derivatives go up to order " + Parser.MAX_ORDER
                            + ". For a higher one, make a derivative an unknown of its own, in equations.");
        } else if (!(primed.base() instanceof Syntax.Name)) {
            if (!role.takesCalculus()) {
                throw primed.primes()
                        .fault(
                                "A bracket can be differentiated only in equations, conditions, definitions and outputs.");
            }
            return bracket(number(primed.base()), primed);
        }
        Expr base = vocabulary.value(name);
        if (vocabulary.isDefinition(name)) {
            return bracket(base, primed);
        } else if (!(base instanceof Expr.Unknown unknown)) {
            throw primed.primes()
                    .fault("Only unknowns, definitions and tables take primes, and " + name.shown() + " is "
                            + (base.has(Trait.COORDINATE) ? "the variable" : "a constant")
                            + ". An unknown needs a name of its own. To differentiate a product, write (k*"
                            + scope.unknown() + "')'.");
        } else if (role == Role.END && primed.order() > 1) {
            throw primed.primes()
                    .fault("left and right may use " + name.shown() + " and " + name.shown()
                            + "' only. For higher derivatives, use the field conditions.");
        } else {
            return new Expr.Unknown(unknown.index(), primed.order());
        }
    }

    private Expr bracket(Expr inner, Syntax.Primed primed) {
        if (inner.has(Trait.FUNCTIONAL) && !varies(inner)) {
            throw primed.primes()
                    .fault("This differentiates a number. For a slope at a point, write " + scope.unknown() + "'(0).");
        }
        Expr result = inner;
        for (int k = 0; k < primed.order(); k++) {
            result = Expr.prime(result);
        }
        return result;
    }

    private static boolean varies(Expr expr) {
        return expr.has(Trait.COORDINATE) || expr.has(Trait.UNKNOWN);
    }

    private Expr call(Syntax.Call call) {
        Syntax base = call.callee() instanceof Syntax.Primed primed ? primed.base() : call.callee();
        int order = call.callee() instanceof Syntax.Primed primed ? primed.order() : 0;
        Token name = call.start();
        if (!(base instanceof Syntax.Name)) {
            return bracketAtPoint(call);
        }
        Optional<Table> table = vocabulary.table(name);
        if (table.isPresent()) {
            return Expr.call(derivative(table.get(), order, name), onlyArgument(call));
        } else if (order == 0 && !vocabulary.isUnknown(name) && !vocabulary.isDefinition(name)) {
            return builtIn(vocabulary.function(name, call.open()), call);
        }
        Expr function = call.callee() instanceof Syntax.Primed primed ? derivative(primed) : vocabulary.value(name);
        if (!varies(function)) {
            throw vocabulary.notAFunction(name, call.open());
        }
        return admitted(atPoint(function, call), name);
    }

    private static Table derivative(Table table, int order, Token name) {
        if (order > table.smoothness()) {
            throw name.fault(
                    "The table " + name.shown() + " has no derivative of order " + order + ", since "
                            + (table.smoothness() == 0
                                    ? "it jumps. Keep it inside a differentiated bracket, as in (k(x)*u')'."
                                    : "a lower one jumps at its rows. The interpolations pchip and spline have two derivatives."));
        }
        return order == 0 ? table : derivative(table.slope(), order - 1, name);
    }

    /** (k*u')(0). Outside a condition, (u - 1)(k + 1) is more likely a product that lacks its sign. */
    private Expr bracketAtPoint(Syntax.Call call) {
        Expr function = number(call.callee());
        Syntax argument = call.arguments().get(0);
        boolean plain = !(argument instanceof Syntax.Chain) || role == Role.CONDITION;
        if (!function.has(Trait.UNKNOWN) || !plain || varies(point(argument))) {
            throw call.open()
                    .fault("An operator is missing here; for a product, write )*(.")
                    .correctedTo(call.open().multipliedIn(text));
        }
        return atPoint(function, call);
    }

    /** u(x) is u itself, and u(0) its value at a point. */
    private Expr atPoint(Expr function, Syntax.Call call) {
        String name = call.start().shown();
        if (call.arguments().size() != 1) {
            throw call.open().fault("A point is one number. Decimals are written with a point, as 0.5.");
        }
        Expr point = point(call.arguments().get(0));
        if (point instanceof Expr.Coordinate) {
            return function;
        } else if (varies(point)) {
            throw call.start()
                    .fault(name + " takes no argument but " + scope.variable() + " itself or a fixed point, as in "
                            + name + "(0). For a product, write " + name + "*(...).");
        }
        return Expr.at(withoutPointSource(function, call), point);
    }

    /** A number, or else inf or -inf. */
    Expr point(Syntax syntax) {
        boolean signed = syntax instanceof Syntax.Prefixed && !syntax.start().is("√");
        Syntax bare = signed ? ((Syntax.Prefixed) syntax).operand() : syntax;
        if (bare instanceof Syntax.Name && vocabulary.isInfinity(bare.start())) {
            return Expr.of(syntax.start().is("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        }
        Expr point = number(syntax);
        // Only the word means an infinite end: 1/0 and exp(1000) are slips.
        return point instanceof Expr.Constant constant && Double.isInfinite(constant.value())
                ? Expr.of(Double.NaN)
                : point;
    }

    private static Expr withoutPointSource(Expr function, Syntax.Call call) {
        if (function.has(Trait.DELTA)) {
            throw call.start().fault(POINT_SOURCE);
        }
        return function;
    }

    private Expr builtIn(String function, Syntax.Call call) {
        List<Syntax> arguments = call.arguments();
        return switch (function) {
            case "if" -> {
                require(arguments.size() == 3, "three arguments, as in if(x < 0.5, 1, 2)", call);
                yield Expr.choose(truth(arguments.get(0)), number(arguments.get(1)), number(arguments.get(2)));
            }
            case "atan2" -> {
                require(arguments.size() == 2, "two arguments, as in atan2(y, x)", call);
                yield Expr.atan2(number(arguments.get(0)), number(arguments.get(1)));
            }
            case "min", "max" -> extremum(function.equals("max"), call);
            case "integral" -> integral(call);
            case "delta" -> admitted(Operation.of(Construct.DELTA, onlyArgument(call)), call.start());
            case "log", "ln", "log10", "log1p" -> Functions.apply(function, onPrincipalBranch(onlyArgument(call)));
            default -> Functions.apply(function, onlyArgument(call));
        };
    }

    private Expr extremum(boolean largest, Syntax.Call call) {
        if (call.arguments().size() > 1) {
            Arithmetic operator = largest ? Arithmetic.MAX : Arithmetic.MIN;
            return call.arguments().stream()
                    .map(this::number)
                    .reduce(operator::of)
                    .orElseThrow();
        } else if (!role.takesExtrema()) {
            throw call.start()
                    .fault(
                            call.start().shown()
                                    + " takes two or more arguments, separated by commas. With one it ranges over the domain, which only outputs may do.");
        }
        Expr function = withoutPointSource(onlyArgument(call), call);
        return largest ? Expr.maximum(function) : Expr.minimum(function);
    }

    private Expr integral(Syntax.Call call) {
        List<Syntax> arguments = call.arguments();
        if (!role.takesCalculus()) {
            throw call.start().fault("integral(...) may stand only in equations, conditions, definitions and outputs.");
        }
        require(
                arguments.size() == 1 || arguments.size() == 3,
                "a function, or a function and two limits, as in integral(u, 0, 0.5)",
                call);
        Expr function = withoutPointSource(number(arguments.get(0)), call);
        return arguments.size() == 1
                ? Expr.integral(function, scope.start(), scope.end())
                : Expr.integral(function, limit(arguments.get(1)), limit(arguments.get(2)));
    }

    private Expr limit(Syntax syntax) {
        Expr limit = point(syntax);
        if (varies(limit)) {
            throw syntax.start()
                    .fault(
                            "The limits of an integral are fixed points. For a running integral of f, add an unknown w with w' = f.");
        }
        return limit;
    }

    private Expr onlyArgument(Syntax.Call call) {
        if (call.arguments().size() != 1) {
            throw call.start()
                    .fault(call.start().shown() + " takes one argument; here it has "
                            + call.arguments().size() + ". Decimals are written with a point, as 0.5.");
        }
        return number(call.arguments().get(0));
    }

    private static void require(boolean holds, String arguments, Syntax.Call call) {
        if (!holds) {
            throw call.start()
                    .fault(call.start().shown() + " takes " + arguments + "; here it has "
                            + call.arguments().size() + ".");
        }
    }
}
