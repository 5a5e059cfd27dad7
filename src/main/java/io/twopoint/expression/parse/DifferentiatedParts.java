package io.twopoint.expression.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Finds, as text, what the terms of an equation are derivatives of. */
final class DifferentiatedParts {
    private final Predicate<String> isUnknown;
    private final List<String> found = new ArrayList<>();

    DifferentiatedParts(Predicate<String> isUnknown) {
        this.isUnknown = isUnknown;
    }

    List<String> in(List<Syntax> sides) {
        sides.forEach(this::inSum);
        return found;
    }

    private void inSum(Syntax sum) {
        if (sum instanceof Syntax.Group group) {
            inSum(group.inner());
        } else if (sum instanceof Syntax.Chain chain && chain.joins("+", "-")) {
            chain.operands().forEach(this::inSum);
        } else if (sum instanceof Syntax.Chain chain && chain.joins("*", "/")) {
            inProduct(chain.operands(), chain.operators());
        } else if (sum instanceof Syntax.Prefixed signed && !signed.start().is("√")) {
            inSum(signed.operand());
        } else {
            inProduct(List.of(sum), List.of());
        }
    }

    /** A bracket is a flux by itself, and the other factors are weights. An unknown's second derivative takes them along. */
    private void inProduct(List<Syntax> signedFactors, List<Token> operators) {
        List<Syntax> factors =
                signedFactors.stream().map(DifferentiatedParts::unsigned).toList();
        for (int k = 0; k < factors.size(); k++) {
            Syntax factor = factors.get(k) instanceof Syntax.Call call ? call.callee() : factors.get(k);
            if (!(factor instanceof Syntax.Primed primed)
                    || (k > 0 && operators.get(k - 1).is("/"))) {
                continue;
            }
            String lowered = text(primed.base()) + "'".repeat(primed.order() - 1);
            if (!(primed.base() instanceof Syntax.Name
                    && isUnknown.test(primed.start().text()))) {
                found.add(
                        primed.order() == 1 && primed.base() instanceof Syntax.Group group
                                ? text(group.inner())
                                : lowered);
            } else if (primed.order() == 2) {
                List<String> texts = new ArrayList<>(
                        factors.stream().map(DifferentiatedParts::text).toList());
                texts.set(k, lowered);
                found.add(joined(texts, operators));
                return;
            }
        }
    }

    private static Syntax unsigned(Syntax factor) {
        return factor instanceof Syntax.Prefixed signed && !signed.start().is("√")
                ? unsigned(signed.operand())
                : factor;
    }

    private static String text(Syntax syntax) {
        if (syntax instanceof Syntax.Group group) {
            return "(" + text(group.inner()) + ")";
        } else if (syntax instanceof Syntax.Prefixed prefixed) {
            return prefixed.start().text() + text(prefixed.operand());
        } else if (syntax instanceof Syntax.Primed primed) {
            return text(primed.base()) + primed.primes().text();
        } else if (syntax instanceof Syntax.Call call) {
            return text(call.callee()) + "(" + String.join(", ", texts(call.arguments())) + ")";
        } else if (syntax instanceof Syntax.Chain chain) {
            return joined(texts(chain.operands()), chain.operators());
        }
        return syntax.start().text();
    }

    private static List<String> texts(List<Syntax> parts) {
        List<String> texts = new ArrayList<>();
        for (Syntax part : parts) {
            texts.add(text(part));
        }
        return texts;
    }

    private static String joined(List<String> operands, List<Token> operators) {
        StringBuilder text = new StringBuilder(operands.get(0));
        for (int k = 0; k < operators.size(); k++) {
            String symbol = operators.get(k).text();
            text.append("*/^".contains(symbol) ? symbol : " " + symbol + " ").append(operands.get(k + 1));
        }
        return text.toString();
    }
}
