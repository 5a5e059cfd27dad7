package io.twopoint.web.request;

import io.swagger.v3.oas.annotations.media.Schema;

@Schema(
        name = "Mesh",
        description = "`uniform`, `shishkin` or `bakhvalov`; or the nodes, rising from one end of the domain to the"
                + " other.",
        oneOf = {String.class, double[].class})
public sealed interface MeshChoice permits TextValue, ArrayValue {}
