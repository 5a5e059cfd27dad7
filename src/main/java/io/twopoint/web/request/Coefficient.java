package io.twopoint.web.request;

import io.swagger.v3.oas.annotations.media.Schema;

@Schema(
        description = "A function of the variable: a number, an expression, two or more values equally spaced from"
                + " the left end to the right (linear in between), or a table that covers the domain.",
        oneOf = {Double.class, String.class, double[].class, TableDto.class})
public sealed interface Coefficient permits NumberValue, TextValue, ArrayValue, TableDto {}
