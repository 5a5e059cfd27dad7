package io.twopoint.web.request;

import io.swagger.v3.oas.annotations.media.Schema;

@Schema(
        description = "A number, or a text.",
        oneOf = {Double.class, String.class})
public sealed interface Scalar permits NumberValue, TextValue {}
