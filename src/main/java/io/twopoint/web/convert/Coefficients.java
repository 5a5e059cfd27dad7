package io.twopoint.web.convert;

import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Table;
import io.twopoint.expression.parse.Parser;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ArrayValue;
import io.twopoint.web.request.Coefficient;
import io.twopoint.web.request.NumberValue;
import io.twopoint.web.request.TableDto;
import io.twopoint.web.request.TextValue;
import io.twopoint.web.settings.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the fields that take a number, an expression, an array or a table, and remembers the data among them. */
final class Coefficients {
    private final ExpressionReader reader;
    private final Domain domain;
    private final Limits limits;
    private final Faults faults;
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final Map<String, Integer> sampleCounts = new LinkedHashMap<>();

    Coefficients(ExpressionReader reader, Domain domain, Limits limits, Faults faults) {
        this.reader = reader;
        this.domain = domain;
        this.limits = limits;
        this.faults = faults;
    }

    /** Gives {@code otherwise} if the field is absent, or has a fault, which is then noted. */
    Expr read(String field, @Nullable Coefficient given, Expr otherwise) {
        Expr expr = null;
        if (given instanceof NumberValue number) {
            expr = Expr.of(number.value());
        } else if (given instanceof TextValue text) {
            expr = reader.parse(
                    text.text(), field.equals("source") ? Parser::source : Parser::expression, faults.atPath(field));
        } else if (given instanceof ArrayValue array) {
            sampleCounts.put(field, array.values().length);
            expr = samples(array.values(), faults.atPath(field));
        } else if (given instanceof TableDto dto) {
            Table table = Tables.read(dto, limits, faults.atPath(field));
            if (table != null) {
                tables.put(field, table);
                expr = Expr.call(table, Expr.X);
            }
        }
        return expr == null ? otherwise : expr;
    }

    private @Nullable Expr samples(double[] values, Faults here) {
        if (domain.isInfinite()) {
            here.add(
                    "Values cannot be spread evenly over an infinite domain. Give an expression, or a table {x, values}.");
            return null;
        } else if (domain.moves()) {
            Table table = Tables.ofSamples(values, 0, 1, limits, here);
            Expr fraction = Expr.X.minus(domain.start()).over(domain.end().minus(domain.start()));
            return table == null ? null : Expr.call(table, fraction);
        }
        Table table =
                Tables.ofSamples(values, domain.start().valueAt(0), domain.end().valueAt(0), limits, here);
        return table == null ? null : Expr.call(table, Expr.X);
    }

    DomainCheck domainCheck() {
        return new DomainCheck(domain, tables);
    }

    /** An array with one value for each cell, or each inner node, was probably not meant to reach the ends. */
    List<Warning> sampleWarnings(int n) {
        List<Warning> warnings = new ArrayList<>();
        sampleCounts.forEach((field, count) -> {
            if (count == n || count == n - 1) {
                warnings.add(new Warning(
                        Warning.Code.SAMPLE_COUNT,
                        field + " has " + count + " values, which were spread evenly from end to end, but the mesh has "
                                + (n + 1) + " nodes. For one value at each node, send " + (n + 1)
                                + "; to place the values yourself, send a table {x, values}."));
            }
        });
        return warnings;
    }
}
