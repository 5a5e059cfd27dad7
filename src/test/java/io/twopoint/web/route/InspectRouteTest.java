package io.twopoint.web.route;

import static io.twopoint.web.Requests.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;
import tools.jackson.databind.JsonNode;

@ExtendWith(RunningService.class)
class InspectRouteTest {
    private final Service service;

    InspectRouteTest(Service service) {
        this.service = service;
    }

    private JsonNode inspect(String fields) {
        return service.post("/api/v1/inspect", json("{" + fields + "}")).ok();
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asString).toList();
    }

    @Test
    void theShapeIsKnownWhileNamesAreMissing() {
        JsonNode reply = inspect(
                "`equations`: [`f''' + a*f*f'' + g = 0`, `(k*g')' + Pr*f*g' = 0`], `domain`: [0, `L`],"
                        + " `conditions`: [`f(0) = f'(0) = 0`], `solveFor`: [`L`], `parameters`: {`a`: 3, `spare`: 1}, `outputs`: {`q`: `-λ*lambda*g'(0)`}");
        assertThat(reply.get("unknowns").toString()).isEqualTo(json("[{`name`:`f`,`order`:3},{`name`:`g`,`order`:2}]"));
        assertThat(reply.get("conditionsNeeded").asInt()).isEqualTo(6);
        assertThat(reply.get("conditionsGiven").asInt()).isEqualTo(2);
        assertThat(reply.get("linear").asBoolean()).isFalse();
        assertThat(texts(reply.get("missing"))).containsExactly("k", "Pr", "λ");
        assertThat(texts(reply.get("unused"))).containsExactly("spare");
        assertThat(reply.get("mathml").propertyNames())
                .containsExactly("/equations/0", "/equations/1", "/domain/1", "/conditions/0", "/outputs/q");
        assertThat(reply.get("faults").findValuesAsString("pointer"))
                .containsExactly("/equations/1", "/outputs/q", "/conditions");
    }

    @Test
    void aFinishedProblemHasNoFaults() {
        JsonNode reply = inspect("`equation`: `u'' = i*pi*e*u + sin(x)`, `conditions`: [`periodic`]");
        assertThat(reply.get("faults")).isEmpty();
        assertThat(reply.get("missing")).isEmpty();
        assertThat(reply.get("conditionsNeeded").asInt()).isEqualTo(2);
        assertThat(reply.get("conditionsGiven").asInt()).isEqualTo(2);
        assertThat(reply.get("linear").asBoolean()).isTrue();
        assertThat(reply.get("complex").asBoolean()).isTrue();
    }

    @Test
    void aConstraintTakesUpConditions() {
        assertThat(inspect("`equations`: [`u' = v`, `u + v' = w`, `u = sin(x)`], `unknowns`: [`w`]")
                        .get("conditionsNeeded")
                        .asInt(-1))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "`equation`: ``",
                "`equation`: `u'' = 2x`, `left`: 0, `right`: 0",
                "`equation`: 5, `sceme`: 1",
                "`equation`: `u'' = kapa*u`, `parameters`: {`kappa`: 1}, `left`: 0, `right`: 0",
                "`equation`: `u'' = u`, `conditions`: [`u(0) = 1`]",
                "`equation`: `u'' = u`, `conditions`: [`u(0) = 1`, `u(2) = 1`]",
                "`equation`: `u'' = <b>x</b>`, `variable`: `<i>`, `outputs`: {`<b>`: `u`}"
            })
    void theFaultsAreThoseOfASolve(String fields) {
        JsonNode refusal =
                service.post("/api/v1/solve", json("{" + fields + "}")).refused(400, "INVALID_REQUEST");
        assertThat(inspect(fields).get("faults")).isEqualTo(refusal.get("errors"));
    }

    @Test
    void anUnfinishedEquationLeavesTheRestReadable() {
        JsonNode reply = inspect("`equation`: `w'' = a*(`, `left`: `w' = b`, `right`: 0, `parameters`: {`c`: 1}");
        assertThat(reply.get("unknowns").toString()).isEqualTo(json("[{`name`:`w`}]"));
        assertThat(reply.has("conditionsNeeded")).isFalse();
        assertThat(texts(reply.get("missing"))).containsExactly("a", "b");
        assertThat(reply.get("unused")).isEmpty();
        assertThat(reply.get("mathml").propertyNames()).containsExactly("/left");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            1/2*x        ; <mrow><mfrac><mn>1</mn><mn>2</mn></mfrac><mo>⋅</mo><mi>x</mi></mrow>
            1/(2*x)      ; <mrow><mfrac><mn>1</mn><mrow><mrow><mn>2</mn><mo>⋅</mo><mi>x</mi></mrow></mrow></mfrac></mrow>
            -x^2         ; <mrow><mo>−</mo><msup><mi>x</mi><mn>2</mn></msup></mrow>
            2^3^2        ; <msup><mn>2</mn><msup><mn>3</mn><mn>2</mn></msup></msup>
            d2u/dx2      ; <msup><mi>u</mi><mo>′′</mo></msup>
            theta_air    ; <msub><mi>θ</mi><mi>air</mi></msub>
            sqrt(k2)     ; <msqrt><msub><mi>k</mi><mn>2</mn></msub></msqrt>
            """)
    void aTextIsTypesetAsItWasRead(String text, String expected) {
        assertThat(inspect("`outputs`: {`q`: `" + text + "`}")
                        .at("/mathml/~1outputs~1q")
                        .asString())
                .isEqualTo("<math xmlns=\"http://www.w3.org/1998/Math/MathML\">" + expected + "</math>");
    }

    @Test
    void aTextThatLooksLikeMarkupStaysText() throws Exception {
        String mathMl = inspect("`source`: `if(a<script>b, integral(1 + x, 0, inf), abs(x))`")
                .at("/mathml/~1source")
                .asString();
        var document = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(mathMl)));
        assertThat(document.getElementsByTagName("script").getLength()).isZero();
        assertThat(document.getDocumentElement().getTextContent()).isEqualTo("{∫0∞(1+x)dxifa<script>b|x|otherwise");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            `equation`: `(k*T')' = 0`                              | -k*T'
            `equation`: `-(k*T')' + (v*T)' = f`                    | -k*T'
            `equation`: `f = d/dx(-k*dT/dx)`                       | -k*T'
            `equation`: `(k*c' - v*c)' = 0`                        | -(k*c' - v*c)
            `equation`: `q' = 0`, `definitions`: {`q`: `-k*T'`}    | q
            `equation`: `-eps*u'' + u' = 1`                        | -eps*u'
            `equation`: `k*u'' = 1`, `parameters`: {`k`: -2}       | k*u'
            `diffusion`: 2                                         | -2.0*u'
            `equation`: `u'' + (k*u')' = 0`                        |
            `equation`: `w'''' = 1`                                |
            """)
    void theFluxRunsDownTheGradient(String fields, String flux) {
        assertThat(inspect(fields).path("flux").asString(null)).isEqualTo(flux);
    }

    @Test
    void textsAtAndPastTheLimitsAreAnswered() {
        assertThat(inspect("`source`: `" + "sin(".repeat(199) + "x" + ")".repeat(199) + "`")
                        .get("mathml"))
                .hasSize(1);
        assertThat(inspect("`source`: `" + "x/".repeat(4999) + "x`").get("mathml"))
                .hasSize(1);
        assertThat(inspect("`source`: `" + "(".repeat(5000) + "`")
                        .at("/faults/0/detail")
                        .asString())
                .contains("nested deeper");
        assertThat(inspect("`equations`: [" + "`u' = 1`, ".repeat(60) + "`u' = 1`]")
                        .at("/faults/0/detail")
                        .asString())
                .contains("the limit is 50");
    }
}
